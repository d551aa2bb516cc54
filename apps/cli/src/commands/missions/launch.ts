// Implements `mound planner`, `coordinator`, `agent` and `world`. The role runs in the command's own process, so that
// signals reach it; only `mound agent --count` above 1 starts child processes.
import { checkName, newName } from '@mound/mission/bus';
import { InputError, messageOf } from '@mound/model/core';
import { createLog, errorOf, loadRole, logsJson, type RoleContext } from '@mound/mission/supervisor';
import type {
  AgentSettings,
  CoordinatorSettings,
  RoleSettings,
  PlannerSettings,
  Published,
  WorldSettings,
} from '@mound/mission/role-settings';
import type { PlanOptions } from '@mound/planning/portfolio';
import { loadInput } from '../../input';
import { natsOptionsOf } from '../../nats';
import { note, print, printJson } from '../../output';
import { solvingFlagsOf } from '../../solving';
import { coordinationOf, simulationOf, type CoordinationFlags } from './flags';
import { openGame } from './game';
import type { GameFlags } from './game-flags';
import { interruption, whenAborted } from './interrupt';
import { describePublished } from './report';
import type { AgentFlags, RoleFlags, PlannerFlags } from './flag-types';
import { AgentPool } from './agent-pool';

/** Libraries may hold timers and sockets after a role is done. */
const EXIT_AFTER_MS = 1000;
/** A crew's coordinator passes over missions of a newer protocol without a word, so the planner says it. */
const VOXEL_NOTE =
  'Voxel missions need protocol version 2: a coordinator that knows only version 1 will not take this one.';

/** In a log of JSON lines, the error that ends a role is one of them. */
function endWith(error: unknown, log: ReturnType<typeof createLog>, printsJson = false): void {
  if (!logsJson()) throw error;
  log(messageOf(error), 'error');
  if (printsJson) printJson({ status: 'failed', error: messageOf(error) });
  process.exitCode = error instanceof InputError ? 2 : 1;
}

interface LaunchOptions extends Partial<RoleContext> {
  readonly json?: boolean;
  /** Awaited once the role is done, before the process is made to exit. */
  readonly cleanUp?: () => Promise<void>;
}

async function launch<Settings>(
  name: string,
  settings: Settings,
  { json, cleanUp, ...context }: LaunchOptions = {},
): Promise<void> {
  const log = createLog(name, settings, note);
  const failure = await loadRole<Settings>(name)(settings, {
    signal: interruption(),
    log,
    notifyParent: () => undefined,
    ...context,
  });
  await cleanUp?.();
  setTimeout(() => process.exit(), EXIT_AFTER_MS).unref();
  if (failure) endWith(errorOf(failure), log, json);
}

function roleSettingsOf(flags: RoleFlags): RoleSettings {
  const { mission, crew, stay, patience } = flags;
  if (mission !== undefined) checkName('mission', mission);
  return { nats: natsOptionsOf(flags), mission, crew: checkName('crew', crew), stay, patienceSeconds: patience };
}

export async function launchPlanner(file: string, flags: PlannerFlags): Promise<void> {
  const nats = natsOptionsOf(flags);
  const crew = checkName('crew', flags.crew);
  const { instance, plan } = await loadInput(file, flags, { durations: 'minecraft' });
  const mission = checkName('mission', flags.mission ?? newName(instance.name));
  const notifyParent = (update: unknown): void => {
    if (flags.json) printJson({ mission, ...(update as Published) });
    else print(`Published mission ${mission}. ${describePublished(update as Published)}`);
    if (instance.rules === 'voxel') createLog('planner', { mission }, note)(VOXEL_NOTE);
  };
  const job = plan ? { plan } : { instance };
  await launch<PlannerSettings<PlanOptions>>(
    'planner',
    { nats, mission, crew, job, options: solvingFlagsOf(flags), patienceSeconds: flags.patience },
    { notifyParent, json: flags.json },
  );
}

export function launchCoordinator(flags: RoleFlags & CoordinationFlags): Promise<void> {
  return launch<CoordinatorSettings>('coordinator', { ...roleSettingsOf(flags), ...coordinationOf(flags) });
}

export async function launchAgents(flags: AgentFlags): Promise<void> {
  const settings = { ...roleSettingsOf(flags), server: flags.server };
  const simulation = simulationOf(flags);
  if (flags.count === 1)
    return launch<AgentSettings>('agent', {
      ...settings,
      simulation: simulation && { ...simulation, agentsInProcess: 1 },
    });
  const log = createLog('agent', settings, note);
  const pool = new AgentPool(flags.count, settings, simulation, (index) => ({
    onLog: (line) => note(logsJson() ? line : `[${index}] ${line}`),
    onRestart: (cause) => log(`[${index}] died (${cause}), and is started again`),
  }));
  await Promise.race([pool.ended, whenAborted(interruption())])
    .finally(() => pool.stop())
    .catch((error: unknown) => endWith(error, log));
}

export async function launchWorld(flags: RoleFlags & GameFlags): Promise<void> {
  const roleSettings = roleSettingsOf(flags);
  const signal = interruption();
  const game = await openGame(flags);
  createLog('world', roleSettings, note)(game.announcement);
  const stopping = new AbortController();
  const serving = launch<WorldSettings>(
    'world',
    { ...roleSettings, game: game.settings },
    { signal: stopping.signal, cleanUp: () => game.stop() },
  );
  await Promise.race([serving, game.ended ?? serving, whenAborted(signal)]).finally(() => {
    stopping.abort();
    return serving;
  });
}
