// The folder in which `mound run` keeps a build, so that it can go on after any kind of stop. docs/building.md lists
// what it holds.
import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, mkdtempSync, readdirSync, readFileSync, renameSync, rmSync } from 'node:fs';
import { writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import type { Position } from '@mound/minecraft/common';
import { lockFolder } from '@mound/minecraft/server';
import { isName } from '@mound/mission/bus';
import { InputError, messageOf, structureOf, validatePlan, type AnyInstance, type AnyPlan } from '@mound/model/core';
import { planText } from '@mound/model/formats';
import type { Outcome } from '../report';

const FORMAT = 'mound-run';
const VERSION = 1;
const RECORD = 'run.json';
const PLAN = 'plan.json';
const NATS = 'nats';
/** The embedded server writes it. */
const WORLD = 'world.jsonl';
const DRAFT = '.draft';

/** Where a grid lies in the game. A grid with more or fewer rings around the same structure has the same centre. */
export interface Placement {
  readonly origin: Position;
  readonly width: number;
}

/** What a run must have in common with the one that it continues. */
interface Identity {
  readonly structure: string;
  readonly nats: 'embedded' | 'own';
  readonly game: 'embedded' | 'own' | 'simulated';
  /** As `--origin` gave it. */
  readonly origin?: string;
}

export interface RunRecord extends Identity {
  /** The first mission. Those that repair it are named after it. */
  readonly mission: string;
  readonly crew: string;
  /** Known once there is a plan. */
  readonly placement?: Placement;
  /** How the latest mission ended, which NATS forgets after `--keep`. */
  readonly outcome?: Outcome;
  /** The easternmost x of the sites so far. */
  readonly eastEdge?: number;
}

/** A hash of the target's blocks. The rules and the margin have no part in it. */
export function fingerprintOf(instance: AnyInstance): string {
  const { target, palette } = structureOf(instance);
  const [west, north] = [0, 1].map((axis) => target.reduce((least, block) => Math.min(least, block[axis]!), Infinity));
  const lines = target.map(([x, y, z, block]) => `${x - west!} ${y - north!} ${z} ${palette[block]!.block}\n`);
  return lines
    .sort()
    .reduce((hash, line) => hash.update(line), createHash('sha256'))
    .digest('hex');
}

export class State {
  private constructor(
    /** Absent if all that a later run needs is on the user's own NATS. */
    readonly folder: string | undefined,
    public record: RunRecord,
    /** Whether an earlier run wrote the record. */
    readonly isContinued: boolean,
    private readonly isTemporary: boolean,
  ) {}

  /** Takes the folder that the user named, or else a temporary one. `fresh` is the record for a new build. */
  static async open(given: string | undefined, fresh: RunRecord, namedMission: string | undefined): Promise<State> {
    if (given === undefined && fresh.nats === 'own') return new State(undefined, fresh, false, true);
    const folder = makeFolder(given);
    if (!(await lockFolder(folder, 'run'))) throw new InputError(`another mound run is using ${folder}`);
    const stored = readRecord(folder);
    const difference = stored && differenceOf(stored, fresh, namedMission);
    // Before there is a plan, there is nothing to lose.
    if (difference && stored.placement) {
      throw new InputError(`${folder} holds a build ${difference}: give the same command as then, or another --state`);
    }
    const continued = difference ? undefined : stored;
    const state = new State(folder, continued ?? fresh, !!continued, stored?.temporary ?? given === undefined);
    state.update({});
    return state;
  }

  get natsFolder(): string | undefined {
    return this.folder && join(this.folder, NATS);
  }

  update(changes: Partial<RunRecord>): void {
    this.record = { ...this.record, ...changes };
    const stored = { format: FORMAT, version: VERSION, ...this.record, temporary: this.isTemporary };
    this.write(RECORD, `${JSON.stringify(stored, null, 2)}\n`);
  }

  savePlan(plan: AnyPlan, placement: Placement): void {
    this.update({ placement, outcome: undefined });
    this.write(PLAN, [...planText(plan)].join(''));
  }

  /** The plan of the latest mission that had one. */
  loadPlan(): AnyPlan | undefined {
    const file = this.folder && join(this.folder, PLAN);
    if (!file || !existsSync(file)) return undefined;
    const plan = readJson(file) as AnyPlan;
    try {
      validatePlan(plan);
      return plan;
    } catch (error) {
      throw damagedError(file, messageOf(error));
    }
  }

  /** Removes a folder that the user did not name. */
  discard(): void {
    if (this.folder && this.isTemporary) rmSync(this.folder, { recursive: true, force: true, maxRetries: 5 });
  }

  /** A power cut leaves the old file or the new one, whole. */
  private write(name: string, text: string): void {
    if (!this.folder) return;
    try {
      writeFileSync(join(this.folder, DRAFT), text, { flush: true });
      renameSync(join(this.folder, DRAFT), join(this.folder, name));
    } catch (error) {
      throw new InputError(`cannot keep the state in ${this.folder}: ${messageOf(error)}`);
    }
  }
}

function makeFolder(given: string | undefined): string {
  try {
    if (given === undefined) return mkdtempSync(join(tmpdir(), 'mound-run-'));
    mkdirSync(given, { recursive: true, mode: 0o700 });
    return resolve(given);
  } catch (error) {
    throw new InputError(`cannot keep the state in ${given ?? tmpdir()}: ${messageOf(error)}`);
  }
}

type StoredRecord = RunRecord & { readonly format: string; readonly version: number; readonly temporary: boolean };

function readRecord(folder: string): StoredRecord | undefined {
  const file = join(folder, RECORD);
  if (!existsSync(file)) {
    if (!readdirSync(folder).some((name) => [PLAN, NATS, WORLD].includes(name))) return undefined;
    throw new InputError(`${folder} holds files that a run would overwrite: give --state an empty folder`);
  }
  const stored = readJson(file) as Partial<StoredRecord> | null;
  if (typeof stored?.version === 'number' && stored.version > VERSION) {
    throw new InputError(`${file} is of version ${stored.version}, and this Mound knows ${VERSION}: update Mound`);
  }
  if (stored?.format !== FORMAT) throw new InputError(`${file} is not the state of a mound run`);
  const field = wrongFieldOf(stored);
  if (field) throw damagedError(file, `its "${field}" is missing or wrong`);
  return stored as StoredRecord;
}

const damagedError = (file: string, why: string): InputError =>
  new InputError(`${file} is damaged: ${why.replace(/\s+/g, ' ')}. Put it back as it was, or give another --state`);

function readJson(file: string): unknown {
  try {
    // An editor on Windows may have added a byte order mark.
    return JSON.parse(readFileSync(file, 'utf8').replace(/^\ufeff/, ''));
  } catch (error) {
    throw damagedError(file, messageOf(error));
  }
}

function wrongFieldOf(stored: Partial<StoredRecord>): string | undefined {
  const { version, structure, nats, game, origin, mission, crew, placement, outcome, eastEdge, temporary } = stored;
  const matches = (value: unknown, form: RegExp): boolean => typeof value === 'string' && form.test(value);
  const names = (value: unknown): boolean => typeof value === 'string' && isName(value);
  const { x, y, z } = placement?.origin ?? {};
  const { makespan, sumOfCosts, agents, actions, buildSeconds } = outcome ?? {};
  const isRight = {
    version: version === VERSION,
    structure: matches(structure, /^[\da-f]{64}$/),
    nats: matches(nats, /^(embedded|own)$/),
    game: matches(game, /^(embedded|own|simulated)$/),
    origin: origin === undefined || matches(origin, /^-?\d+,-?\d+,-?\d+$/),
    mission: names(mission),
    crew: names(crew),
    placement: placement === undefined || [x, y, z, placement?.width].every(Number.isInteger),
    outcome:
      outcome === undefined ||
      ([makespan, sumOfCosts, agents, actions, buildSeconds].every(Number.isFinite) &&
        matches(outcome.status, /^(built|failed|aborted)$/) &&
        names(outcome.mission)),
    eastEdge: eastEdge === undefined || Number.isInteger(eastEdge),
    // The folder is removed if this is set.
    temporary: typeof temporary === 'boolean',
  };
  return Object.entries(isRight).find(([, right]) => !right)?.[0];
}

function differenceOf(stored: RunRecord, fresh: Identity, namedMission: string | undefined): string | undefined {
  const games = { embedded: 'on the embedded server', own: 'with --server', simulated: 'with --simulate' };
  if (stored.structure !== fresh.structure) return 'of another structure';
  if (stored.game !== fresh.game) return `that began ${games[stored.game]}`;
  if (stored.nats !== fresh.nats) return `that began ${stored.nats === 'own' ? 'with' : 'without'} --nats`;
  if (stored.origin !== fresh.origin) {
    return `that began ${stored.origin === undefined ? 'without --origin' : `with --origin ${stored.origin}`}`;
  }
  return (namedMission ?? stored.mission) === stored.mission ? undefined : `whose mission is ${stored.mission}`;
}
