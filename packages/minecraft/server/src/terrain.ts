// A superflat world in memory. Chunks that were never changed are all one column.
import { WORLD, type Position } from '@mound/minecraft/common';
import loadChunk, { type PCChunk } from 'prismarine-chunk';
import { Vec3 } from 'vec3';
import { AIR } from './blocks/states';
import { data } from './data';
import { version } from './version';

const LAYERS = ['bedrock', 'dirt', 'dirt', 'grass_block'];
export const GROUND = WORLD.bottom + LAYERS.length;

const Column = loadChunk(version.data) as unknown as new () => PCChunk;

export const chunkKey = ({ x, z }: Position): string => `${x >> 4},${z >> 4}`;

export const isInWorld = ({ x, y, z }: Position): boolean =>
  y >= WORLD.bottom && y <= WORLD.top && Math.max(Math.abs(x), Math.abs(z)) <= WORLD.radius;

/** A chunk in two forms: one to send, and a list of state numbers that is quick to read. */
interface Chunk {
  readonly column: PCChunk;
  readonly states: Uint16Array;
}

export class Terrain {
  private readonly untouched = flatChunk();
  private readonly changed = new Map<number, Chunk>();

  column(block: Position): PCChunk {
    return this.chunk(block).column;
  }

  /** A block's state number. */
  get(block: Position): number {
    return isInWorld(block) ? this.chunk(block).states[indexOf(block)]! : AIR.id;
  }

  /** Returns whether the block changed. */
  set(block: Position, state: number): boolean {
    if (this.get(block) === state) return false;
    if (this.chunk(block) === this.untouched) this.changed.set(chunkNumber(block), flatChunk());
    write(this.chunk(block), block, state);
    return true;
  }

  /** The blocks of a chunk whose state numbers pass a test. `corner` is the chunk's north-western column. */
  find(corner: Position, test: (state: number) => boolean): Position[] {
    const found: Position[] = [];
    this.changed.get(chunkNumber(corner))?.states.forEach((state, index) => {
      if (state === AIR.id || !test(state)) return;
      found.push({ x: corner.x + (index & 15), y: WORLD.bottom + (index >> 8), z: corner.z + ((index >> 4) & 15) });
    });
    return found;
  }

  private chunk(block: Position): Chunk {
    return this.changed.get(chunkNumber(block)) ?? this.untouched;
  }
}

const chunkNumber = ({ x, z }: Position): number => (x >> 4) * 2 ** 22 + (z >> 4);
const indexOf = ({ x, y, z }: Position): number => ((y - WORLD.bottom) << 8) | ((z & 15) << 4) | (x & 15);

function write({ column, states }: Chunk, block: Position, state: number): void {
  column.setBlockStateId(new Vec3(block.x & 15, block.y, block.z & 15), state);
  states[indexOf(block)] = state;
}

function flatChunk(): Chunk {
  const chunk = { column: new Column(), states: new Uint16Array(256 * (WORLD.top - WORLD.bottom + 1)) };
  LAYERS.forEach((name, layer) => {
    for (let cell = 0; cell < 256; cell++) {
      const block = new Vec3(cell & 15, WORLD.bottom + layer, cell >> 4);
      write(chunk, block, data.blocksByName[name]!.defaultState);
      chunk.column.setBiome(block, data.biomesByName.plains!.id);
    }
  });
  return chunk;
}
