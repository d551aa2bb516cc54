// Implements `mound run`: starts the servers and roles, restarts those that die, and always stops them in reverse
// order.
import { setTimeout } from 'node:timers/promises';
import { awaitEnd, awaitMission, Bus, checkName, sleep, newName, summarize } from '@mound/mission/bus';
import type { MissionSummary, NatsOptions } from '@mound/mission/bus';
import { InputError, MoundError } from '@mound/model/core';
import type { Address } from '@mound/minecraft/common';
import { startNatsServer } from '@mound/mission/nats-server';
import { hasEnded } from '@mound/mission/protocol';
import { Child, type ChildOptions } from '@mound/mission/supervisor';
import type {
  CoordinatorSettings,
  RoleSettings,
  PlannerSettings,
  PlanningJob,
  Published,
  WorldSettings,
} from '@mound/mission/role-settings';
import type { PlanOptions } from '@mound/planning/portfolio';
import type { ViewerSettings } from '@mound/viewing/recording';
import { loadInput } from '../../input';
import { natsOptionsOf } from '../../nats';
import { solvingFlagsOf } from '../../solving';
import { coordinationOf, simulationOf, VOXEL_PLANNING_SECONDS } from './flags';
import { checkGameFlags, openGame } from './game';
import { interruption, whenAborted } from './interrupt';
import { describeOutcome, describePublished, printOutcome, Reporter } from './report';
import type { RunFlags } from './flag-types';
import { sendCommand } from './send-command';
import { AgentPool } from './agent-pool';

const ABORT_WITHIN_MS = 1500;
/** How long to stay up after the mission, so that an open viewer page can show how it ended. */
const LINGER_MS = 1500;

interface Component {
  readonly ended?: Promise<unknown>;
  stop(): Promise<unknown>;
}

export async function run(file: string, flags: RunFlags): Promise<void> {
  const nats = natsOptionsOf(flags);
  if (!flags.simulate) checkGameFlags(flags);
  const { instance, plan } = await loadInput(file, flags, { durations: 'minecraft' });
  const mission = checkName('mission', flags.mission ?? newName(instance.name));
  const supervisor = new Supervisor(flags, nats, mission);
  try {
    await supervisor.build(plan ? { plan } : { instance });
  } finally {
    await supervisor.stop();
  }
}

/** A real build should start soon, so a voxel plan is improved only briefly, unless the user sets a limit. */
function searchOf(job: PlanningJob, flags: RunFlags): Pick<PlannerSettings<PlanOptions>, 'options' | 'enoughSeconds'> {
  const options = solvingFlagsOf(flags);
  const isVoxel = 'instance' in job && job.instance.rules === 'voxel';
  if (!isVoxel || options.timeLimit !== undefined || options.iterations !== undefined) return { options };
  return { options, enoughSeconds: VOXEL_PLANNING_SECONDS };
}

class Supervisor {
  private readonly signal = interruption();
  private readonly reporter = new Reporter();
  /** A unique crew name, so that other roles on a shared NATS server take part only if they name the mission. */
  private readonly crew = newName('run');
  private readonly components: Component[] = [];
  /** Rejects when the first component fails. */
  private readonly failure: Promise<never>;
  private fail!: (error: unknown) => void;
  private bus!: Bus;
  private watched = false;
  private server: Address | undefined;
  /** The mission under way, which must not be left open on a NATS that outlives the run. */
  private current: string | undefined;

  constructor(
    private readonly flags: RunFlags,
    private nats: NatsOptions,
    private readonly mission: string,
  ) {
    this.failure = new Promise((_resolve, reject) => (this.fail = reject));
    this.failure.catch(() => undefined);
  }

  async build(job: PlanningJob): Promise<void> {
    const { flags, mission, crew, reporter } = this;
    await this.connect();
    if (await summarize(this.bus.mission(mission)))
      throw new InputError(`there is a mission ${mission} already: choose another name`);
    reporter.say(`Mission ${mission} on ${this.bus.address}`);
    reporter.watch(this.bus, mission);

    let published: Published | undefined;
    const planner = this.start<PlannerSettings<PlanOptions>>(
      'planner',
      { nats: this.nats, mission, crew, job, ...searchOf(job, flags) },
      { onLog: reporter.say, onUpdate: (update) => (published = update as Published) },
    );
    this.current = mission;
    await this.startRoles();
    await this.guard(planner.ended);
    if (published) reporter.say(describePublished(published));

    const summary = await this.buildMission((await this.guard(summarize(this.bus.mission(mission))))!);
    printOutcome(summary, flags.json, published);
    if (flags.stay && summary.state === 'BUILT') await this.stay();
    else if (this.watched) await sleep(LINGER_MS, this.signal);
  }

  async stop(): Promise<void> {
    this.reporter.stop();
    if (this.current !== undefined && this.bus.connected) {
      const abandoning = this.abandon(this.current).catch(() => undefined);
      await Promise.race([abandoning, setTimeout(2 * ABORT_WITHIN_MS, undefined, { ref: false })]);
    }
    for (const component of this.components.reverse()) await component.stop();
  }

  private async connect(): Promise<void> {
    if (this.flags.nats === undefined) {
      const { token, user, password } = this.nats;
      const authorization = token ? { token } : user && password ? { user, password } : undefined;
      const server = this.register(
        await startNatsServer({ ...this.flags.natsListen, authorization, onRestart: this.reporter.say }),
      );
      this.nats = { url: server.url, ...authorization };
    }
    this.bus = await Bus.connect(this.nats, { name: 'mound run', patienceSeconds: this.flags.patience });
    this.register({ stop: () => this.bus.close() });
  }

  private async startRoles(): Promise<void> {
    const { flags, reporter } = this;
    const roleSettings = { ...this.roleSettingsFor(this.mission), ...(flags.stay && { mission: undefined }) };
    this.start<CoordinatorSettings>('coordinator', {
      ...roleSettings,
      ...coordinationOf(flags),
      simulated: flags.simulate === true,
    });
    if (flags.viewer) this.startViewer();
    if (flags.simulate) return;
    const game = this.register(await openGame(flags));
    reporter.say(game.announcement);
    this.server = game.settings.server;
    this.start<WorldSettings>('world', { ...roleSettings, game: game.settings });
  }

  private startViewer(): void {
    const settings = { nats: this.nats, mission: this.mission, crew: this.crew, port: this.flags.viewerPort };
    const viewer: Child<ViewerSettings> = this.start('viewer', settings, {
      onUpdate: (update) => {
        const { url, watched } = update as { url?: string; watched?: boolean };
        this.watched ||= watched === true;
        if (url === undefined) return;
        // A restarted viewer must use the same port, so that open pages can reconnect.
        viewer.settings = { ...settings, port: Number(new URL(url).port) };
        this.reporter.say(`Watch in a browser: ${url}`);
      },
    });
  }

  /** Starts a mission's agents, and waits for its end. */
  private async buildMission({ id, agents }: MissionSummary): Promise<MissionSummary> {
    const { flags } = this;
    this.current = id;
    const pool = this.register(
      new AgentPool(
        flags.count ?? agents,
        { ...this.roleSettingsFor(id), server: this.server },
        simulationOf(flags),
        () => this.restarts('agent'),
      ),
    );
    const mission = this.bus.mission(id);
    // A process that hangs is not restarted, since it has not died. A spare takes its agent instead.
    const unlisten = mission.listen('pulse', ({ state, absent, idleSeconds, leaseSeconds }) => {
      const isStuck = state === 'BUILDING' && idleSeconds > 2 * leaseSeconds;
      if (isStuck && flags.count === undefined) pool.keepSpares(absent.length);
    });
    const summary = (await this.guard(awaitEnd(mission, this.signal)).finally(unlisten))!;
    this.current = undefined;
    this.reporter.stop();
    await pool.stop();
    return summary;
  }

  private async stay(): Promise<void> {
    const { reporter, signal } = this;
    reporter.say('Staying up. Ctrl-C ends the run.');
    try {
      for (;;) {
        const next = (await this.guard(awaitMission(this.bus, this.crew, signal)))!;
        reporter.say(`Mission ${next.id}`);
        reporter.watch(this.bus, next.id);
        reporter.say(describeOutcome(await this.buildMission(next)));
      }
    } catch (error) {
      if (!signal.aborted) throw error;
    }
  }

  private async abandon(id: string): Promise<void> {
    const mission = this.bus.mission(id);
    const summary = await summarize(mission);
    if (!summary || summary.state === 'PLANNING' || hasEnded(summary.state)) return;
    await sendCommand(mission, 'ABORT', 'mound run was stopped', ABORT_WITHIN_MS);
  }

  /** Sets `stay`, so that a child outlives its mission and exits by itself only on an error of its own. */
  private roleSettingsFor(mission: string): RoleSettings {
    return { nats: this.nats, mission, crew: this.crew, stay: true, patienceSeconds: this.flags.patience };
  }

  private start<Settings>(name: string, settings: Settings, options: ChildOptions = {}): Child<Settings> {
    return this.register(new Child(name, settings, { ...this.restarts(name), ...options }));
  }

  private restarts(name: string): ChildOptions {
    return {
      onRestart: (cause) => this.reporter.say(`fault: the ${name} process died (${cause}), and is started again`),
    };
  }

  private register<T extends Component>(component: T): T {
    this.components.push(component);
    component.ended?.catch(this.fail);
    return component;
  }

  /** Awaits `work`, but throws if a component fails or the user interrupts first. */
  private async guard<T>(work: Promise<T>): Promise<T> {
    const result = await Promise.race([work, this.failure, whenAborted(this.signal)]);
    if (this.signal.aborted) throw new MoundError('interrupted');
    return result as T;
  }
}
