// Converts a schematic's volume to a height map. Overhangs, which that cannot represent, are filled, dropped or
// refused.
import { blockName } from '@mound/minecraft/blocks';
import { InputError } from '@mound/model/core';
import type { Shape } from '../parsed-file';
import { needBuffer, needHeap } from '../limits';
import type { Overhangs } from '../options';
import { counted } from '../messages';
import { AIR, type Volume } from './volume';

const MOST_PLACES = 5;

/** For each column, in layers above the lowest occupied one. */
interface ColumnScan {
  readonly ground: number;
  /** The height of what stands on the ground without a gap. */
  readonly standing: Uint32Array;
  readonly top: Uint32Array;
  readonly solid: number;
}

export function hasOverhangs(volume: Volume): boolean {
  const { standing, top } = scanColumns(volume);
  return top.some((height, column) => height !== standing[column]);
}

export function toColumns(volume: Volume, overhangs: Overhangs | undefined): Shape & { notes: string[] } {
  const { width, depth, cells } = volume;
  const found = scanColumns(volume);
  const sum = (values: Uint32Array): number => values.reduce((total, value) => total + value, 0);
  const hanging = found.solid - sum(found.standing);
  const gaps = sum(found.top) - found.solid;
  if (hanging > 0 && !overhangs) throw overhangError(volume, found, hanging, gaps);

  const kept = overhangs === 'drop' ? found.standing : found.top;
  needHeap(sum(kept) * 8 + kept.length * 96);
  const columnAt = (x: number, z: number): number[] => {
    const column = new Array<number>(kept[z * width + x]!);
    // From the top down, so that a gap takes the material of the block over it.
    for (let level = column.length - 1, above = AIR; level >= 0; level--) {
      above = cells[volume.indexOf(x, found.ground + level, z)]! || above;
      column[level] = above;
    }
    return column;
  };
  const columns = Array.from({ length: depth }, (_, z) => Array.from({ length: width }, (_, x) => columnAt(x, z)));
  const outcome =
    overhangs === 'drop'
      ? `Dropped ${counted(hanging, 'overhanging block')}.`
      : `Added ${counted(gaps, 'block')} under ${counted(hanging, 'overhanging block')}.`;
  return {
    heights: columns.map((row) => row.map((column) => column.length)),
    materials: { palette: volume.states.map(blockName), columns },
    notes: hanging > 0 ? [outcome] : [],
  };
}

function scanColumns({ width, height, depth, cells }: Volume): ColumnScan {
  const area = width * depth;
  const first = cells.findIndex((id) => id !== AIR);
  if (first < 0) throw new InputError('this schematic holds no blocks, only air');
  const ground = Math.floor(first / area);
  needBuffer(8 * area);
  const [standing, top] = [new Uint32Array(area), new Uint32Array(area)];
  let solid = 0;
  for (let level = 0, cell = ground * area; level < height - ground; level++) {
    for (let column = 0; column < area; column++) {
      if (cells[cell++] === AIR) continue;
      solid++;
      top[column] = level + 1;
      if (standing[column] === level) standing[column] = level + 1;
    }
  }
  return { ground, standing, top, solid };
}

function overhangError(
  volume: Volume,
  { ground, standing, top, solid }: ColumnScan,
  hanging: number,
  gaps: number,
): InputError {
  const places: string[] = [];
  let columns = 0;
  top.forEach((height, column) => {
    if (height === standing[column] || columns++ >= MOST_PLACES) return;
    const [x, z] = [column % volume.width, Math.floor(column / volume.width)];
    let y = ground + standing[column]!;
    while (volume.cells[volume.indexOf(x, y, z)] === AIR) y++;
    places.push(`(${x}, ${y}, ${z})`);
  });
  return new InputError(
    [
      `a height map cannot hold overhangs, and ${hanging} of its ${solid} blocks have air under them, in ${counted(columns, 'column')}: ` +
        `at (x, y, z) = ${places.join(', ')}${columns > MOST_PLACES ? ', …' : ''}. Choose one of:`,
      `  --rules voxel      builds it as drawn (${counted(solid, 'block')})`,
      `  --overhangs fill   fills each column up to its top block (${counted(solid + gaps, 'block')})`,
      `  --overhangs drop   keeps what stands on the ground (${counted(solid - hanging, 'block')})`,
    ].join('\n'),
  );
}
