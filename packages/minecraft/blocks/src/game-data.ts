// Facts about blocks, from the minecraft-data package: those of the newest version, under the names of Mound's files.
import { GAME_VERSIONS, namesOfBlock, NEWEST_VERSION } from '@mound/minecraft/common';
import type { BlockState } from '@mound/model/core';
import type { IndexedData } from 'minecraft-data';

/** The `DataVersion` of the oldest version, whose names Mound's files use. The game brings them up to date by it. */
export const DATA_VERSION = 3955;

/** The lowest and the highest corner of a box, in the game's axes (x east, y up, z south) and in cells. */
export type Box = readonly number[];

export interface Property {
  readonly name: string;
  readonly values: readonly string[];
  readonly byDefault: string;
}

export interface GameData {
  /** For every block of the game, whether it fills its cell in each of its states. */
  readonly isFullCube: ReadonlyMap<string, boolean>;
  /** Block states by the `id:data` of versions before 1.13. */
  readonly legacy: Readonly<Record<string, string | undefined>>;
  /** The functions take only blocks of the game. */
  propertiesOf(name: string): readonly Property[];
  collisionShapeOf(state: BlockState): readonly Box[];
  /** From 0 to 15, in the block's default state. */
  lightOf(name: string): number;
}

const EXPERIMENTAL = ['1.21.2', '1.21.3'];

let loaded: Promise<GameData> | undefined;

/** Loading takes about as long as starting Node, so only files with materials ask for it. */
export function gameData(): Promise<GameData> {
  return (loaded ??= load());
}

/** The oldest release that has all these blocks, if any has. */
export async function oldestVersionWith(blocks: readonly string[]): Promise<string | undefined> {
  const { default: minecraftData } = await import('minecraft-data');
  return GAME_VERSIONS.find(({ name, data }) => {
    const has = (block: string): boolean => Object.hasOwn(minecraftData(data).blocksByName, block);
    // The blocks that 1.21.2 and 1.21.3 add are there only in a world with an experiment switched on.
    return !EXPERIMENTAL.includes(name) && blocks.every((block) => namesOfBlock(block).some(has));
  })?.name;
}

export function fillsCell(shape: readonly Box[] | undefined): boolean {
  return String(shape) === '0,0,0,1,1,1';
}

async function load(): Promise<GameData> {
  const { default: minecraftData } = await import('minecraft-data');
  const { blocksArray, blockCollisionShapes }: IndexedData = minecraftData(NEWEST_VERSION.data);
  const blocksByName = new Map(blocksArray.map((block) => [namesOfBlock(block.name)[0]!, block]));
  const { blocks, shapes } = blockCollisionShapes as unknown as {
    blocks: Record<string, number | number[] | undefined>;
    shapes: Record<number, Box[]>;
  };
  const fills = (name: string): boolean => [blocks[name] ?? -1].flat().every((id) => fillsCell(shapes[id]));

  // A block's states are numbered like the digits of a number: the last property runs fastest.
  const propertiesOf = (name: string): Property[] => {
    const { states = [], defaultState, minStateId } = blocksByName.get(name)!;
    let rest = defaultState - minStateId;
    return states
      .toReversed()
      .map((state) => {
        const values = state.type === 'bool' ? ['true', 'false'] : state.values!.map(String);
        const byDefault = values[rest % values.length]!;
        rest = Math.floor(rest / values.length);
        return { name: state.name, values, byDefault };
      })
      .reverse();
  };
  const collisionShapeOf = ({ name, properties }: BlockState): Box[] => {
    const ids = blocks[blocksByName.get(name)?.name ?? name] ?? -1;
    if (!Array.isArray(ids)) return shapes[ids] ?? [];
    const index = propertiesOf(name).reduce(
      (sum, { name: key, values, byDefault }) => sum * values.length + values.indexOf(properties[key] ?? byDefault),
      0,
    );
    return shapes[ids[index]!] ?? [];
  };
  return {
    isFullCube: new Map([...blocksByName].map(([name, block]) => [name, fills(block.name)])),
    legacy: minecraftData.legacy.pc.blocks,
    propertiesOf,
    collisionShapeOf,
    lightOf: (name) => blocksByName.get(name)!.emitLight,
  };
}
