// Executes a plan in one process, timestep by timestep, with no bus.
import { joinBot } from '@mound/minecraft/bot';
import { entryOf, inventoryBefore, stepsOf, structureOf } from '@mound/model/core';
import { DEFAULT_ORIGIN } from '@mound/minecraft/common';
import { BuildSite } from '@mound/minecraft/operator';

/** Under the classic rules, the phases of a timestep. */
const PHASES = { deliver: 0, pick_up: 0, leave: 0, move: 1, enter: 2 };

/** Returns the wrong blocks. */
export async function executePlan(plan, server, operator, origin = DEFAULT_ORIGIN) {
  const { palette, target, initial, ...extent } = structureOf(plan.instance);
  const siteBlocks = (blocks) =>
    blocks.map(([x, y, z, block]) => ({ cell: { x, y, z }, entry: entryOf(palette, block) }));
  const nameOf = (block) => entryOf(palette, block).block;
  const tasks = stepsOf(plan).flatMap((steps, agent) =>
    steps.map((step, index) => ({
      ...step,
      agent,
      block: nameOf(step.block),
      load: new Map([...inventoryBefore(steps, index + 1)].map(([block, count]) => [nameOf(block), count])),
      barrier: 3 * step.start + (plan.instance.rules === 'classic' ? (PHASES[step.type] ?? 0) : 0),
    })),
  );

  const site = new BuildSite(operator, { origin, ...extent, agents: plan.agents.length });
  await site.checkBlocks(siteBlocks(target));
  await site.prepare({ clear: true, initial: siteBlocks(initial) });
  const names = plan.agents.map((_, agent) => `Mound${agent}`);
  await site.beginBuild(names, siteBlocks(target));
  const bots = await Promise.all(names.map((name) => joinBot({ server, name, origin })));
  const act = async (task) => {
    const { type, agent, to, load } = task;
    if (type !== 'enter' && type !== 'leave') return bots[agent].perform(task);
    const at = type === 'enter' ? to : undefined;
    await site.put(names[agent], agent, at);
    await bots[agent].stand({ at, load });
  };
  try {
    for (const [agent, name] of names.entries()) {
      await site.admit(name);
      await site.put(name, agent);
    }
    for (const barrier of new Set(tasks.map((task) => task.barrier).sort((a, b) => a - b))) {
      await Promise.all(tasks.filter((task) => task.barrier === barrier && task.type !== 'wait').map(act));
      const shared = await site.sharedCells(names);
      if (shared.length > 0) throw new Error(`two bots in one cell: ${JSON.stringify(shared)}`);
    }
    return await site.compare(siteBlocks(target));
  } finally {
    await site.release();
    for (const bot of bots) bot.close();
  }
}
