// Compares the server's blocks with the expected ones. No vanilla command returns a block's name, so this tests for the
// expected blocks and counts the blocks in a box, and bisects wherever an answer differs.
import { formatBlockState, type Cell } from '@mound/model/core';
import { cellOf, type Position } from '@mound/minecraft/common';
import { contains, halves, splitForCommands, volume, formatPosition, type Box } from './box';
import type { ExpectedBlock } from './expected';
import { gridBox, type Layout } from './layout';
import { CommandTooLongError, type Operator } from './operator';

export interface Mismatch extends Cell {
  /** A block state, or `air`. */
  readonly expected: string;
  readonly found: 'air' | 'another block' | 'another state';
}

/** A test for a block's name and some of its properties. */
export interface Condition extends Position {
  readonly block: string;
}

const VERDICT = /^Test (?:passed|failed)$|^Unknown block type|^Block \S+ does not (?:have|accept)/;
/** A condition that fails before the last one gives no answer at all. */
const VERDICT_OR_NONE = new RegExp(`${VERDICT.source}|^$`);

export function describeMismatch({ x, y, z, expected, found }: Mismatch): string {
  const what = expected === 'air' ? 'a block' : found;
  return `column (${x}, ${y}) has ${what} at level ${z}, where ${expected} should be`;
}

export async function compare(
  operator: Operator,
  layout: Layout,
  blocks: readonly ExpectedBlock[],
): Promise<Mismatch[]> {
  const mismatches: Mismatch[] = [];
  const note = (at: Position, expected: string, found: Mismatch['found']): void => {
    mismatches.push({ ...cellOf(layout.origin, at), expected, found });
  };
  let wrong = blocks;
  for (let choice = 0; wrong.some(({ accepted }) => accepted[choice]); choice++) {
    const conditions = wrong.flatMap(({ at, accepted }) =>
      accepted[choice] ? [{ ...at, block: formatBlockState(accepted[choice]!), at }] : [],
    );
    const failed = new Set((await failing(operator, conditions)).map(({ at }) => at));
    wrong = wrong.filter(({ at, accepted }) => !accepted[choice] || failed.has(at));
  }
  const missing = new Set<Position>();
  for (const { at, accepted } of wrong) {
    const state = accepted[0]!;
    if ((await countBlocks(operator, { low: at, high: at })) === 0) missing.add(at);
    const isOther = missing.has(at) || (await failing(operator, [{ ...at, block: state.name }])).length > 0;
    note(at, formatBlockState(state), missing.has(at) ? 'air' : isOther ? 'another block' : 'another state');
  }
  const present = blocks.map(({ at }) => at).filter((at) => !missing.has(at));
  for (const box of splitForCommands(gridBox(layout))) {
    for (const block of await strayBlocks(operator, box, present)) note(block, 'air', 'another block');
  }
  return mismatches;
}

/** Counts the blocks that are not air, by comparing the box with itself: in `masked` mode the answer is that count. */
export async function countBlocks(operator: Operator, box: Box): Promise<number> {
  let count = 0;
  for (const { low, high } of splitForCommands(box)) {
    const command = `execute if blocks ${formatPosition(low)} ${formatPosition(high)} ${formatPosition(low)} masked`;
    count += Number((await operator.expect(command, /^Test passed(?:, c|\. C)ount: (\d+)$/))[1]);
  }
  return count;
}

/**
 * The conditions that do not hold, as none does that names a block or a state which the server's version lacks. Each
 * command tests as many as it has room for.
 */
export async function failing<C extends Condition>(operator: Operator, conditions: readonly C[]): Promise<C[]> {
  const clauses: string[] = [];
  for (const { block, ...at } of conditions)
    clauses.push(` if block ${formatPosition(at)} ${await operator.spell(block)}`);
  const failed: C[] = [];
  const ask = async (first: number, end: number): Promise<void> => {
    const isSingle = end - first === 1;
    const [answer] = await operator
      .expect(`execute${clauses.slice(first, end).join('')}`, isSingle ? VERDICT : VERDICT_OR_NONE)
      .catch((error: unknown) => {
        if (isSingle || !(error instanceof CommandTooLongError)) throw error;
        return [''];
      });
    if (answer === 'Test passed') return;
    if (isSingle) return void failed.push(conditions[first]!);
    await ask(first, (first + end) >> 1);
    await ask((first + end) >> 1, end);
  };
  for (let first = 0, end = 0; first < clauses.length; first = end) {
    let length = 'execute'.length + clauses[end++]!.length;
    while (end < clauses.length && (length += clauses[end]!.length) <= operator.longestCommand) end++;
    await ask(first, end);
  }
  return failed;
}

/** The blocks in a box besides those that are known to be there. */
async function strayBlocks(operator: Operator, box: Box, known: readonly Position[]): Promise<Position[]> {
  const inside = known.filter((block) => contains(box, block));
  if ((await countBlocks(operator, box)) <= inside.length) return [];
  if (volume(box) === 1) return [box.low];
  const [first, second] = halves(box);
  return [...(await strayBlocks(operator, first, inside)), ...(await strayBlocks(operator, second, inside))];
}
