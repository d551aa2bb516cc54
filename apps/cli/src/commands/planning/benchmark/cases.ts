// Finds what `mound bench` is to plan or score, in files or in a suite.
import { basename } from 'node:path';
import { InputError, instanceMismatch, InvalidPlanError, MoundError, type AnyInstance } from '@mound/model/core';
import type { AnyPlan } from '@mound/model/core';
import { bestKnownFor, suiteInstances, type BestKnown } from '@mound/planning/experiments';
import { Command } from 'commander';
import { structureFiles } from '../../../folders';
import { addInputFlags, loadInput, loadPlan } from '../../../input';
import type { BenchFlags } from './flags';

/** One of the user's plans, or why there is none to score. */
export type GivenPlan = { readonly planFile?: string } & ({ readonly plan: AnyPlan } | { readonly error: string });

export interface BenchCase {
  /** A path, or `SUITE/NAME`. */
  readonly file: string;
  /** For the table. */
  readonly label: string;
  /** Missing if the file could not be used. */
  readonly instance?: AnyInstance;
  readonly bestKnown?: BestKnown;
  /** Missing for a structure, which is to be planned. */
  readonly given?: readonly GivenPlan[];
  readonly error?: string;
}

export async function casesOf(paths: readonly string[], flags: BenchFlags): Promise<BenchCase[]> {
  const files = await structureFiles(paths);
  if (flags.suite !== undefined) return suiteCases(flags.suite, files, flags);
  if (files.length === 0) throw new InputError('name files or folders, or a suite with --suite');
  const cases: BenchCase[] = [];
  for (const file of files) {
    const isUnique = files.every((other) => other === file || basename(other) !== basename(file));
    const names = { file, label: isUnique ? basename(file) : file };
    try {
      const { instance, plan } = await loadInput(file, flags);
      cases.push({ ...names, instance, bestKnown: bestKnownFor(instance), given: plan && [{ planFile: file, plan }] });
    } catch (error) {
      cases.push({ ...names, ...failure(file, error) });
    }
  }
  return cases;
}

/** Plans are matched to the suite's instances by their content, whatever their files are called. */
async function suiteCases(suite: string, files: readonly string[], flags: BenchFlags): Promise<BenchCase[]> {
  const changed = addInputFlags(new Command()).options.find((option) => option.attributeName() in flags);
  if (changed) throw new InputError(`${changed.long} cannot go with --suite, whose instances are fixed`);
  const instances = suiteInstances(suite);
  const given = instances.map((): GivenPlan[] => []);
  const strays: BenchCase[] = [];
  for (const file of files) {
    try {
      const plan = await loadPlan(file, { reRampRules: instances[0]!.rules });
      const mismatches = instances.map((instance) => instanceMismatch(plan.instance, instance));
      const index = mismatches.indexOf(undefined);
      const common = new Set(mismatches).size === 1 ? `: ${mismatches[0]}` : '';
      if (index < 0) throw new MoundError(`it is for no instance of the suite ${suite}${common}`);
      given[index]!.push({ planFile: file, plan });
    } catch (error) {
      strays.push({ file, label: basename(file), given: [{ planFile: file, error: failure(file, error).error }] });
    }
  }
  const cases = instances.map((instance, index): BenchCase => {
    const file = `${suite}/${instance.name}`;
    const plans = given[index]!.length > 0 ? given[index] : [{ error: 'no valid plan was given for it' }];
    return {
      file,
      label: file,
      instance,
      bestKnown: bestKnownFor(instance),
      given: files.length > 0 ? plans : undefined,
    };
  });
  return [...cases, ...strays];
}

function failure(file: string, error: unknown): { error: string; given?: GivenPlan[] } {
  if (!(error instanceof MoundError)) throw error;
  if (!(error instanceof InvalidPlanError)) return { error: error.message };
  const invalid = { error: `invalid plan: ${error.message}` };
  return { ...invalid, given: [{ planFile: file, ...invalid }] };
}
