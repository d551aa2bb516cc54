// Runs a role in this very process, so that a signal to `mound agent` reaches the agent.
import { checkName, newName } from '@mound/mission/bus';
import { errorOf, loadRole, type RoleContext } from '@mound/mission/supervisor';
import type {
  AgentSettings,
  CoordinatorSettings,
  Duty,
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
import type { AgentFlags, DutyFlags, PlannerFlags } from './roles';
import { Team } from './team';

/** Libraries may hold timers and sockets after a role is done. */
const EXIT_AFTER_MS = 1000;

async function launch<Settings>(name: string, settings: Settings, context: Partial<RoleContext> = {}): Promise<void> {
  const failure = await loadRole<Settings>(name)(settings, {
    signal: interruption(),
    log: note,
    tell: () => undefined,
    ...context,
  });
  setTimeout(() => process.exit(), EXIT_AFTER_MS).unref();
  if (failure) throw errorOf(failure);
}

function dutyOf(flags: DutyFlags): Duty {
  const { mission, crew, stay, patience } = flags;
  if (mission !== undefined) checkName('mission', mission);
  return { nats: natsOptionsOf(flags), mission, crew: checkName('crew', crew), stay, patienceSeconds: patience };
}

export async function launchPlanner(file: string, flags: PlannerFlags): Promise<void> {
  const nats = natsOptionsOf(flags);
  const crew = checkName('crew', flags.crew);
  const { instance, plan } = await loadInput(file, flags, { durations: 'minecraft' });
  const mission = checkName('mission', flags.mission ?? newName(instance.name));
  const tell = (news: unknown): void => {
    if (flags.json) printJson({ mission, ...(news as Published) });
    else print(`Published mission ${mission}. ${describePublished(news as Published)}`);
  };
  const job = plan ? { plan } : { instance };
  await launch<PlannerSettings<PlanOptions>>(
    'planner',
    { nats, mission, crew, job, options: solvingFlagsOf(flags) },
    { tell },
  );
}

export function launchCoordinator(flags: DutyFlags & CoordinationFlags): Promise<void> {
  return launch<CoordinatorSettings>('coordinator', { ...dutyOf(flags), ...coordinationOf(flags) });
}

export async function launchAgents(flags: AgentFlags): Promise<void> {
  const settings = { ...dutyOf(flags), server: flags.server };
  const simulation = simulationOf(flags);
  if (flags.count === 1)
    return launch<AgentSettings>('agent', { ...settings, simulation: simulation && { ...simulation, bodies: 1 } });
  const team = new Team(flags.count, settings, simulation, (index) => ({
    onLog: (text) => note(`[${index}] ${text}`),
    onRestart: (cause) => note(`[${index}] died (${cause}), and is started again`),
  }));
  await Promise.race([team.ended, whenAborted(interruption())]).finally(() => team.stop());
}

export async function launchWorld(flags: DutyFlags & GameFlags): Promise<void> {
  const duty = dutyOf(flags);
  const signal = interruption();
  const game = await openGame(flags);
  try {
    note(game.greeting);
    const stopping = new AbortController();
    const serving = launch<WorldSettings>('world', { ...duty, game: game.settings }, { signal: stopping.signal });
    await Promise.race([serving, game.ended ?? serving, whenAborted(signal)]).finally(() => {
      stopping.abort();
      return serving;
    });
  } finally {
    await game.stop();
  }
}
