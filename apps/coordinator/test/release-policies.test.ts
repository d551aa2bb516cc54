import { barrierAt, decode, encode, instructionsOf, skipWaits } from '@mound/mission/protocol';
import fc from 'fast-check';
import { anyPlan, CLASSIC_RAMP, RAMP, seeded } from '@mound/testing';
import { barriers } from '../src/barriers';
import { dependencies } from '../src/dependencies';
import { SiteModel } from '../src/site-model';

const POLICIES = {
  barriers: (queues, { rules }) => barriers(queues, rules.toUpperCase()),
  dependencies: (queues, { rules, heights }) => dependencies(queues, rules.toUpperCase(), heights[0].length),
};
const neverWait = (queues) => (counts) => ({
  release: queues.flatMap((queue, agent) =>
    counts.released[agent] === counts.confirmed[agent] && queue[counts.released[agent]] ? [agent] : [],
  ),
});

/** Executes a plan in virtual time, and replays the confirmations on the site model. */
function simulate(plan, policyFor, timeOf, onRelease = () => {}) {
  const queues = instructionsOf(plan);
  const policy = policyFor(queues, plan.instance);
  const site = new SiteModel(plan.instance.heights, queues, plan.instance.rules === 'classic');
  const counts = { confirmed: queues.map(() => 0), released: queues.map(() => 0) };
  const running = [];
  for (let now = 0; ;) {
    for (let decision; (decision = policy(counts)).release.length > 0;) {
      onRelease(decision, counts, queues);
      for (const agent of decision.release)
        running.push({ agent, until: now + timeOf(agent, counts.released[agent]++) });
      site.record(decode(encode({ type: 'progress', ...counts })));
    }
    const next = running.sort((a, b) => b.until - a.until).pop();
    if (!next)
      return {
        time: now,
        finished: queues.every((queue, agent) => counts.confirmed[agent] === queue.length),
        ...site.verdict(),
      };
    const { agent, until } = next;
    now = until;
    site.record({ type: 'report', agent, index: counts.confirmed[agent] });
    counts.confirmed[agent] = counts.released[agent] = skipWaits(queues[agent], counts.released[agent]);
  }
}

/** From 1 to 512, so that one agent is often far behind. */
const uneven = (seed) => (agent, index) =>
  2 ** (Math.floor(seeded(seed + agent * 7919 + index * 104729)(1e9) / 1000) % 10);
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
    'agent 0, move (1, 1) at timestep 7: the column has another height',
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
  const policy = POLICIES.dependencies(queues, CLASSIC_RAMP.instance);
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
