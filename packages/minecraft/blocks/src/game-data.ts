// Facts about blocks, from the minecraft-data package.
import { GAME_VERSION } from '@mound/minecraft/common';
import type { IndexedData } from 'minecraft-data';

/** The `DataVersion` that identifies `GAME_VERSION` in schematics and saved worlds. */
export const DATA_VERSION = 3955;

export interface GameData {
  /** For every block of the game, whether it fills its cell in each of its states. */
  readonly isFullCube: ReadonlyMap<string, boolean>;
  /** Block states by the `id:data` of versions before 1.13. */
  readonly legacy: Readonly<Record<string, string | undefined>>;
}

let loaded: Promise<GameData> | undefined;

/** Loading takes about as long as starting Node, so only files with materials ask for it. */
export function gameData(): Promise<GameData> {
  return (loaded ??= load());
}

async function load(): Promise<GameData> {
  const { default: minecraftData } = await import('minecraft-data');
  const { blocksArray, blockCollisionShapes }: IndexedData = minecraftData(GAME_VERSION);
  const { blocks, shapes } = blockCollisionShapes as unknown as {
    blocks: Record<string, number | number[] | undefined>;
    shapes: Record<number, number[][]>;
  };
  const fills = (name: string): boolean =>
    [blocks[name] ?? -1].flat().every((id) => String(shapes[id]) === '0,0,0,1,1,1');
  return {
    isFullCube: new Map(blocksArray.map(({ name }) => [name, fills(name)])),
    legacy: minecraftData.legacy.pc.blocks,
  };
}
