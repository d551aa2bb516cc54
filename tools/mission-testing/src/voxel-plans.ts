// Voxel instances and plans for the tests and the fault campaign of missions.
import { cellsOf, FACE_NAMES, measure, neighbour, occupancyOf, PROFILES, sameCell, showCell } from '@mound/model/core';

const PALETTE = [
  { block: 'cobblestone' },
  { block: 'oak_planks' },
  { block: 'oak_slab[type=bottom]', fixture: true },
  { block: 'lantern[hanging=true]', fixture: true, needs: 'up' },
  { block: 'oak_door[facing=south,hinge=left]', fixture: true, needs: 'down', spans: 'up' },
];
const [STONE, PLANKS, SLAB, LANTERN, DOOR] = PALETTE.keys();

/** Queues may leave out `start` and `end`: such an action takes one timestep, and follows the one before. */
export function voxelPlanOf(instance, queues) {
  const agents = queues.map((queue) => {
    let time = 0;
    return {
      actions: queue.map(({ start = time, end = start + 1, ...rest }) => ({ ...rest, start, end: (time = end) })),
    };
  });
  const { makespan, sumOfCosts } = measure(agents);
  const whole = { rules: 'voxel', maxAgents: agents.length, capacity: 64, durations: PROFILES.unit, palette: PALETTE };
  return { version: 2, instance: { ...whole, ...instance }, status: 'feasible', makespan, sumOfCosts, agents };
}

/** Two posts with a door, a beam, a slab on top and a hanging lantern. `random(limit)` picks the sizes. */
export function archway(random) {
  const [right, top] = [4 + random(2), 3 + random(4)];
  const target = [
    [3, 2, 0, DOOR],
    [3, 2, top + 1, SLAB],
    [3, 3, top, PLANKS],
    [3, 3, top - 1, LANTERN],
  ];
  for (let z = 0; z < top; z++) target.push([2, 2, z, STONE], [right, 2, z, STONE]);
  for (let x = 2; x <= right; x++) target.push([x, 2, top, PLANKS]);
  const settings = { maxAgents: 2 + random(2), capacity: [3, 64][random(2)], durations: PROFILES.unit };
  return { rules: 'voxel', ...settings, size: [right + 3, 6], palette: PALETTE, target };
}

const SIDE = 5;
const LEVELS = 4;

/**
 * A crowd that walks, pillars, delivers and picks up at random on a small site, with actions of uneven lengths. It
 * works closer together than a planner would. The target is what it leaves behind.
 */
export function wanderInCells(count, random, steps = 30) {
  const pick = (list) => list[random(list.length)];
  const durations = { ...PROFILES.unit, deliver: 1 + random(3), pickUp: 1 + random(3), climb: random(2) };
  const initial = [
    [2, 2, LEVELS - 1, STONE],
    [2, 2, LEVELS - 2, LANTERN],
    [1, 2, 0, PLANKS],
  ];
  const instance = { rules: 'voxel', size: [SIDE, SIDE], durations, palette: PALETTE, initial };
  const site = new Map();
  const put = (cell, block) =>
    cellsOf(PALETTE, cell, block).forEach((each) => site.set(showCell(each), { cell, block }));
  for (const [x, y, z, block] of initial) put({ x, y, z }, block);
  const at = (cell) => site.get(showCell(cell));
  const isCube = (cell) => cell.z < 0 || (at(cell) && !PALETTE[at(cell).block].fixture);
  const ring = ({ x, y }) => Math.min(x, y, SIDE - 1 - x, SIDE - 1 - y);
  const sees = (from, goal) =>
    ['x', 'y', 'z'].some((axis) => {
      const next = { ...from, [axis]: from[axis] + Math.sign(goal[axis] - from[axis]) };
      return !sameCell(next, from) && (sameCell(next, goal) || (!at(next) && sees(next, goal)));
    });

  const wish = ({ at: from, deliveries }, closing) => {
    if (!from) {
      const to = { x: random(SIDE), y: pick([0, SIDE - 1]), z: 0 };
      return { type: 'enter', from: to, to };
    }
    if (ring(from) === 0 && (closing || random(40) === 0)) return { type: 'leave', from, to: from };
    const type = pick(['move', 'move', 'pick_up', closing || deliveries === 20 ? 'move' : 'deliver']);
    if (type === 'move') {
      return {
        type,
        from,
        to: { ...neighbour(from, pick(FACE_NAMES.slice(0, 4))), z: Math.max(0, from.z + random(3) - 1) },
      };
    }
    const own = type === 'deliver' ? from : neighbour(from, 'down');
    const cell = random(3) === 0 ? own : { x: 1 + random(3), y: 1 + random(3), z: random(LEVELS) };
    const to = !sameCell(cell, own) ? from : neighbour(from, type === 'deliver' ? 'up' : 'down');
    if (type === 'pick_up') return { type, from, to, cell, block: at(cell)?.block };
    const block = pick([STONE, STONE, PLANKS, SLAB, LANTERN, DOOR]);
    return { type, from, to, cell, block, against: PALETTE[block].needs ?? pick(['down', ...FACE_NAMES]) };
  };
  const canWork = ({ type, from, to, cell, block, against }, { changes, sight }) => {
    const [head] = sight;
    if (Math.hypot(cell.x - head.x, cell.y - head.y, cell.z - head.z) > 4 || !sees(head, cell)) return false;
    if (type === 'pick_up') {
      const needsIt = ({ cell: other, block: kind }) =>
        PALETTE[kind].needs && changes.some((each) => sameCell(each, neighbour(other, PALETTE[kind].needs)));
      return at(cell) && sameCell(at(cell).cell, cell) && ![...site.values()].some(needsIt);
    }
    const isFree = (each) => ring(each) > 0 && each.z < LEVELS && !at(each);
    const fits =
      to === from ? !changes.some((each) => sameCell(each, from) || sameCell(each, head)) : !PALETTE[block].fixture;
    return fits && changes.every(isFree) && (isCube(neighbour(cell, against)) || at(neighbour(cell, against)));
  };
  const isPossible = (step, uses, others) => {
    const { type, from, to, cell } = step;
    const meets = (some, more) => some.some((a) => more.some((b) => sameCell(a, b)));
    const isChanged = (each) => uses.changes?.some((changed) => sameCell(changed, each));
    return (
      ring(to) >= 0 &&
      uses.holds.every((each) => !at(each) || (type === 'pick_up' && isChanged(each))) &&
      (isCube(neighbour(to, 'down')) || (type === 'deliver' && to !== from)) &&
      (!cell || canWork(step, uses)) &&
      others.every(({ holds, leansOn }) => !meets(uses.holds, [...holds, ...leansOn]) && !meets(uses.leansOn, holds))
    );
  };

  const agents = Array.from({ length: count }, () => ({ free: 0, actions: [] }));
  for (let start = 0; start < steps || agents.some((agent) => agent.uses); start++) {
    // Someone is walled in.
    if (start > 10 * steps) return wanderInCells(count, random, steps);
    const idle = agents.filter(({ free }) => free <= start);
    for (const agent of idle) {
      const { type, cell, block } = agent.step ?? {};
      if (type === 'deliver') put(cell, block);
      if (type === 'pick_up') for (const each of agent.uses.changes) site.delete(showCell(each));
      agent.step = agent.at && { type: 'wait', from: agent.at, to: agent.at };
      agent.uses = agent.step && occupancyOf(instance, agent.step);
    }
    for (const agent of idle.filter((each) => each.at || start < steps)) {
      const others = agents.flatMap((other) => (other !== agent && other.uses) || []);
      for (let tries = 0; tries < 8; tries++) {
        const step = wish(agent, start >= steps);
        const uses = occupancyOf(instance, step);
        if (!isPossible(step, uses, others)) continue;
        Object.assign(agent, { step, uses });
        break;
      }
      if (!agent.step) continue;
      const { type, from, to, cell, block, against } = agent.step;
      const length = { deliver: durations.deliver, pick_up: durations.pickUp }[type] ?? 1;
      agent.free = start + length + (to.z > from.z ? durations.climb : 0);
      const fields = {
        enter: { x: to.x, y: to.y, carrying: 20 },
        move: to,
        pick_up: cell,
        deliver: { ...cell, block, against },
      };
      agent.actions.push({ type, start, end: agent.free, ...fields[type] });
      agent.deliveries = type === 'enter' ? 0 : agent.deliveries + Number(type === 'deliver');
      agent.at = type === 'leave' ? undefined : to;
    }
  }
  const target = [...site].flatMap(([key, { cell, block }]) =>
    key === showCell(cell) ? [[cell.x, cell.y, cell.z, block]] : [],
  );
  const { climb, ...level } = durations;
  return voxelPlanOf(
    { ...instance, durations: climb ? durations : level, capacity: 1000, target },
    agents.map(({ actions }) => actions).filter(({ length }) => length > 0),
  );
}
