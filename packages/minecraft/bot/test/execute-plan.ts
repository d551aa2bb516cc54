// Executes a plan in one process, timestep by timestep, with no bus.
import { joinBot } from '@mound/minecraft/bot';
import { gridSize, materialAt, NO_BLOCK, tallest, traceBlocks } from '@mound/model/core';
import { DEFAULT_ORIGIN } from '@mound/minecraft/common';
import { BuildSite } from '@mound/minecraft/operator';

/** Every action but the waits, with the step or the bot state that it takes. */
export function tasksOf(plan) {
  const { handled, resting } = traceBlocks(plan);
  const heights = plan.instance.heights.map((row) => row.map(() => 0));
  const places = [];
  const order = { deliver: 0, pick_up: 0, leave: 0, move: 1, enter: 2 };
  return plan.agents
    .flatMap(({ actions }, agent) =>
      actions.map((action, index) => ({ ...action, agent, block: handled[agent][index] })),
    )
    .filter(({ type }) => type !== 'wait')
    .map((action) => ({
      ...action,
      barrierIndex: 3 * action.start + (plan.instance.rules === 'classic' ? order[action.type] : 0),
    }))
    .sort((a, b) => a.barrierIndex - b.barrierIndex)
    .map(({ type, x, y, agent, block, barrierIndex }) => {
      const material = block === NO_BLOCK ? undefined : materialAt(plan.instance, resting[block]);
      const from = places[agent];
      if (type === 'leave') return { type, agent, barrierIndex, botState: {} };
      if (type === 'deliver' || type === 'pick_up') heights[y][x] += type === 'deliver' ? 1 : -1;
      else places[agent] = { x, y, level: heights[y][x] };
      if (type === 'enter') return { type, agent, barrierIndex, botState: { at: places[agent], holding: material } };
      return { type, agent, barrierIndex, step: { type, from, to: { x, y, level: heights[y][x] }, material } };
    });
}

/** Returns the wrong blocks, and each task with the time that it took. */
export async function executePlan(plan, server, operator, origin = DEFAULT_ORIGIN) {
  const { heights } = plan.instance;
  const site = new BuildSite(operator, {
    origin,
    ...gridSize(heights),
    height: tallest(heights),
    agents: plan.agents.length,
  });
  await site.prepare({ clear: true });
  const names = plan.agents.map((_, agent) => `Mound${agent}`);
  const bots = await Promise.all(names.map((name) => joinBot({ server, name, origin })));
  try {
    for (const [agent, name] of names.entries()) {
      await site.admit(name);
      await site.put(name, agent, {});
    }
    const tasks = tasksOf(plan);
    for (const barrierIndex of new Set(tasks.map((task) => task.barrierIndex))) {
      const act = async (task) => {
        const began = performance.now();
        if (task.step) {
          await bots[task.agent].perform(task.step);
        } else {
          await site.put(names[task.agent], task.agent, task.botState);
          await bots[task.agent].stand(task.botState);
        }
        task.milliseconds = performance.now() - began;
      };
      await Promise.all(tasks.filter((task) => task.barrierIndex === barrierIndex).map(act));
      const shared = await site.sharedCells(names);
      if (shared.length > 0) throw new Error(`two bots in one cell: ${JSON.stringify(shared)}`);
    }
    const column = (x, y) =>
      Array.from({ length: heights[y][x] }, (_, level) => materialAt(plan.instance, { x, y, level }));
    return { tasks, mismatches: await site.compare(column) };
  } finally {
    for (const bot of bots) bot.close();
  }
}
