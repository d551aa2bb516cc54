import { blockName, isAir } from '@mound/minecraft/blocks';
import { InputError, type PlacedBlock } from '@mound/model/core';
import { checkSides, FILE_LIMITS, needBuffer } from '../limits';
import { Compound, damaged, type Tag } from './nbt';

export const AIR = 0;
const MOST_KINDS = 2 ** 16;

/** A box of blocks in Minecraft's axes: x east, y up, z south. */
export class Volume {
  /** Indices into `states`. As in every schematic format, x runs fastest and y slowest. */
  readonly cells: Uint16Array;
  readonly states = ['air'];
  private readonly ids = new Map<string, number>();

  constructor(
    readonly width: number,
    readonly height: number,
    readonly depth: number,
  ) {
    const size = `${width} × ${height} × ${depth}`;
    if (![width, height, depth].every((side) => Number.isInteger(side) && side >= 0))
      throw damaged(`its size is ${size}`);
    const cells = width * height * depth;
    if (cells > FILE_LIMITS.cells) {
      throw new InputError(`it measures ${size}, and the limit is ${FILE_LIMITS.cells.toLocaleString('en')} cells`);
    }
    checkSides(width, depth);
    needBuffer(2 * cells);
    this.cells = new Uint16Array(cells);
  }

  indexOf(x: number, y: number, z: number): number {
    return (y * this.depth + z) * this.width + x;
  }

  /** The number that `cells` holds for a block state. */
  idOf(state: string): number {
    if (isAir(blockName(state))) return AIR;
    if (!this.ids.has(state)) this.ids.set(state, this.states.push(state) - 1);
    if (this.states.length > MOST_KINDS)
      throw new InputError(`it has more than the limit of ${MOST_KINDS} kinds of block`);
    return this.ids.get(state)!;
  }

  /** The ids of a palette that lists compounds with a `Name` and `Properties`. */
  idsOf(palette: readonly Tag[]): number[] {
    return palette.map((entry) => {
      if (!(entry instanceof Compound)) throw damaged('its palette holds something other than block states');
      const properties = entry.tags.get('Properties');
      const pairs = [...(properties instanceof Compound ? properties.tags : [])].flatMap(([key, value]) =>
        typeof value === 'object' ? [] : `${key}=${value}`,
      );
      return this.idOf(`${entry.string('Name')}[${pairs.join(',')}]`);
    });
  }

  countBlocks(): number {
    return this.cells.reduce((count, id) => (id === AIR ? count : count + 1), 0);
  }

  /** In the grid's axes: x east, y south, z up. */
  *blocks(): Generator<PlacedBlock> {
    const { cells, width, depth } = this;
    for (let cell = 0; cell < cells.length; cell++) {
      if (cells[cell] === AIR) continue;
      yield [cell % width, Math.floor(cell / width) % depth, Math.floor(cell / width / depth), cells[cell]!];
    }
  }
}

export function notInPalette(index: number): never {
  throw damaged(`it uses block ${index}, which its palette lacks`);
}

/** The box of the formats that state it as three unsigned shorts. */
export function volumeOf(root: Compound): Volume {
  const side = (name: string): number => (root.number(name) < 0 ? root.number(name) & 0xffff : root.number(name));
  return new Volume(side('Width'), side('Height'), side('Length'));
}
