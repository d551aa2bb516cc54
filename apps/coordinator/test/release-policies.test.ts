import { barrierAt, instructionsOf } from '@mound/mission/protocol';
import fc from 'fast-check';
import { anyPlan, CLASSIC_RAMP, RAMP } from '@mound/testing';
import { barriers } from '../src/barriers';
import { neverWait, POLICIES, received, simulate, uneven } from './simulate';

const anySeed = fc.integer({ min: 1, max: 1e6 });
const anyOrKnown = fc.oneof(
  { arbitrary: anyPlan, weight: 4 },
  { arbitrary: fc.constantFrom(RAMP, CLASSIC_RAMP), weight: 1 },
);

test.each(Object.entries(POLICIES))('%s bring every plan to its target, whatever the delays', (_name, policyFor) => {
  fc.assert(
    fc.property(anyOrKnown, anySeed, (plan, seed) => {
      expect(simulate(plan, policyFor, uneven(seed))).toMatchObject({ finished: true, mismatches: 0, examples: [] });
    }),
    { numRuns: 400 },
  );
});

test('the site model notices when nobody waits', () => {
  const slowScaffolder = (agent) => (agent === 1 ? 100 : 1);
  expect(simulate(RAMP, neverWait, slowScaffolder).examples[0]).toBe(
    'agent 0, move (1, 1) at timestep 7: (1, 1, 0) is no cube to stand on',
  );
});

test('barrier t goes out exactly when every action that ends by t is confirmed, and only where one starts', () => {
  fc.assert(
    fc.property(
      anyPlan.filter(({ instance }) => instance.rules === 'exclusive'),
      anySeed,
      (plan, seed) => {
        const sent = [];
        simulate(plan, POLICIES.barriers, uneven(seed), ({ barrierIndex }, { confirmed }, queues) => {
          const { timestep } = barrierAt(barrierIndex);
          sent.push(timestep);
          queues.forEach((queue, agent) => expect(queue[confirmed[agent]]?.end ?? Infinity).toBeGreaterThan(timestep));
        });
        const starts = plan.agents.flatMap(({ actions }) =>
          actions.filter(({ type }) => type !== 'wait').map(({ start }) => start),
        );
        expect(sent).toEqual([...new Set(starts)].sort((a, b) => a - b));
      },
    ),
  );
});

test('a long action runs on through a barrier, and holds up the one at its end', () => {
  const queues = [
    [{ kind: 'ENTER', start: 0, end: 5 }],
    [
      { kind: 'ENTER', start: 2, end: 3 },
      { kind: 'WAIT', start: 3, end: 5 },
      { kind: 'LEAVE', start: 5, end: 6 },
    ],
  ];
  const policy = barriers(queues, 'EXCLUSIVE');
  expect(policy({ confirmed: [0, 0], released: [1, 0] })).toMatchObject({ release: [1] });
  expect(policy({ confirmed: [0, 2], released: [1, 2] })).toEqual({ release: [], waitingFor: [0] });
});

test('a ring sets off as one, and only when all of it is ready', () => {
  const queues = instructionsOf(CLASSIC_RAMP);
  const at = queues.map((queue) => queue.findIndex(({ start }) => start === 6));
  const policy = POLICIES.dependencies(received(CLASSIC_RAMP));
  expect(policy({ confirmed: at, released: at }).release).toEqual([0, 1, 2, 3]);
  expect(policy({ confirmed: at.with(2, at[2] - 1), released: at }).release).toEqual([]);
});

test('dependencies are never slower than barriers', () => {
  fc.assert(
    fc.property(anyPlan, anySeed, (plan, seed) => {
      const [slow, quick] = Object.values(POLICIES).map((policyFor) => simulate(plan, policyFor, uneven(seed)).time);
      expect(quick).toBeLessThanOrEqual(slow);
    }),
  );
});
