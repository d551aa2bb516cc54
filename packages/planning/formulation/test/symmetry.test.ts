import { buildNetwork, buildProgram, findSymmetries, tightWindows } from '@mound/planning/formulation';
import { instanceOf } from '@mound/testing';

test.each([
  ['00000 01110 01210 01110 00000', 7],
  ['000000 001000 000010 010000 000100 000000', 3],
  ['00000 02120 00000', 3],
  ['0000 0210 0100 0000', 1],
  ['00000 02100 00010 00000', 0],
])('%s has %d symmetries, which permute the arcs and keep their times and costs', (heights, count) => {
  const network = buildNetwork(tightWindows(instanceOf(heights)), 9);
  const { costs } = buildProgram(network, false);
  const symmetries = findSymmetries(network);
  expect(symmetries).toHaveLength(count);
  for (const { columns, arcs } of symmetries) {
    expect(new Set(arcs).size).toBe(network.arcs.length);
    const wrong = network.arcs.filter(({ operation, start }, arc) => {
      const image = network.arcs[arcs[arc]];
      return image.start !== start || image.operation.to !== columns[operation.to] || costs[arcs[arc]] !== costs[arc];
    });
    expect(wrong).toEqual([]);
  }
});
