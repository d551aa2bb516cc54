// Compares the server's blocks with the expected ones. No vanilla command returns a block's name, so this tests for the
// expected blocks and counts the blocks in a box, and bisects wherever an answer differs.
import type { Place } from '@mound/model/core';
import { blockOf, type Position } from '@mound/minecraft/common';
import { contains, halves, splitForCommands, volume, formatPosition, type Box } from './box';
import { gridBox, type Layout } from './layout';
import { LONGEST_COMMAND, type Operator } from './operator';
import { checkMaterial } from './material';

/** A column's blocks from the ground up, or nothing for a column that is not to be read. */
export type ExpectedColumns = (x: number, y: number) => readonly string[] | undefined;

export interface Mismatch extends Place {
  /** A block's name, or `air`. */
  readonly expected: string;
  readonly found: 'air' | 'another block';
}

export interface Block extends Position {
  readonly material: string;
}

export function describeMismatch({ x, y, level, expected, found }: Mismatch): string {
  const what = expected === 'air' ? 'a block' : found;
  return `column (${x}, ${y}) has ${what} at level ${level}, where ${expected} should be`;
}

/** `skipped` holds the lowest place of each column that is not to be read. */
export function expectedBlocks(layout: Layout, expected: ExpectedColumns): { blocks: Block[]; skipped: Position[] } {
  const { origin, width, depth } = layout;
  const blocks: Block[] = [];
  const skipped: Position[] = [];
  for (let y = 0; y < depth; y++) {
    for (let x = 0; x < width; x++) {
      const column = expected(x, y);
      if (!column) skipped.push(blockOf(origin, { x, y, level: 0 }));
      column?.forEach((material, level) => blocks.push({ ...blockOf(origin, { x, y, level }), material }));
    }
  }
  return { blocks, skipped };
}

export async function compare(operator: Operator, layout: Layout, expected: ExpectedColumns): Promise<Mismatch[]> {
  const { origin } = layout;
  const { blocks, skipped } = expectedBlocks(layout, expected);
  const mismatches: Mismatch[] = [];
  const note = ({ x, y, z }: Position, expected: string, found: Mismatch['found']): void => {
    mismatches.push({ x: x - origin.x, y: z - origin.z, level: y - origin.y, expected, found });
  };
  const missing = new Set<Block>();
  for (const block of await wrongBlocks(operator, blocks)) {
    if ((await countBlocks(operator, { low: block, high: block })) === 0) missing.add(block);
    note(block, block.material, missing.has(block) ? 'air' : 'another block');
  }
  const present = blocks.filter((block) => !missing.has(block));
  for (const box of around(gridBox(layout), skipped).flatMap(splitForCommands)) {
    for (const block of await strayBlocks(operator, box, present)) note(block, 'air', 'another block');
  }
  return mismatches;
}

/** Counts the blocks that are not air, by comparing the box with itself: in `masked` mode the answer is that count. */
export async function countBlocks(operator: Operator, box: Box): Promise<number> {
  let count = 0;
  for (const { low, high } of splitForCommands(box)) {
    const command = `execute if blocks ${formatPosition(low)} ${formatPosition(high)} ${formatPosition(low)} masked`;
    count += Number((await operator.expect(command, /^Test passed, count: (\d+)/))[1]);
  }
  return count;
}

export async function wrongBlocks(operator: Operator, blocks: readonly Block[]): Promise<Block[]> {
  const wrong: Block[] = [];
  const ask = async (batch: readonly Block[]): Promise<void> => {
    // A condition that fails before the last one gives no answer at all.
    const [answer] = await operator.expect(`execute${batch.map(condition).join('')}`, /^(Test passed|Test failed|$)/);
    if (answer === 'Test passed') return;
    if (batch.length === 1) return void wrong.push(...batch);
    await ask(batch.slice(0, batch.length >> 1));
    await ask(batch.slice(batch.length >> 1));
  };
  const longest = blocks.reduce((most, block) => Math.max(most, condition(block).length), 1);
  const size = Math.floor((LONGEST_COMMAND - 'execute'.length) / longest);
  for (let at = 0; at < blocks.length; at += size) await ask(blocks.slice(at, at + size));
  return wrong;
}

const condition = (block: Block): string => ` if block ${formatPosition(block)} ${checkMaterial(block.material)}`;

/** The blocks in a box besides those that are known to be there. */
async function strayBlocks(operator: Operator, box: Box, known: readonly Position[]): Promise<Position[]> {
  const inside = known.filter((block) => contains(box, block));
  if ((await countBlocks(operator, box)) <= inside.length) return [];
  if (volume(box) === 1) return [box.low];
  const [first, second] = halves(box);
  return [...(await strayBlocks(operator, first, inside)), ...(await strayBlocks(operator, second, inside))];
}

/** Boxes that cover all of a box but the columns of some of its blocks. */
function around(box: Box, blocks: readonly Position[]): Box[] {
  const inside = blocks.filter((block) => contains(box, block));
  if (inside.length === 0) return [box];
  if (box.low.x === box.high.x && box.low.z === box.high.z) return [];
  return halves(box, ['x', 'z']).flatMap((half) => around(half, inside));
}
