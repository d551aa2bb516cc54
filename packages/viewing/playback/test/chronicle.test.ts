import { lanes } from '@mound/testing';
import { at, barrier, chronicleOf, link, opening, report, T0 } from './story';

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
  const standing = chronicleOf(STALLED).standingAt();
  expect(standing).toMatchObject({ state: 'BUILDING', timestep: 1, done: 3, total: 6, waitingFor: [1], seconds: 5 });
  expect(states(standing)).toEqual(['waiting', 'late']);
  expect(chronicleOf(STALLED, END).standingAt()).toMatchObject({
    state: 'BUILT',
    timestep: 3,
    seconds: 6.5,
    plannedSeconds: expect.closeTo(0.6),
  });
});

test('the past can be looked up after the end', () => {
  const chronicle = chronicleOf(STALLED, END);
  expect(states(chronicle.standingAt(T0 + 100))).toEqual(['working', 'working']);
  expect(chronicle.standingAt(T0 + 5000)).toEqual(chronicleOf(STALLED).standingAt());
  expect([...chronicle.stopwatches[1].end]).toEqual([0.2, 6, 6.5]);
});

test('doubled, early and stray reports, and an old journal entry, change nothing', () => {
  const junk = [report(5, 0, 1, 9), report(5, 0, 2, 9), report(5, 7, 0, 9), barrier(5, 1, [1, 1], [0, 0])];
  expect(chronicleOf(STALLED, junk).standingAt()).toEqual(chronicleOf(STALLED).standingAt());
});

test('a mission that is opened without its history has the right counts and clock', () => {
  const chronicle = chronicleOf(opening(PLAN), barrier(60, 2, [3, 3], [2, 2], { buildSeconds: 40 }));
  expect(chronicle.standingAt()).toMatchObject({ timestep: 2, done: 4, seconds: 40, secondsLeft: 20 });
});

test('without barriers the timestep is that of the agent which is furthest behind', () => {
  const progress = barrier(1, 0, [3, 2], [2, 1], { barrier: undefined, sync: 'DEPENDENCIES' });
  expect(chronicleOf(opening(PLAN), progress).standingAt().timestep).toBe(1);
});

test('silence means no coordinator only to one who has been listening', () => {
  expect(chronicleOf(STALLED, link(60)).unattended).toBe(false);
  expect(chronicleOf(STALLED, link(60), link(65)).unattended).toBe(true);
  expect(chronicleOf(STALLED, link(60), link(64, false), link(65)).unattended).toBe(false);
});

test('a mission whose planning fails ends with the reason', () => {
  const chronicle = chronicleOf(at(0, { type: 'opening' }), at(1, { type: 'planEnd', failure: 'no room' }));
  expect([chronicle.ended, chronicle.state, chronicle.reason]).toEqual([true, 'FAILED', 'no room']);
});
