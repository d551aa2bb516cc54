import { lanes } from '@mound/testing';
import { predictEnds, showSeconds, TimeLeft } from '../src/commands/missions/building/timing';

test('agents that work side by side take no longer than one, and simulated ones take the makespan', () => {
  expect(predictEnds(lanes(5, 10)).at(-1)).toBeCloseTo(predictEnds(lanes(1, 10)).at(-1));
  expect(predictEnds(lanes(2, 10), 1000).at(-1)).toBeCloseTo(lanes(2, 10).makespan, 0);
});

test('the time left follows the measured pace, and leaves pauses out', () => {
  const left = new TimeLeft(Array.from({ length: 1000 }, (_, index) => index + 1));
  expect(left.after(0, true, 0)).toBe(1000);
  left.after(500, true, 1000);
  left.after(500, false, 1001);
  expect(Math.round(left.after(500, true, 9000) / 100)).toBe(10);
});

test('times are rounded to what matters', () => {
  expect([0.1, 99, 200, 7260].map(showSeconds)).toEqual(['1 s', '99 s', '3 min', '2 h 1 min']);
});
