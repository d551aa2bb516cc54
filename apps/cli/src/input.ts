// The flags that say how to read a structure, for every command that takes one.
import { DEFAULT_CAPACITY, InputError, LIMITS, PROFILES, RULE_SETS, withRoomForRamps } from '@mound/model/core';
import type { AnyPlan } from '@mound/model/core';
import type { Defaults, Input, ReadOptions } from '@mound/model/formats';
import { Option, type Command } from 'commander';
import { wholeNumber } from './command';
import { note } from './output';

export type InputFlags = Omit<ReadOptions, 'defaults' | 'fileName'>;

export function addInputFlags(command: Command): Command {
  const profiles = Object.keys(PROFILES).join(', ');
  const overhangs = new Option('--overhangs <choice>', 'make a height map: fill the air under overhangs, or drop them');
  return command
    .option(
      '--agents <n>',
      'the most agents on the grid; voxel rules choose by size (default: 4)',
      wholeNumber(1, LIMITS.agents),
    )
    .addOption(
      new Option('--rules <rules>', 'the rule set; a file with overhangs gets voxel (default: exclusive)').choices(
        RULE_SETS,
      ),
    )
    .option(
      '--capacity <n>',
      `blocks that an agent carries under voxel rules (default: ${DEFAULT_CAPACITY})`,
      wholeNumber(1, LIMITS.capacity),
    )
    .option(
      '--durations <profile|list>',
      `${profiles}, or enter=3,leave=3,moveBlock=3,moveEmpty=2,pickUp=2,deliver=3; 1/2 and 0.4 are scaled to whole timesteps`,
    )
    .option('--resolution <time>', 'the length of a timestep, to which durations are rounded up')
    .option(
      '--margin <n|auto>',
      'empty rings to add around the structure, as room for scaffolding; auto adds what the ramps need',
      (text) => (text === 'auto' ? text : wholeNumber(0, LIMITS.side)(text)),
    )
    .addOption(overhangs.choices(['fill', 'drop']))
    .option('--scale <factor>', 'shrink the structure: 0.5, 1/3 or 25%');
}

/** Reads a structure or a plan from a path or `-`, and prints the reader's notes to stderr. */
export async function loadInput(file: string, flags: InputFlags, defaults: Defaults = {}): Promise<Input> {
  const { readInput } = await import('@mound/model/formats');
  if (file === '-' && process.stdin.isTTY) note('Reading standard input. End it with Ctrl-D.');
  const input = await readInput(file, { ...flags, defaults });
  const { instance, notes } =
    flags.margin === 'auto' ? withRoomForRamps(input, (await import('@mound/planning/portfolio')).marginNeeded) : input;
  for (const text of notes) note(text);
  return { ...input, instance, notes };
}

/** Reads a file that must hold a plan. */
export async function loadPlan(file: string, flags: InputFlags): Promise<AnyPlan> {
  const { plan } = await loadInput(file, flags);
  if (!plan) throw new InputError(`${file} holds a structure, not a plan: "mound plan" makes one from it`);
  return plan;
}
