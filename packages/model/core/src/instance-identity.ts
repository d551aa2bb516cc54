// What makes two instances the same problem. Names, the length of a timestep and a height map's materials do not count.
import { formatBlockState, parseBlockState } from './block-state';
import { BASE_DURATIONS, EXTRA_DURATIONS } from './durations';
import type { AnyInstance } from './instance';
import { extentOf } from './structure';
import type { PaletteEntry, PlacedBlock } from './voxel-instance';

/** Named values that are equal exactly if the instances are the same problem, each in one spelling and order. */
export function* identityOf(instance: AnyInstance): Generator<readonly [what: string, value: string | number]> {
  const { width, depth } = extentOf(instance);
  yield ['the rule set', instance.rules];
  yield ['the grid', `${width} × ${depth}`];
  for (const key of [...BASE_DURATIONS, ...EXTRA_DURATIONS])
    yield [`the duration ${key}`, instance.durations[key] ?? 0];
  yield ['the agent limit', instance.maxAgents];
  if (instance.rules !== 'voxel') {
    for (const [y, row] of instance.heights.entries())
      for (const [x, height] of row.entries()) yield [`the height of column (${x}, ${y})`, height];
    return;
  }
  yield ['the capacity', instance.capacity];
  yield ['the length of the palette', instance.palette.length];
  for (const [index, entry] of instance.palette.entries()) yield [`entry ${index} of the palette`, showEntry(entry)];
  for (const list of ['target', 'initial'] as const) {
    const blocks = instance[list] ?? [];
    yield [`the number of ${list} blocks`, blocks.length];
    for (const block of blocks.toSorted(byCell)) yield [`one ${list} block`, `[${block.join(', ')}]`];
  }
}

/**
 * The first way in which a plan's own instance differs from the one that was asked. Both must be well formed. A lower agent
 * limit is no difference: such a plan keeps the higher one too.
 */
export function instanceMismatch(stated: AnyInstance, asked: AnyInstance): string | undefined {
  const expected = identityOf(asked);
  for (const [what, value] of identityOf({ ...stated, maxAgents: Math.max(stated.maxAgents, asked.maxAgents) })) {
    const [, wanted] = expected.next().value as readonly [string, string | number];
    if (value !== wanted) return `${what} is ${value}, not ${wanted}`;
  }
  return undefined;
}

const byCell = (a: PlacedBlock, b: PlacedBlock): number => a[2] - b[2] || a[1] - b[1] || a[0] - b[0];

function showEntry({ block, fixture, needs, spans }: PaletteEntry): string {
  const facts = [fixture && 'a fixture', needs && `needs ${needs}`, spans && `spans ${spans}`].filter(Boolean);
  return formatBlockState(parseBlockState(block)) + (facts.length > 0 ? ` (${facts.join(', ')})` : '');
}
