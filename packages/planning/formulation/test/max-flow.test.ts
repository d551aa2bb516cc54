import fc from 'fast-check';
import { Pipework } from '../src/max-flow';
import { OUTSIDE } from '../src/network';

const NODES = 5;
const anyNode = fc.integer({ min: OUTSIDE, max: NODES - 1 });
const anyPipe = fc.record({
  from: anyNode,
  to: anyNode,
  capacity: fc.integer({ min: 1, max: 8 }).map((eighths) => eighths / 8),
  isOutlet: fc.nat(3).map((draw) => draw === 0),
});

const capacityOfCut = (pipes, isBehind) =>
  pipes
    .filter(({ from, to, isOutlet }) => !isBehind(from) && (isOutlet || isBehind(to)))
    .reduce((sum, { capacity }) => sum + capacity, 0);

test('finds a least cut exactly when that lets less through than is wanted', () => {
  fc.assert(
    fc.property(
      fc.array(anyPipe, { maxLength: 25, size: 'max' }),
      fc.integer({ min: 1, max: 24 }),
      (pipes, eighths) => {
        const cuts = Array.from({ length: 2 ** NODES }, (_, set) => (node) => node !== OUTSIDE && (set >> node) & 1);
        const least = Math.min(...cuts.map((cut) => capacityOfCut(pipes, cut)));
        const outlets = [...pipes.keys()].filter((pipe) => pipes[pipe].isOutlet);
        const found = new Pipework(NODES, pipes).bottleneck(outlets, eighths / 8);
        expect(found && capacityOfCut(pipes, found)).toBe(least < eighths / 8 ? least : undefined);
      },
    ),
    { numRuns: 500 },
  );
});
