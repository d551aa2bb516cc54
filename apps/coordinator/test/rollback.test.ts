// A coordinator that starts from an old journal entry, while the agents are further on.
import { decode, encode } from '@mound/mission/protocol';
import fc from 'fast-check';
import { anyPlan, lanes, seeded } from '@mound/testing';
import { wanderInCells } from '@mound/mission-testing';
import { Build } from '../src/build';
import { POLICIES, received } from './simulate';

const whole = (outgoing) => decode(encode(outgoing));
let beat = 0;
const claimOf = (id, fields) =>
  whole({ type: 'claim', holder: { id: String(id) }, beat: ++beat, ready: true, ...fields });

/** A build with a world and all its agents, and the journal entry from before any of them came. */
function begin(plan, policyFor = POLICIES.barriers) {
  const validated = received(plan);
  const options = { leaseSeconds: 10, patienceSeconds: 60, version: 1, attempt: 'one' };
  const from = (entry) =>
    new Build(validated.instructions, policyFor(validated), whole({ ...entry, type: 'progress' }), options, 1);
  const build = from({ state: 'PREPARING' });
  const first = build.snapshot();
  for (const epoch of [0, 1]) build.claim(claimOf('world', { role: 'WORLD', epoch }), 1);
  for (const agent of validated.instructions.keys()) {
    for (const epoch of [0, 1]) build.claim(claimOf(agent, { agent, epoch }), 1);
  }
  return { build, from, first };
}

/** Confirms actions in a random order. */
function work(build, actions, random = () => 0) {
  for (; actions > 0; actions--) {
    while (build.advance(1));
    const { confirmed, released } = build.snapshot();
    const atWork = [...confirmed.keys()].filter((agent) => released[agent] > confirmed[agent]);
    if (atWork.length === 0) return;
    const agent = atWork[random(atWork.length)];
    build.report({ agent, epoch: 1, index: confirmed[agent] }, 1);
  }
}

function renewal({ confirmed, released, barrier }, agent, attempt = 'one') {
  const standing = { attempt, confirmed: confirmed[agent], released: released[agent], barrier };
  return claimOf(agent, { agent, epoch: 1, standing });
}

test.each(Object.entries(POLICIES))(
  'under %s, no agent takes the counts beyond the truth, and all together reach it',
  (_, policyFor) => {
    const voxelPlan = fc.nat(1000).map((seed) => wanderInCells(3, seeded(seed + 1), 15));
    const count = fc.nat(25);
    fc.assert(
      fc.property(fc.oneof(anyPlan, voxelPlan), count, count, fc.nat(1e6), (plan, kept, lost, seed) => {
        const random = seeded(seed + 1);
        const { build, from, first } = begin(plan, policyFor);
        work(build, kept, random);
        const successor = from(kept === 0 ? first : build.snapshot());
        work(build, lost, random);
        const truth = build.snapshot();
        for (const agent of truth.confirmed.keys()) {
          if (truth.agentEpochs[agent] === 0) continue;
          expect(successor.claim(renewal(truth, agent), 1)).toMatchObject({ epoch: 1 });
          const { confirmed, released } = successor.snapshot();
          expect(
            confirmed.every((n, each) => n <= truth.confirmed[each] && released[each] <= truth.released[each]),
          ).toBe(true);
          // Every agent hears every barrier, so one is enough to tell what the others were released to do.
          const isAsFar = released.every((n, each) => n === truth.released[each] || n > confirmed[each]);
          expect(isAsFar || policyFor !== POLICIES.barriers).toBe(true);
        }
        // What is left is a lost report, which its agent sends again.
        successor.confirmed.forEach(
          (index, agent) => index < truth.confirmed[agent] && successor.report({ agent, epoch: 1, index }, 1),
        );
        expect(successor.snapshot()).toMatchObject({ confirmed: truth.confirmed, released: truth.released });
        work(successor, Infinity, random);
        expect(successor.confirmed).toEqual(plan.agents.map(({ actions }) => actions.length));
      }),
      { numRuns: 100, seed: 7 },
    );
  },
);

function rolledBack() {
  const { build, from, first } = begin(lanes(2, 5));
  work(build, 2);
  const old = build.snapshot();
  work(build, 8);
  return { old, first, from, truth: build.snapshot() };
}

const damage = (epoch) => claimOf('world', { role: 'WORLD', epoch, failure: 'a stray block', damaged: true });

test('a world that takes the blocks of lost entries for damage starts afresh, and is believed from then on', () => {
  const { old, from, truth } = rolledBack();
  const build = from(old);
  expect([build.claim(damage(1), 1).epoch, build.state]).toEqual([1, 'BUILDING']);
  for (const agent of [0, 1]) build.claim(renewal(truth, agent), 1);
  expect([build.claim(damage(1), 1).epoch, build.state]).toEqual([0, 'BUILDING']);
  build.claim(damage(build.claim(claimOf('world', { role: 'WORLD' }), 1).epoch), 1);
  expect(build.snapshot()).toMatchObject({ state: 'FAILED', reason: 'a stray block', damaged: true });
});

test('a lease that was granted from the old entry is revoked, and an earlier mission of the name is not believed', () => {
  const { first, from, truth } = rolledBack();
  const build = from({ ...first, state: 'GATHERING' });
  expect([build.claim(renewal(truth, 1, 'another'), 1).epoch, build.hasLoss]).toEqual([0, false]);
  expect(build.claim(claimOf('spare', {}), 1)).toEqual({ leaseIndex: 0, epoch: 1 });
  build.claim(renewal(truth, 1), 1);
  expect(build.claim(claimOf('spare', { agent: 0, epoch: 1 }), 1)).toEqual({ epoch: 0 });
  expect(build.confirmed[0]).toBeGreaterThan(0);
});

test('before the build, a role that never came, or came and went, is waited for only as long as the patience lasts', () => {
  const { from, first } = rolledBack();
  const endOf = (entry, claims = []) => {
    const build = from({ ...first, ...entry });
    for (let now = 1; now < 100_000; now += 1000) {
      for (const claim of claims) build.claim(claim(), now);
      build.tick(now);
    }
    return build.snapshot().reason;
  };
  const world = () => claimOf('world', { role: 'WORLD', epoch: 1 });
  const gathering = { state: 'GATHERING', worldEpoch: 1 };
  expect(endOf({})).toMatch(/for 60 s: no world has come/);
  expect(endOf(gathering, [world])).toMatch(/for 60 s: no process has come for agents 0, 1/);
  expect(endOf({ worldEpoch: 1 })).toMatch(/for 60 s: the world is gone/);
  expect(endOf({ ...gathering, agentEpochs: [1, 0] }, [world])).toMatch(/no process has taken over agents 0, 1/);
  const joining = () => claimOf('a', { epoch: 1, ready: false });
  expect(endOf({ ...gathering, agentEpochs: [1, 0] }, [world, joining])).toMatch(/agent 0 could not join the game/);
});
