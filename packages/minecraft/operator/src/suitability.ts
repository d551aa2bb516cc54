// Whether a server can hold a structure, found out without changing anything.
import { InputError, parseBlockState, type Cell } from '@mound/model/core';
import { completesMob, oldestVersionWith } from '@mound/minecraft/blocks';
import type { SiteBlock } from './expected';
import type { Operator } from './operator';

/** It came with the copper golem. */
const COPPER_CHEST = 'copper_chest';
const EXAMPLES = 5;

/** Throws if the server lacks one of the blocks, or would turn some of them into a mob. */
export async function checkBlocks(operator: Operator, blocks: readonly SiteBlock[]): Promise<void> {
  const keyOf = ({ x, y, z }: Cell): string => `${x} ${y} ${z}`;
  const named = blocks.map(({ cell, entry }) => ({ cell, name: parseBlockState(entry.block).name }));
  const lacking: string[] = [];
  for (const name of new Set(named.map(({ name }) => name))) if (!(await operator.hasBlock(name))) lacking.push(name);
  if (lacking.length > 0) {
    const more = lacking.length > EXAMPLES ? ` and ${lacking.length - EXAMPLES} more` : '';
    const needed = await oldestVersionWith(lacking);
    const advice = needed
      ? `build it in Minecraft ${needed} or later (--game-version, for the embedded server), or `
      : '';
    throw new InputError(
      `the Minecraft server's version lacks ${lacking.slice(0, EXAMPLES).join(', ')}${more}: ` +
        `${advice}replace those blocks in the structure`,
    );
  }

  const names = new Map(named.map(({ cell, name }) => [keyOf(cell), name]));
  const copperGolems = await operator.hasBlock(COPPER_CHEST);
  const head = named.find(({ cell }) => completesMob(cell, (at) => names.get(keyOf(at)), copperGolems));
  if (!head) return;
  const { x, y, z } = head.cell;
  throw new InputError(
    `the ${head.name} in column (${x}, ${y}) at level ${z} would come alive with the blocks beside it: replace it`,
  );
}
