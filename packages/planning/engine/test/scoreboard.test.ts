import { InvalidPlanError } from '@mound/model/core';
import { Scoreboard } from '@mound/planning/engine';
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
