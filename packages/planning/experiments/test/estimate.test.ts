import { PROFILES, validatePlan } from '@mound/model/core';
import { estimate } from '@mound/planning/experiments';
import { plan } from '@mound/planning/portfolio';
import { Scoreboard } from '@mound/planning/engine';
import { anyDurations, instanceOf } from '@mound/testing';
import fc from 'fast-check';
import { exhaustiveOptimum } from '../../exact/test/exhaustive';
import { retime } from '../src/estimate/retime';

/** A trip of one action in each timestep, from `start`: `['enter', x, y, carrying]`, `['move', x, y]`, `['leave']`. */
const trip = (start, ...steps) =>
  steps.map(([type, x, y, carrying], at) => ({
    type,
    start: start + at,
    end: start + at + 1,
    ...(x !== undefined && { x, y }),
    ...(type === 'enter' && { carrying: carrying ?? false }),
  }));

function planOf(instance, trips) {
  const board = new Scoreboard({ instance, countEntry: false });
  board.offer(trips, 'test');
  return board.plan;
}

test.each(['exclusive', 'classic'] as const)('a re-timed %s plan is valid under any durations', async (rules) => {
  const instance = instanceOf('0000000 0000000 0032100 0013000 0020100 0000000 0000000', { rules, maxAgents: 6 });
  const unit = await plan(instance, { engine: 'fast', iterations: 30, threads: 1 });
  fc.assert(
    fc.property(anyDurations(5), (durations) => {
      const timed = { ...instance, rules: 'exclusive', durations };
      const retimed = planOf(timed, retime(unit, timed));
      expect(() => validatePlan(retimed)).not.toThrow();
    }),
    { numRuns: 40 },
  );
});

test('the bounds enclose the true optimum, and the plan attains the upper one', async () => {
  const instance = instanceOf('0000 0210 0000', { maxAgents: 2 });
  const unit = await plan(instance, { engine: 'milp' });
  for (const durations of fc.sample(anyDurations(2), 5)) {
    const { makespan } = exhaustiveOptimum({ ...instance, durations }, false, 40);
    const found = estimate(unit, { durations });
    expect(found.lowerBound).toBeLessThanOrEqual(Math.min(makespan, found.estimate));
    expect(found.upperBound).toBeGreaterThanOrEqual(Math.max(makespan, found.estimate));
    expect(found.plan).toMatchObject({ makespan: found.upperBound, instance: { durations } });
  }
  const thrice = { enter: 3, leave: 3, moveBlock: 3, moveEmpty: 3, pickUp: 3, deliver: 3 };
  const exact = 3 * unit.makespan;
  expect(estimate(unit, { durations: thrice })).toMatchObject({
    lowerBound: exact,
    estimate: exact,
    upperBound: exact,
  });
});

test('an unproved unit makespan is not taken for a bound', async () => {
  const slow = planOf(instanceOf('000 010 000'), [trip(20, ['enter', 0, 1, true], ['deliver', 1, 1], ['leave'])]);
  expect(estimate(slow, { durations: PROFILES.termes })).toMatchObject({ lowerBound: 9, upperBound: 9 });
});

test('refuses a ring of agents that rotates, and a plan with other durations', async () => {
  const ring = [
    [0, 0],
    [1, 0],
    [1, 1],
    [0, 1],
  ];
  const trips = [
    trip(1, ['enter', ...ring[0]], ['move', ...ring[1]], ['leave']),
    trip(1, ['enter', ...ring[1]], ['move', ...ring[2]], ['move', 2, 1], ['leave']),
    trip(0, ['enter', 2, 1], ['move', ...ring[2]], ['move', ...ring[3]], ['leave']),
    trip(1, ['enter', ...ring[3]], ['move', ...ring[0]], ['leave']),
  ];
  const rotating = planOf(instanceOf('000 000 000', { rules: 'classic' }), trips);
  expect(() => estimate(rotating, { durations: PROFILES.termes })).toThrow('rotates at timestep 2');
  const timed = planOf(instanceOf('000 000 000', { durations: PROFILES.termes }), []);
  expect(() => estimate(timed, { durations: PROFILES.unit })).toThrow('must have unit durations');
});
