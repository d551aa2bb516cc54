// Counts a structure's materials, and replaces those that bots cannot build with.
import { DEFAULT_MATERIAL, parseBlockState, type Cell, type Materials, type VoxelInstance } from '@mound/model/core';
import type { GameData } from './game-data';
import { completesMob, harmlessHead, HEADS } from './mobs';
import { findStandIn, type Replacement } from './stand-ins';

/** How many blocks there are of each material that occurs, the commonest first. */
export function countMaterials({ palette, columns }: Materials): [name: string, count: number][] {
  const tally = palette.map(() => 0);
  for (const row of columns) for (const column of row) for (const index of column) tally[index]!++;
  return byName(palette, tally);
}

/** As `countMaterials`. A door, bed or tall plant counts once. */
export function billOfMaterials({ palette, target }: VoxelInstance): [name: string, count: number][] {
  const tally = palette.map(() => 0);
  for (const [, , , index] of target) tally[index]!++;
  const names = palette.map(({ block }) => parseBlockState(block).name);
  return byName(names, tally);
}

function byName(palette: readonly string[], tally: readonly number[]): [name: string, count: number][] {
  const counts = new Map<string, number>();
  palette.forEach((name, index) => tally[index] && counts.set(name, (counts.get(name) ?? 0) + tally[index]));
  return [...counts].sort(([a, many], [b, more]) => more - many || (a < b ? -1 : 1));
}

/** Replaces the blocks that bots cannot build with. One with no stand-in becomes the commonest material. */
export function replaceUnusable(
  materials: Materials,
  game: GameData,
): { materials: Materials; replacements: Replacement[] } {
  const kinds = countMaterials(materials).map(([from, count]) => ({ from, count, verdict: findStandIn(from, game) }));
  const commonest = kinds.map(({ from, verdict }) => (verdict ? verdict.to : from)).find(Boolean) ?? DEFAULT_MATERIAL;
  const replacements = kinds.flatMap(({ from, count, verdict }) =>
    verdict ? [{ from, to: verdict.to ?? commonest, count, reason: verdict.reason }] : [],
  );

  const final = new Map(kinds.map(({ from }) => [from, from]));
  for (const { from, to } of replacements) final.set(from, to);
  const palette = [...new Set(materials.palette.flatMap((name) => final.get(name) ?? []))];
  const renumbered = materials.palette.map((name) => palette.indexOf(final.get(name) ?? ''));
  const columns = materials.columns.map((row) => row.map((column) => column.map((index) => renumbered[index]!)));
  return withoutMobs({ palette, columns }, replacements);
}

/** Replaces the heads that would come alive, and adds that to the replacements. */
function withoutMobs(
  given: Materials,
  replacements: Replacement[],
): { materials: Materials; replacements: Replacement[] } {
  if (!given.palette.some((name) => HEADS.test(name))) return { materials: given, replacements };
  const palette = [...given.palette];
  const counts = new Map<string, number>();
  const nameAt = ({ x, y, z }: Cell): string | undefined => palette[given.columns[y]?.[x]?.[z] ?? -1];
  const columns = given.columns.map((row, y) =>
    row.map((column, x) =>
      column.map((index, z) => {
        if (!completesMob({ x, y, z }, nameAt)) return index;
        const head = palette[index]!;
        counts.set(head, (counts.get(head) ?? 0) + 1);
        return palette.includes(harmlessHead(head))
          ? palette.indexOf(harmlessHead(head))
          : palette.push(harmlessHead(head)) - 1;
      }),
    ),
  );
  for (const [from, count] of counts)
    replacements.push({ from, to: harmlessHead(from), count, reason: 'would act on the build' });
  return { materials: { palette, columns }, replacements };
}
