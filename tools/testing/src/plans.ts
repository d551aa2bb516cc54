// Plans for the tests of everything that carries or acts out a plan.
import { measure, PROFILES } from '@mound/model/core';
import fc from 'fast-check';

export function planOf(instance, queues) {
  const agents = queues.map((actions) => ({ actions }));
  const { makespan, sumOfCosts } = measure(agents);
  return {
    version: 1,
    instance: { ...instance, maxAgents: agents.length },
    status: 'feasible',
    makespan,
    sumOfCosts,
    agents,
  };
}

const TYPES = { E: 'enter', e: 'enter', m: 'move', d: 'deliver', p: 'pick_up', w: 'wait', l: 'leave' };

/** One unit action a timestep: `E01` enters (0, 1) with a block, `e01` without; m, d, p, w, l; `.` is off the grid. */
export function scripted(rows, rules, ...scripts) {
  const heights = rows.split(' ').map((row) => [...row].map(Number));
  const queues = scripts.map((script) =>
    script.split(/\s+/).flatMap(([letter, x, y], start) => {
      if (letter === '.') return [];
      const type = TYPES[letter];
      return [
        {
          type,
          start,
          end: start + 1,
          ...(x && { x: +x, y: +y }),
          ...(type === 'enter' && { carrying: letter === 'E' }),
        },
      ];
    }),
  );
  return planOf({ heights, rules, durations: PROFILES.unit }, queues);
}

/** Each agent has a column of its own, on which it puts a block down and takes it up again, `rounds` times. */
export function lanes(agents, rounds) {
  const heights = [0, 1, 0].map((height) => [0, ...new Array(agents).fill(height), 0]);
  const queues = Array.from({ length: agents }, (_, agent) => {
    const x = agent + 1;
    const work = Array.from({ length: 2 * rounds + 1 }, (_, step) => ({
      type: step % 2 ? 'pick_up' : 'deliver',
      x,
      y: 1,
    }));
    const steps = [{ type: 'enter', x, y: 0, carrying: true }, ...work, { type: 'leave' }];
    return steps.map((step, start) => ({ ...step, start, end: start + 1 }));
  });
  return planOf({ heights, rules: 'exclusive', durations: PROFILES.unit }, queues);
}

/** Crowded random walks on a site one block high, full of convoys and rings. The target is what they leave behind. */
export const anyPlan = fc
  .record({
    classic: fc.boolean(),
    agents: fc.integer({ min: 2, max: 12 }),
    seed: fc.integer({ min: 1, max: 2 ** 30 }),
  })
  .map(({ classic, agents, seed }) => wander(classic, agents, seeded(seed)));

/** Gives whole numbers below a limit. */
export function seeded(seed) {
  return (limit) => (seed = (seed * 48271) % 2147483647) % limit;
}

export function wander(classic, count, random, steps = 25) {
  const side = 4;
  const durations = classic ? PROFILES.unit : PROFILES.termes;
  const heights = new Array(side * side).fill(0);
  const heldUntil = new Array(side * side).fill(0);
  const xy = (column) => ({ x: column % side, y: Math.floor(column / side) });
  const isBorder = (column) => Object.values(xy(column)).some((n) => n === 0 || n === side - 1);
  const border = [...heights.keys()].filter(isBorder);
  const agents = Array.from({ length: count }, () => ({ at: undefined, carrying: false, free: 0, actions: [] }));

  const wish = ({ at, carrying }, closing) => {
    if (at === undefined) return closing ? undefined : { type: 'enter', to: border[random(border.length)] };
    if (isBorder(at) && (closing || random(8) === 0)) return { type: 'leave', to: at };
    const near = [...heights.keys()].filter((c) => Math.abs(xy(c).x - xy(at).x) + Math.abs(xy(c).y - xy(at).y) === 1);
    const to = near[random(near.length)];
    const canWork = !isBorder(to) && heights[at] === 0 && heights[to] === Number(!carrying);
    return { type: canWork && random(2) === 0 ? (carrying ? 'deliver' : 'pick_up') : 'move', to };
  };
  const walks = (agent) => ['enter', 'move'].includes(agent.wish?.type);
  const ends = (agent) => (walks(agent) ? agent.wish.to : agent.wish?.type === 'leave' ? undefined : agent.at);
  const clashes = (a, b) => {
    const { to } = a.wish;
    if (!classic) return b.at === to || b.wish?.to === to;
    if (walks(a)) return ends(b) === to || (b.at === to && walks(b) && b.wish.to === a.at);
    return b.at === to || (!walks(b) && b.wish?.to === to);
  };

  for (let start = 0; start < steps || agents.some(({ at }) => at !== undefined); start++) {
    for (const agent of agents) agent.wish = agent.free <= start ? wish(agent, start >= steps) : undefined;
    const isBarred = (a) =>
      a.wish &&
      a.wish.type !== 'leave' &&
      (heldUntil[a.wish.to] > start || agents.some((b) => b !== a && clashes(a, b)));
    for (let barred; (barred = agents.find(isBarred));) barred.wish = undefined;
    for (const agent of agents.filter(({ free, wish, at }) => free <= start && (wish || at !== undefined))) {
      const { type, to } = agent.wish ?? { type: 'wait', to: agent.at };
      const key = { move: agent.carrying ? 'moveBlock' : 'moveEmpty', pick_up: 'pickUp' }[type] ?? type;
      const end = (agent.free = start + (durations[key] ?? 1));
      heldUntil[to] = heldUntil[agent.at ?? to] = end;
      if (type === 'enter') agent.carrying = random(2) === 0;
      const place = type === 'wait' || type === 'leave' ? {} : xy(to);
      agent.actions.push({ type, start, end, ...place, ...(type === 'enter' && { carrying: agent.carrying }) });
      if (type === 'deliver' || type === 'pick_up')
        [heights[to], agent.carrying] = [Number(agent.carrying), !agent.carrying];
      agent.at = ends(agent);
    }
  }
  const rows = Array.from({ length: side }, (_, y) => heights.slice(y * side, (y + 1) * side));
  // With nothing left standing, every block would have been above the ceiling.
  if (!heights.includes(1)) return wander(classic, count, random, steps);
  return planOf(
    { heights: rows, rules: classic ? 'classic' : 'exclusive', durations },
    agents.map(({ actions }) => actions),
  );
}

/** A column two high, by way of a block of scaffolding that is climbed and taken away. */
export const RAMP = scripted(
  '00000 00200 00000',
  'exclusive',
  'E20 d21 l .   .   .   E10 m11 d21 m10 l',
  '.   E01 d11 l . . .   .   .   .   .   e01 p11 l',
);

/** The same under classic rules, with a step onto a column as it rises, a convoy, and a ring of four. */
export const CLASSIC_RAMP = scripted(
  '00000 00200 00000',
  'classic',
  'E10 w   m11 d21 m10 m00 m01 m11 m10 w   l',
  '.   E01 d11 w   w   m11 m10 m00 m01 p11 l',
  'E20 d21 w   m10 m00 m01 m11 m10 m00 l',
  '.   .   .   .   e20 m10 m00 m01 m02 l',
);
