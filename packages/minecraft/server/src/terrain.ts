// A superflat world in memory. Chunks that were never changed are all one column.
import { GAME_VERSION, WORLD, type Position } from '@mound/minecraft/common';
import loadChunk, { type PCChunk } from 'prismarine-chunk';
import { Vec3 } from 'vec3';
import { AIR, data } from './data';

const LAYERS = ['bedrock', 'dirt', 'dirt', 'grass_block'];
export const GROUND = WORLD.bottom + LAYERS.length;

const Column = loadChunk(GAME_VERSION) as unknown as new () => PCChunk;

export const chunkKey = ({ x, z }: Position): string => `${x >> 4},${z >> 4}`;

export const isInWorld = ({ x, y, z }: Position): boolean =>
  y >= WORLD.bottom && y <= WORLD.top && Math.max(Math.abs(x), Math.abs(z)) <= WORLD.radius;

export class Terrain {
  private readonly untouched = flatColumn();
  private readonly changed = new Map<string, PCChunk>();

  column(key: string): PCChunk {
    return this.changed.get(key) ?? this.untouched;
  }

  get(block: Position): number {
    return isInWorld(block) ? this.column(chunkKey(block)).getBlockStateId(within(block)) : AIR;
  }

  /** Returns whether the block changed. */
  set(block: Position, state: number): boolean {
    if (this.get(block) === state) return false;
    const key = chunkKey(block);
    if (!this.changed.has(key)) this.changed.set(key, flatColumn());
    this.column(key).setBlockStateId(within(block), state);
    return true;
  }
}

const within = ({ x, y, z }: Position): Vec3 => new Vec3(x & 15, y, z & 15);

function flatColumn(): PCChunk {
  const column = new Column();
  LAYERS.forEach((name, layer) => {
    for (let cell = 0; cell < 256; cell++) {
      const block = new Vec3(cell & 15, WORLD.bottom + layer, cell >> 4);
      column.setBlockStateId(block, data.blocksByName[name]!.defaultState);
      column.setBiome(block, data.biomesByName.plains!.id);
    }
  });
  return column;
}
