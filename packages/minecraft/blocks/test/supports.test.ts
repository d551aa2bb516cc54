import { gameData, unsupportedFace } from '@mound/minecraft/blocks';
import { parseBlockState } from '@mound/model/core';

test.each([
  ['stone', {}, undefined],
  ['torch', { east: 'stone' }, 'down'],
  ['lantern', { down: 'stone' }, undefined],
  ['lantern[hanging=true]', { up: 'oak_slab[type=bottom]' }, undefined],
  ['lantern[hanging=true]', { up: 'oak_slab[type=top]' }, 'up'],
  ['lantern[hanging=true]', { up: 'chain' }, undefined],
  ['lantern[hanging=true]', { up: 'iron_chain' }, undefined],
  ['lantern[hanging=true]', { up: 'iron_chain[axis=x]' }, 'up'],
  ['glow_lichen[north=true,up=true]', { up: 'stone' }, undefined],
])('%s beside %j lacks a support on this face: %s', async (block, neighbours, expected) => {
  const beside = (face) => parseBlockState(neighbours[face] ?? 'air');
  expect(unsupportedFace(parseBlockState(block), beside, await gameData())).toBe(expected);
});
