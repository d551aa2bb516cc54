import { decode, encode, instructionsOf } from '@mound/mission/protocol';
import { lanes } from '@mound/testing';
import { barriers } from '../src/barriers';
import { Build } from '../src/build';

const LEASE = 10_000;
const queues = instructionsOf(lanes(2, 0));
const whole = (outgoing) => decode(encode(outgoing));
const buildFrom = (entry, now = 1, version = 1) =>
  new Build(
    queues,
    barriers(queues, 'EXCLUSIVE'),
    whole({ type: 'progress', ...entry }),
    { leaseSeconds: 10, patienceSeconds: 60, version },
    now,
  );

let beat = 0;
const claimOf = (id, fields = {}) =>
  whole({ type: 'claim', holder: { id, label: id, ...fields.slot }, beat: ++beat, ...fields });
const worldClaim = (fields) => claimOf('world', { role: 'WORLD', ...fields });

/** With a world, and agents `a` and `b` at work on their first action. */
function started() {
  const build = buildFrom({ state: 'PREPARING' });
  build.claim(worldClaim({ epoch: build.claim(worldClaim(), 1).epoch, ready: true }), 1);
  for (const id of ['a', 'b']) {
    const slot = { slot: `slot ${id}`, life: 2 };
    const { leaseIndex, epoch } = build.claim(claimOf(id, { slot }), 1);
    expect(build.advance(1)).toBeUndefined();
    build.claim(claimOf(id, { slot, agent: leaseIndex, epoch, ready: true }), 1);
  }
  expect(build.advance(1).release).toEqual([0, 1]);
  return build;
}

function finish(build) {
  for (let index = 0; index < 3; index++) {
    for (const agent of [0, 1]) build.report({ agent, epoch: 1, index }, 2001);
    build.advance(2001);
  }
}

test('real agents get no lease before the site is ready', () => {
  expect(buildFrom({}).claim(claimOf('a'), 1)).toEqual({ epoch: 0 });
});

test('a spare gets a lease only once that has lapsed, and the old holder is fenced off', () => {
  const build = started();
  build.claim(claimOf('a', { agent: 0, epoch: 1 }), LEASE);
  expect(build.claim(claimOf('spare'), LEASE)).toEqual({ epoch: 0 });
  expect(build.claim(claimOf('spare'), LEASE + 1)).toEqual({ leaseIndex: 1, epoch: 2 });
  expect(build.claim(claimOf('b', { agent: 1, epoch: 1, failure: 'woke up' }), LEASE + 2)).toEqual({ epoch: 0 });
  build.report({ agent: 1, epoch: 1, index: 0 }, LEASE + 2);
  expect(build.snapshot()).toMatchObject({ state: 'BUILDING', confirmed: [0, 0] });
});

test('a holder whose lease lapsed with no spare about carries on', () => {
  const build = started();
  build.tick(2 * LEASE);
  expect(build.claim(claimOf('a', { agent: 0, epoch: 1 }), 2 * LEASE)).toEqual({ leaseIndex: 0, epoch: 1 });
  build.tick(2 * LEASE);
  expect(build.notices.filter(({ agent }) => agent === 0).map(({ kind }) => kind)).toEqual(['FAULT', 'RECOVERY']);
});

test('a restarted process, or a spare after a resignation, need not wait', () => {
  const build = started();
  expect(build.claim(claimOf('old', { slot: { slot: 'slot b', life: 1 } }), 2)).toEqual({ epoch: 0 });
  expect(build.claim(claimOf('new', { slot: { slot: 'slot b', life: 3 } }), 2)).toEqual({ leaseIndex: 1, epoch: 2 });
  build.claim(claimOf('a', { agent: 0, epoch: 1, resigns: true }), 2);
  expect(build.claim(claimOf('spare'), 2)).toEqual({ leaseIndex: 0, epoch: 2 });
});

test('a lease that a resumed run gives up is no fault, unlike one whose holder stops in the build', () => {
  const noticesAfterResigning = (build) => {
    build.claim(claimOf('a', { agent: 0, epoch: 1, resigns: true }), 2);
    expect(build.tick(2 * LEASE).absent).toContain(0);
    return build.notices.filter(({ agent }) => agent === 0).map(({ kind }) => kind);
  };
  expect(noticesAfterResigning(buildFrom(started().snapshot()))).toEqual([]);
  expect(noticesAfterResigning(started())).toEqual(['FAULT']);
});

test('a claim whose answer was lost gets the same lease, and a copy of a claim gets nothing', () => {
  const build = started();
  const again = claimOf('b');
  expect(build.claim(again, 2)).toEqual({ leaseIndex: 1, epoch: 1 });
  expect(build.claim(again, 3)).toBeUndefined();
});

test('reports that are copies, early or about nobody change nothing', () => {
  const build = started();
  for (const [agent, index] of [
    [0, 0],
    [0, 0],
    [0, 1],
    [1, 2],
    [9, 0],
  ])
    build.report({ agent, epoch: 1, index }, 2);
  expect(build.snapshot()).toMatchObject({ confirmed: [1, 0], released: [1, 1] });
});

test('a successor goes on from the journal, and gives every holder a whole lease to show up', () => {
  const build = started();
  build.report({ agent: 0, epoch: 1, index: 0 }, 2);
  const successor = buildFrom(build.snapshot(), 5 * LEASE);
  expect(successor.claim(claimOf('spare'), 5 * LEASE)).toEqual({ epoch: 0 });
  successor.report({ agent: 1, epoch: 1, index: 0 }, 5 * LEASE);
  expect(successor.advance(5 * LEASE).release).toEqual([0, 1]);
  expect(successor.tick(5 * LEASE)).toMatchObject({ done: 2, total: 6, barrier: { timestep: 1 } });
});

test('time in which the coordinator was disconnected expires no lease', () => {
  const build = started();
  build.discountOutage(2, 100_000);
  expect(build.tick(100_000)).toMatchObject({ state: 'BUILDING', absent: [] });
});

test('a build that stands still fails, and names whom it waited for', () => {
  const build = started();
  build.report({ agent: 0, epoch: 1, index: 0 }, 2);
  build.claim(worldClaim({ epoch: 1 }), 60_000);
  build.tick(60_003);
  expect(build.snapshot()).toMatchObject({
    state: 'FAILED',
    reason: 'nothing was confirmed for 60 s: no process has taken over agent 1',
  });
});

test('a pause releases nothing and never times out, and its copy does not undo the resume', () => {
  const build = started();
  build.applyCommand({ id: '1', verb: 'PAUSE' }, 2);
  for (const agent of [0, 1]) build.report({ agent, epoch: 1, index: 0 }, 2);
  expect(build.advance(2)).toBeUndefined();
  expect(build.tick(1e6).state).toBe('PAUSED');
  build.applyCommand({ id: '2', verb: 'RESUME' }, 1e6);
  build.applyCommand({ id: '1', verb: 'PAUSE' }, 1e6);
  expect(build.advance(1e6).release).toEqual([0, 1]);
});

test.each([
  [{ mismatches: 0 }, { state: 'BUILT', buildSeconds: 2 }],
  [
    { mismatches: 1, examples: ['a hole'] },
    { state: 'FAILED', reason: '1 wrong block: a hole' },
  ],
])('the verdict %j decides, once every action is confirmed', (verdict, outcome) => {
  const build = started();
  build.claim(worldClaim({ epoch: 1, verdict }), 2);
  expect(build.state).toBe('BUILDING');
  finish(build);
  build.claim(worldClaim({ epoch: 1, verdict }), 2002);
  expect(build.snapshot()).toMatchObject(outcome);
});

test('simulated and real agents do not mix', () => {
  expect(started().claim(claimOf('x', { simulated: true }), 2).refusal).toMatch('real bots');
  const dry = buildFrom({});
  dry.claim(claimOf('x', { simulated: true }), 1);
  expect(dry.claim(claimOf('y'), 1).refusal).toMatch('dry run');
  expect(dry.claim(worldClaim(), 1).refusal).toMatch('needs no world');
});

test('a role that knows too old a protocol gets no lease, and leaves the mission to others', () => {
  const build = buildFrom({ state: 'GATHERING' }, 1, 2);
  for (const claim of [claimOf('old', { simulated: true }), worldClaim({ failure: 'unknown rules' })]) {
    expect(build.claim(claim, 1)).toEqual({ epoch: 0, refusal: expect.stringContaining('needs protocol version 2') });
  }
  expect(build.claim(claimOf('new', { knownVersion: 2 }), 1)).toEqual({ leaseIndex: 0, epoch: 1 });
});

test.each([true, undefined])("an agent's failure with damaged: %s is passed on as that", (damaged) => {
  const build = started();
  build.claim(claimOf('a', { agent: 0, epoch: 1, failure: 'a block is in the way', damaged }), 2);
  expect([build.state, build.snapshot().damaged]).toEqual(['FAILED', damaged]);
});
