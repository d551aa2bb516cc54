// The numeric block ids of Minecraft 1.12 and before.
import type { GameData } from './game-data';

/** The block state for an id and its data value. An unknown data value falls back to the lowest known one. */
export function legacyBlockState({ legacy }: GameData, block: number, variant: number): string | undefined {
  return (
    legacy[`${block}:${variant}`] ?? Array.from({ length: 16 }, (_, other) => legacy[`${block}:${other}`]).find(Boolean)
  );
}
