import { countBlocks, DEFAULT_MATERIAL, type Materials } from '@mound/model/core';
import type { Shape } from '../draft';
import { needHeap } from '../limits';
import type { Replacement } from '../options';
import { counted } from '../words';
import { gameData } from './game';
import { judge } from './stand-ins';

/** A note names this many kinds of block. `inspect` lists them all. */
const MOST_NAMED = 8;

/** How many blocks there are of each material that occurs, the commonest first. */
export function countMaterials({ palette, columns }: Materials): [name: string, count: number][] {
  const tally = palette.map(() => 0);
  for (const row of columns) for (const column of row) for (const index of column) tally[index]!++;
  const counts = new Map<string, number>();
  palette.forEach((name, index) => tally[index] && counts.set(name, (counts.get(name) ?? 0) + tally[index]));
  return [...counts].sort(([a, many], [b, more]) => more - many || (a < b ? -1 : 1));
}

/** Leaves only blocks that bots can build with. One that has no kin becomes the structure's commonest material. */
export async function fitMaterials({
  heights,
  materials,
}: Shape): Promise<{ shape: Shape; replacements: Replacement[]; notes: string[] }> {
  if (!materials) return { shape: { heights }, replacements: [], notes: [] };
  const game = await gameData();
  const kinds = countMaterials(materials).map(([from, count]) => ({ from, count, verdict: judge(from, game) }));
  const commonest = kinds.map(({ from, verdict }) => (verdict ? verdict.to : from)).find(Boolean) ?? DEFAULT_MATERIAL;
  const replacements = kinds.flatMap(({ from, count, verdict }) =>
    verdict ? [{ from, to: verdict.to ?? commonest, count, reason: verdict.reason }] : [],
  );

  const final = new Map(kinds.map(({ from }) => [from, from]));
  for (const { from, to } of replacements) final.set(from, to);
  const palette = [...new Set(materials.palette.flatMap((name) => final.get(name) ?? []))];
  const renumbered = materials.palette.map((name) => palette.indexOf(final.get(name) ?? ''));
  needHeap(countBlocks(heights) * 8 + heights.length * heights[0]!.length * 48);
  const columns = materials.columns.map((row) => row.map((column) => column.map((index) => renumbered[index]!)));
  return { shape: { heights, materials: { palette, columns } }, replacements, notes: describe(replacements) };
}

function describe(replacements: readonly Replacement[]): string[] {
  const sentence = (group: readonly Replacement[], what: string): string[] => {
    if (group.length === 0) return [];
    const total = group.reduce((sum, { count }) => sum + count, 0);
    const named = group.slice(0, MOST_NAMED).map(({ from, to, count }) => `${from} → ${to} (${count})`);
    const more = group.length > MOST_NAMED ? `, and ${group.length - MOST_NAMED} more that "mound inspect" lists` : '';
    return [`Replaced ${counted(total, 'block')} ${what}: ${named.join(', ')}${more}.`];
  };
  return [
    ...sentence(
      replacements.filter(({ reason }) => reason === 'unknown'),
      'of unknown kind',
    ),
    ...sentence(
      replacements.filter(({ reason }) => reason !== 'unknown'),
      'that bots cannot build with',
    ),
  ];
}
