// Replaces the blocks of a file that bots cannot build with, and writes the notes that tell the user.
import { gameData, replaceUnusable, type Replacement } from '@mound/minecraft/blocks';
import { countBlocks } from '@mound/model/core';
import type { Shape } from './parsed-file';
import { needHeap } from './limits';
import { counted } from './messages';

/** A note names this many kinds of block. `inspect` lists them all. */
const MOST_NAMED = 8;

export async function withUsableMaterials(
  shape: Shape,
): Promise<{ shape: Shape; replacements: Replacement[]; notes: string[] }> {
  const { heights } = shape;
  if (!shape.materials) return { shape: { heights }, replacements: [], notes: [] };
  const game = await gameData();
  needHeap(countBlocks(heights) * 8 + heights.length * heights[0]!.length * 48);
  const { materials, replacements } = replaceUnusable(shape.materials, game);
  return { shape: { heights, materials }, replacements, notes: describeReplacements(replacements) };
}

export function describeReplacements(replacements: readonly Replacement[]): string[] {
  const sentence = (group: readonly Replacement[], verb: string, what: string): string[] => {
    if (group.length === 0) return [];
    const total = group.reduce((sum, { count }) => sum + count, 0);
    const named = group
      .slice(0, MOST_NAMED)
      .map(({ from, to, count }) => `${from}${to === 'air' ? '' : ` → ${to}`} (${count})`);
    const more = group.length > MOST_NAMED ? `, and ${group.length - MOST_NAMED} more that "mound inspect" lists` : '';
    return [`${verb} ${counted(total, 'block')} ${what}: ${named.join(', ')}${more}.`];
  };
  const replaced = replacements.filter(({ to }) => to !== 'air');
  const unknown = replaced.filter(({ reason }) => reason === 'unknown');
  const unusable = replaced.filter(({ reason }) => reason !== 'unknown');
  const leftOut = replacements.filter(({ to }) => to === 'air');
  return [
    ...sentence(unknown, 'Replaced', 'of unknown kind'),
    ...sentence(unusable, 'Replaced', 'that bots cannot build with'),
    ...sentence(leftOut, 'Left out', 'that bots cannot place'),
  ];
}
