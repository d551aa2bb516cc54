import { InvalidPlanError } from '@mound/model/core';
import { Scoreboard, WrongBoundError } from '@mound/planning/engine';
import { instanceOf } from '@mound/testing';

const newBoard = (countEntry = false) => new Scoreboard({ instance: instanceOf('000 010 000'), countEntry });

/** The one block, by an agent that enters at `start` and waits for `wait` timesteps before it leaves. */
const delivery = (start, wait = 0) => [
  [
    { type: 'enter', start, end: start + 1, x: 0, y: 1, carrying: true },
    { type: 'deliver', start: start + 1, end: start + 2, x: 1, y: 1 },
    ...(wait ? [{ type: 'wait', start: start + 2, end: start + 2 + wait }] : []),
    { type: 'leave', start: start + 2 + wait, end: start + 3 + wait },
  ],
];

test('prefers a shorter plan, then a cheaper one', () => {
  const board = newBoard();
  const offers = [delivery(5), delivery(0, 2), delivery(3), delivery(2), delivery(2)];
  expect(offers.map((trips) => board.offer(trips, 'a'))).toEqual([true, true, false, true, false]);
  expect(board.score).toEqual({ makespan: 5, cost: 2 });
});

test('claims only what was proved', () => {
  const board = newBoard();
  board.offer(delivery(0), 'a');
  expect(board.plan.status).toBe('feasible');
  board.proveMakespan(3);
  expect(board.plan.status).toBe('makespan-optimal');
  board.proveCost(2, 2);
  expect(board.plan.status).toBe('makespan-optimal');
  board.proveCost(2, 3);
  expect(board.plan).toMatchObject({ status: 'optimal', lowerBounds: { makespan: 3, cost: 2 } });
});

test('counts entries in the objective, but not in the file', () => {
  const board = newBoard(true);
  board.offer(delivery(0), 'a');
  expect([board.score.cost, board.plan.sumOfCosts]).toEqual([3, 2]);
});

test('an invalid plan does not replace a valid one', () => {
  const board = newBoard();
  board.offer(delivery(4), 'a');
  expect(() => board.offer([], 'b')).toThrow(InvalidPlanError);
  expect(board.plan).toMatchObject({ engine: 'a', makespan: 7 });
});

const voxelBoard = () => {
  const { maxAgents, durations } = instanceOf('0');
  const structure = { size: [3, 3], palette: [{ block: 'stone' }], target: [[1, 1, 0, 0]] };
  const instance = { rules: 'voxel', maxAgents, durations, capacity: 1, ...structure };
  return new Scoreboard({ instance, countEntry: false });
};
const voxelDelivery = (start, wait) =>
  delivery(start, wait).map(([enter, deliver, ...rest]) => [
    { ...enter, carrying: 1 },
    { ...deliver, z: 0, block: 0, against: 'down' },
    ...rest,
  ]);

describe.each([
  ['exclusive', newBoard, delivery],
  ['classic', () => new Scoreboard({ instance: instanceOf('000 010 000', { rules: 'classic' }) }), delivery],
  ['voxel', voxelBoard, voxelDelivery],
])('under the %s rules, a bound above a valid plan is an error', (_, boardOf, tripsOf) => {
  test('if the plan comes first', () => {
    const board = boardOf();
    board.offer(tripsOf(0), 'a');
    expect(() => board.proveMakespan(4)).toThrow(/bound of 4 on the makespan is wrong.*makespan 3 and cost 2/);
    expect(() => board.proveCost(3, 3)).toThrow(WrongBoundError);
    expect(board.plan).toMatchObject({ status: 'feasible', lowerBounds: { makespan: 0, cost: 0 } });
    board.proveCost(3, 2);
  });

  test('if the bound comes first', () => {
    const [short, cheap] = [boardOf(), boardOf()];
    short.proveMakespan(4);
    cheap.proveCost(3, 3);
    for (const board of [short, cheap]) {
      expect(() => board.offer(tripsOf(0), 'a')).toThrow(WrongBoundError);
      expect(() => board.offer([], 'a')).toThrow(InvalidPlanError);
      expect(board.offer(tripsOf(1), 'a')).toBe(true);
    }
  });

  test('if that plan is longer than the best one', () => {
    const [earlier, later] = [boardOf(), boardOf()];
    for (const trips of [tripsOf(5), tripsOf(0, 1)]) earlier.offer(trips, 'a');
    expect(() => earlier.proveCost(3)).toThrow(WrongBoundError);
    later.offer(tripsOf(0, 1), 'a');
    later.proveCost(3);
    expect(() => later.offer(tripsOf(5), 'a')).toThrow(WrongBoundError);
  });
});
