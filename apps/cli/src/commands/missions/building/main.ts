// Implements `mound run`: reads the input, takes the state, builds, and says truly how the run ended.
import { parse } from 'node:path';
import { checkName, newName, sleep } from '@mound/mission/bus';
import type { AnyInstance, AnyPlan } from '@mound/model/core';
import { loadInput } from '../../../input';
import { natsOptionsOf } from '../../../nats';
import { note, print, printJson } from '../../../output';
import type { RunFlags } from '../flag-types';
import { checkGameFlags } from '../game';
import { describeOutcome, type Outcome } from '../report';
import { Build } from './build';
import { continueCommand } from './command-lines';
import { Components } from './components';
import { fingerprintOf, State } from './state';

/** How long to stay up after the mission, so that an open viewer page can show how it ended. */
const LINGER_MS = 1500;
/** Time for the last lines to be written. Whatever was left half started then ends with this process. */
const EXIT_AFTER_MS = { interrupted: 50, otherwise: 1000 };

export async function run(file: string, flags: RunFlags, signal: AbortSignal): Promise<void> {
  natsOptionsOf(flags);
  if (!flags.simulate) checkGameFlags(flags);
  const components = new Components(signal);
  let state: State | undefined;
  let build: Build | undefined;
  let outcome: Outcome | undefined;
  try {
    const reading = loadInput(file, { ...flags, margin: flags.margin ?? 'auto' }, { durations: 'minecraft' });
    const { instance, plan } = await components.guard(reading);
    state = await openState(instance, flags);
    const job = plan
      ? { plan: { ...plan, instance: titled(plan.instance, file) } as AnyPlan }
      : { instance: titled(instance, file) };
    build = new Build(job, flags, state, components);
    outcome = await build.first();
    printOutcome(outcome, build, flags);
    if (flags.stay && outcome.status === 'built') await build.stay(outcome.mission);
    if (build.watched) await sleep(LINGER_MS, signal);
  } catch (error) {
    if (!signal.aborted) throw error;
    build?.reporter.close();
    if (!outcome || build?.isUnfinished) printInterruption(build, flags.json === true && !outcome);
  } finally {
    build?.reporter.close();
    if (build?.isUnfinished)
      note(`To go on${file === '-' ? ', with the same input' : ''}: ${continueCommand(flags, state!)}`);
    await build?.withdraw();
    await components.stop();
    if (!build?.isUnfinished) state?.discard();
    setTimeout(() => process.exit(), EXIT_AFTER_MS[signal.aborted ? 'interrupted' : 'otherwise']).unref();
  }
}

/** The viewer and the monitor show a structure's name. One that has none gets its file's. */
function titled(instance: AnyInstance, file: string): AnyInstance {
  return instance.name !== undefined || file === '-' ? instance : { ...instance, name: parse(file).name };
}

function openState(instance: AnyInstance, flags: RunFlags): Promise<State> {
  const { origin } = flags;
  const record = {
    structure: fingerprintOf(instance),
    nats: flags.nats === undefined ? 'embedded' : 'own',
    game: flags.simulate ? 'simulated' : flags.server ? 'own' : 'embedded',
    origin: origin && `${origin.x},${origin.y},${origin.z}`,
    mission: checkName('mission', flags.mission ?? newName(instance.name)),
    // A crew of its own, so that other roles on a shared NATS server take part only if they name the mission.
    crew: newName('run'),
  } as const;
  return State.open(flags.state, record, flags.mission);
}

/** A mission that was not built sets the exit code. */
function printOutcome(outcome: Outcome, { resumed, repairs }: Build, { json }: RunFlags): void {
  if (outcome.status !== 'built') {
    note(`mound: ${describeOutcome(outcome)}`);
    process.exitCode = 1;
  } else if (!json) {
    print(describeOutcome(outcome));
  }
  if (json) printJson({ ...outcome, resumed, repairs });
}

function printInterruption(build: Build | undefined, json: boolean): void {
  const pulse = build?.reporter.pulse;
  const progress = pulse ? `, with at least ${pulse.done} of ${pulse.total} actions done` : '';
  note(`mound: interrupted${build?.isUnfinished ? progress : ' before building began'}`);
  process.exitCode = 1;
  if (json) printJson({ status: 'failed', error: 'interrupted' });
}
