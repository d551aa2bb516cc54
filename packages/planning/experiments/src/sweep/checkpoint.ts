// The finished runs of a sweep, kept in its folder so that it can resume.
import { createHash } from 'node:crypto';
import { mkdir, readdir, readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { InputError, messageOf, PLAN_STATUSES, type AnyInstance } from '@mound/model/core';
import { writeAtomically } from '@mound/model/formats';
import type { PlanOptions } from '@mound/planning/portfolio';
import type { RunOutcome } from './measures';

const VERSION = 1;
const FILE = 'sweep.json';

/** A hash of the instance and of exactly those options that can change the result. */
export function keyOf(instance: AnyInstance, options: PlanOptions): string {
  const { maxAgents, rules, durations, timestep } = instance;
  const shape =
    rules === 'voxel'
      ? [instance.size, instance.palette, instance.target, instance.initial, instance.capacity]
      : instance.heights;
  const { engine = 'auto', timeLimit, seed = 0, iterations, threads = 2, countEntry = false } = options;
  const timing = Object.entries(durations)
    .filter(([, value]) => value)
    .sort();
  const facts = [shape, maxAgents, rules, timing, timestep, engine, timeLimit, seed, iterations, threads, countEntry];
  const command = options.engineCommand ? [options.engineCommand.line] : [];
  return createHash('sha256')
    .update(JSON.stringify([...facts, ...command]))
    .digest('hex')
    .slice(0, 16);
}

export class SweepCheckpoint {
  private constructor(
    private readonly path: string,
    private readonly outcomes: Record<string, RunOutcome>,
  ) {}

  /** Takes only a new folder, an empty one or a sweep's, so that nothing else is overwritten. */
  static async open(folder: string): Promise<SweepCheckpoint> {
    const path = join(folder, FILE);
    const names = await mkdir(folder, { recursive: true })
      .then(() => readdir(folder))
      .catch((error: unknown) => {
        throw new InputError(`cannot use ${folder} as a folder: ${messageOf(error)}`);
      });
    if (names.includes(FILE)) return new SweepCheckpoint(path, await readOutcomes(path));
    if (names.some((name) => !name.startsWith('.'))) {
      throw new InputError(`${folder} holds other files. Give --out an empty folder, a new one, or an earlier sweep's`);
    }
    const checkpoint = new SweepCheckpoint(path, {});
    await checkpoint.save();
    return checkpoint;
  }

  get(key: string): RunOutcome | undefined {
    return this.outcomes[key];
  }

  async set(key: string, outcome: RunOutcome): Promise<void> {
    this.outcomes[key] = outcome;
    await this.save();
  }

  private save(): Promise<void> {
    return writeAtomically(this.path, `${JSON.stringify({ version: VERSION, runs: this.outcomes })}\n`);
  }
}

async function readOutcomes(path: string): Promise<Record<string, RunOutcome>> {
  const damaged = new InputError(`${path} is damaged. Give --out another folder to start anew`);
  const stored = await readFile(path, 'utf8')
    .then((text) => JSON.parse(text) as { version?: unknown; runs?: unknown } | null)
    .catch(() => null);
  const { version, runs } = stored ?? {};
  if (typeof version === 'number' && version > VERSION) {
    throw new InputError(`${path} has version ${version}, and this Mound reads version ${VERSION}`);
  }
  if (version !== VERSION || typeof runs !== 'object' || runs === null || Array.isArray(runs)) throw damaged;
  if (!Object.values(runs as Record<string, RunOutcome | null>).every(isOutcome)) throw damaged;
  return runs as Record<string, RunOutcome>;
}

function isOutcome(outcome: RunOutcome | null): boolean {
  if (!outcome || !Number.isFinite(outcome.seconds)) return false;
  if (outcome.status === 'failed') return outcome.measures === undefined;
  const { counts, shares, ...figures } = outcome.measures ?? { counts: undefined, shares: undefined };
  const groups = [figures, counts ?? {}, shares ?? {}].map((group) => Object.values(group));
  return (
    PLAN_STATUSES.includes(outcome.status) &&
    groups.every((values) => values.length > 0 && values.every(Number.isFinite))
  );
}
