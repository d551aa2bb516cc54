import { Scoreboard } from '@mound/planning/engine';
import { attempts, plansNear } from '@mound/planning/fast';
import { PROFILES } from '@mound/model/core';
import { instanceOf } from '@mound/testing';

test.each([
  ['classic', PROFILES.unit],
  ['exclusive', PROFILES.termes],
])('under the %s rules, the plans near a wasteful one are valid and ever cheaper', (rules, durations) => {
  const problem = { instance: instanceOf('000000 021200 001000 000000', { rules, durations }), countEntry: false };
  const first = attempts(problem, 0).next().value;
  // The last agent to leave lingers, and then another walks on and off for nothing.
  const trips = first.trips().sort((a, b) => b.at(-1).end - a.at(-1).end);
  const { start, end } = trips[0].pop();
  trips[0].push({ type: 'wait', start, end: start + 5 }, { type: 'leave', start: start + 5, end: end + 5 });
  const [entered, left] = [end + 5 + durations.enter, end + 5 + durations.enter + durations.leave];
  trips.push([
    { type: 'enter', start: end + 5, end: entered, x: 0, y: 0, carrying: false },
    { type: 'leave', start: entered, end: left },
  ]);
  const board = new Scoreboard(problem);
  expect(board.offer(trips, 'test')).toBe(true);

  const costs = [board.score.cost];
  const search = plansNear(problem, trips, left, 0);
  for (let step = 0; step < 300; step++) {
    const plan = search.next().value;
    if (!plan) continue;
    const own = new Scoreboard(problem);
    own.offer(plan, 'test');
    expect(own.score.makespan).toBeLessThanOrEqual(left);
    expect(own.score.cost).toBeLessThan(costs.at(-1));
    costs.push(own.score.cost);
  }
  expect(costs.at(-1)).toBeLessThanOrEqual(first.cost);
});
