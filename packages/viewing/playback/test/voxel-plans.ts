// Random valid plans under voxel rules. Agents take random actions and retrace them, and the validator keeps what is legal.
import { InputError, InvalidPlanError, measure, SCAFFOLDING, validatePlan } from '@mound/model/core';
import { seeded } from '@mound/testing';
import fc from 'fast-check';
import { voxelInstance } from '../../../model/core/test/voxel-plans';

const SITE = voxelInstance({ initial: 'S220 P221 D330 B440 F240', capacity: 9 });

/** `trips` hold each agent's way out and way back. The target is whatever they leave. */
function planOf(trips) {
  const agents = trips.map(({ y, out, back }) => ({
    actions: [{ type: 'enter', x: 0, y, carrying: 6 }, ...out, ...back, { type: 'leave' }].map((action, start) => ({
      ...action,
      start,
      end: start + 1,
    })),
  }));
  const blocks = new Map(SITE.initial.map((placed) => [String(placed.slice(0, 3)), placed]));
  for (const { type, x, y, z, block } of agents.flatMap(({ actions }) => actions).sort((a, b) => a.end - b.end)) {
    if (type === 'deliver') blocks.set(String([x, y, z]), [x, y, z, block ?? SCAFFOLDING]);
    if (type === 'pick_up') blocks.delete(String([x, y, z]));
  }
  const { makespan, sumOfCosts } = measure(agents);
  const instance = { ...SITE, target: [...blocks.values()] };
  return { version: 2, instance, status: 'feasible', makespan, sumOfCosts, agents };
}

function extended(trip, random) {
  const pick = (...options) => options[random(options.length)];
  const { at } = trip;
  const then = (action, undo, to = at) => ({
    ...trip,
    at: to,
    out: [...trip.out, action],
    back: [...undo, ...trip.back],
  });
  const cell = { x: at.x + pick(-1, 0, 1, 2), y: at.y + pick(-1, 0, 1), z: at.z + pick(-1, 0, 0, 1) };
  const [dx, dy] = pick([1, 0], [1, 0], [0, 1], [0, -1]);
  const next = { x: at.x + dx, y: at.y + dy, z: at.z + pick(-1, 0, 0, 1) };
  const deliver = { type: 'deliver', ...cell, against: pick('down', 'down', 'west', 'north') };
  const block = pick(0, 1, 2, 3, 4, 5);
  return pick(
    then({ type: 'move', ...next }, [{ type: 'move', ...at }], next),
    then({ ...deliver, block }, []),
    then({ ...deliver, block }, [{ type: 'pick_up', ...cell }]),
    then(deliver, [{ type: 'pick_up', ...cell }]),
    then({ type: 'deliver', ...at, against: 'down' }, [{ type: 'pick_up', ...at }], { ...at, z: at.z + 1 }),
    then({ type: 'pick_up', ...cell }, []),
  );
}

function randomPlan(seed) {
  const random = seeded(seed);
  let trips = [2, 3, 5].map((y) => ({ y, at: { x: 0, y, z: 0 }, out: [], back: [] }));
  for (let attempt = 0; attempt < 120; attempt++) {
    const longer = trips.with(attempt % trips.length, extended(trips[attempt % trips.length], random));
    try {
      validatePlan(planOf(longer));
      trips = longer;
    } catch (error) {
      if (!(error instanceof InvalidPlanError || error instanceof InputError)) throw error;
    }
  }
  return planOf(trips);
}

export const VOXEL_PLANS = Array.from({ length: 25 }, (_, seed) => randomPlan(seed + 1));
export const anyVoxelPlan = fc.constantFrom(...VOXEL_PLANS);
