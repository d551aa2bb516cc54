import { assignAgents, tripsOf } from '@mound/planning/engine';
import fc from 'fast-check';

const trip = (start, length) => [
  { type: 'enter', start, end: start + 1, x: 0, y: 0, carrying: false },
  { type: 'leave', start: start + 1, end: start + length },
];

test('uses as many agents as the busiest timestep, and loses no trip', () => {
  fc.assert(
    fc.property(fc.array(fc.tuple(fc.nat(30), fc.integer({ min: 2, max: 9 }))), (spans) => {
      const trips = spans.map(([start, length]) => trip(start, length));
      const agents = assignAgents(trips);
      const busy = spans.map(
        ([time]) => spans.filter(([start, length]) => start <= time && time < start + length).length,
      );
      expect(agents).toHaveLength(Math.max(0, ...busy));
      const sorted = (list) => list.map((each) => JSON.stringify(each)).sort();
      expect(sorted(tripsOf(agents))).toEqual(sorted(trips));
      for (const { actions } of agents) {
        expect(actions.every(({ start }, index) => index === 0 || actions[index - 1].end <= start)).toBe(true);
      }
    }),
  );
});

test('joins waits that follow each other', () => {
  const [enter] = trip(0, 2);
  const waits = [1, 2].map((start) => ({ type: 'wait', start, end: start + 1 }));
  const [{ actions }] = assignAgents([[enter, ...waits, { type: 'leave', start: 3, end: 4 }]]);
  expect(actions[1]).toEqual({ type: 'wait', start: 1, end: 3 });
});
