import fc from 'fast-check';
import { MaxFlow } from '../src/max-flow';
import { OUTSIDE } from '../src/network';

const NODES = 5;
const anyNode = fc.integer({ min: OUTSIDE, max: NODES - 1 });
const anyEdge = fc.record({
  from: anyNode,
  to: anyNode,
  capacity: fc.integer({ min: 1, max: 8 }).map((eighths) => eighths / 8),
  isSinkEdge: fc.nat(3).map((augment) => augment === 0),
});

const capacityOfCut = (edges, isSinkSide) =>
  edges
    .filter(({ from, to, isSinkEdge }) => !isSinkSide(from) && (isSinkEdge || isSinkSide(to)))
    .reduce((sum, { capacity }) => sum + capacity, 0);

test('finds a minimum cut exactly when its capacity is below the wanted flow', () => {
  fc.assert(
    fc.property(
      fc.array(anyEdge, { maxLength: 25, size: 'max' }),
      fc.integer({ min: 1, max: 24 }),
      (edges, eighths) => {
        const cuts = Array.from({ length: 2 ** NODES }, (_, set) => (node) => node !== OUTSIDE && (set >> node) & 1);
        const least = Math.min(...cuts.map((cut) => capacityOfCut(edges, cut)));
        const sinkEdges = [...edges.keys()].filter((edge) => edges[edge].isSinkEdge);
        const found = new MaxFlow(NODES, edges).minCut(sinkEdges, eighths / 8);
        expect(found && capacityOfCut(edges, (node) => found.has(node))).toBe(least < eighths / 8 ? least : undefined);
      },
    ),
    { numRuns: 500 },
  );
});
