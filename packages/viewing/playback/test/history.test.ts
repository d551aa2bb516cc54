import { lanes } from '@mound/testing';
import { at, barrier, historyOf, link, opening, report, T0 } from './fake-events';

// Two agents, each of which enters, delivers and leaves.
const PLAN = lanes(2, 0);
const STALLED = [
  ...opening(PLAN),
  barrier(0, 0, [1, 1], [0, 0]),
  report(0.2, 0, 0, 200),
  report(0.2, 1, 0, 200),
  barrier(0.25, 1, [2, 2], [1, 1]),
  report(0.45, 0, 1, 200),
  at(5, { type: 'pulse', state: 'BUILDING', waitingFor: [1] }),
];
const END = [
  report(6, 1, 1, 5750),
  barrier(6, 2, [3, 3], [2, 2]),
  barrier(6.5, 2, [3, 3], [3, 3], { state: 'VERIFYING' }),
  barrier(9, 2, [3, 3], [3, 3], { state: 'BUILT', buildSeconds: 6.5 }),
];
const states = ({ agents }) => agents.map(({ state }) => state);

test('a stalled agent is late and waited for, and the stall does not count as planned', () => {
  const snapshot = historyOf(STALLED).snapshotAt();
  expect(snapshot).toMatchObject({ state: 'BUILDING', timestep: 1, done: 3, total: 6, waitingFor: [1], seconds: 5 });
  expect(states(snapshot)).toEqual(['waiting', 'late']);
  expect(historyOf(STALLED, END).snapshotAt()).toMatchObject({
    state: 'BUILT',
    timestep: 3,
    seconds: 6.5,
    plannedSeconds: expect.closeTo(0.6),
  });
});

test('a timestep is planned to take as long as the slowest kind of action in it, however rare that is', () => {
  // Agent 1 runs a timestep behind. Entering and leaving take 10 ms, and a delivery 2 s.
  const delay = ({ start, end, ...action }) => ({ ...action, start: start + 1, end: end + 1 });
  const plan = { ...PLAN, makespan: 4, agents: PLAN.agents.with(1, { actions: PLAN.agents[1].actions.map(delay) }) };
  const history = historyOf(
    opening(plan),
    [barrier(0, 0, [1, 0], [0, 0]), report(0.01, 0, 0, 10)],
    [barrier(0.01, 1, [2, 1], [1, 0]), report(0.02, 1, 0, 10), report(2.01, 0, 1, 2000)],
    [barrier(2.01, 2, [3, 2], [2, 1]), report(2.02, 0, 2, 10), report(4.01, 1, 1, 2000)],
    [barrier(4.01, 3, [3, 3], [3, 2]), report(4.02, 1, 2, 10)],
  );
  const planned = [0, 1, 1.5, 2, 3, 4].map((timestep) => history.usualTimes.upTo(timestep));
  expect(planned).toEqual([0, 0.01, 1.01, 2.01, 4.01, 4.02].map((seconds) => expect.closeTo(seconds, 5)));
  expect(states(history.snapshotAt(T0 + 4000))).toEqual(['done', 'working']);
});

test('the past can be looked up after the end', () => {
  const history = historyOf(STALLED, END);
  expect(states(history.snapshotAt(T0 + 100))).toEqual(['working', 'working']);
  expect(history.snapshotAt(T0 + 5000)).toEqual(historyOf(STALLED).snapshotAt());
  expect([...history.measuredTimings[1].end]).toEqual([0.2, 6, 6.5]);
});

test('doubled, early and stray reports, and an old journal entry, change nothing', () => {
  const junk = [report(5, 0, 1, 9), report(5, 0, 2, 9), report(5, 7, 0, 9), barrier(5, 1, [1, 1], [0, 0])];
  expect(historyOf(STALLED, junk).snapshotAt()).toEqual(historyOf(STALLED).snapshotAt());
});

test('a mission that is opened without its history has the right counts and clock', () => {
  const history = historyOf(opening(PLAN), barrier(60, 2, [3, 3], [2, 2], { buildSeconds: 40 }));
  expect(history.snapshotAt()).toMatchObject({ timestep: 2, done: 4, seconds: 40, secondsLeft: 20 });
});

test('without barriers the timestep is that of the agent which is furthest behind', () => {
  const progress = barrier(1, 0, [3, 2], [2, 1], { barrier: undefined, sync: 'DEPENDENCIES' });
  expect(historyOf(opening(PLAN), progress).snapshotAt().timestep).toBe(1);
});

test('silence means no coordinator only to one who has been listening', () => {
  expect(historyOf(STALLED, link(60)).coordinatorSilent).toBe(false);
  expect(historyOf(STALLED, link(60), link(65)).coordinatorSilent).toBe(true);
  expect(historyOf(STALLED, link(60), link(64, false), link(65)).coordinatorSilent).toBe(false);
});

test('a mission whose planning fails ends with the reason', () => {
  const history = historyOf(at(0, { type: 'opening' }), at(1, { type: 'planEnd', failure: 'no room' }));
  expect([history.ended, history.state, history.reason]).toEqual([true, 'FAILED', 'no room']);
});
