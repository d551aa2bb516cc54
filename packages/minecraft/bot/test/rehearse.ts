// Acts a plan out in one process, timestep by timestep, with no bus.
import { joinBot } from '@mound/minecraft/bot';
import { gridSize, materialAt, NO_BLOCK, tallest, traceBlocks } from '@mound/model/core';
import { DEFAULT_ORIGIN } from '@mound/minecraft/common';
import { Site } from '@mound/minecraft/operator';

/** Every action but the waits, with the step or the stance that it takes. */
export function cuesOf(plan) {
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
      stage: 3 * action.start + (plan.instance.rules === 'classic' ? order[action.type] : 0),
    }))
    .sort((a, b) => a.stage - b.stage)
    .map(({ type, x, y, agent, block, stage }) => {
      const material = block === NO_BLOCK ? undefined : materialAt(plan.instance, resting[block]);
      const from = places[agent];
      if (type === 'leave') return { type, agent, stage, stance: {} };
      if (type === 'deliver' || type === 'pick_up') heights[y][x] += type === 'deliver' ? 1 : -1;
      else places[agent] = { x, y, level: heights[y][x] };
      if (type === 'enter') return { type, agent, stage, stance: { at: places[agent], holding: material } };
      return { type, agent, stage, step: { type, from, to: { x, y, level: heights[y][x] }, material } };
    });
}

/** Gives the wrong blocks, and each cue with the time that it took. */
export async function rehearse(plan, server, operator, origin = DEFAULT_ORIGIN) {
  const { heights } = plan.instance;
  const site = new Site(operator, {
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
    const cues = cuesOf(plan);
    for (const stage of new Set(cues.map((cue) => cue.stage))) {
      const act = async (cue) => {
        const began = performance.now();
        if (cue.step) {
          await bots[cue.agent].perform(cue.step);
        } else {
          await site.put(names[cue.agent], cue.agent, cue.stance);
          await bots[cue.agent].stand(cue.stance);
        }
        cue.milliseconds = performance.now() - began;
      };
      await Promise.all(cues.filter((cue) => cue.stage === stage).map(act));
      const crowds = await site.crowded(names);
      if (crowds.length > 0) throw new Error(`two bots in one cell: ${JSON.stringify(crowds)}`);
    }
    const column = (x, y) =>
      Array.from({ length: heights[y][x] }, (_, level) => materialAt(plan.instance, { x, y, level }));
    return { cues, mismatches: await site.compare(column) };
  } finally {
    for (const bot of bots) bot.close();
  }
}
