// `mound run`: starts every part, keeps them alive, and stops them in the reverse order whatever happens.
import { setTimeout } from 'node:timers/promises';
import { awaitEnd, awaitMission, Bus, checkName, nap, newName, summarize } from '@mound/mission/bus';
import type { MissionSummary, NatsOptions } from '@mound/mission/bus';
import { InputError, MoundError } from '@mound/model/core';
import type { Address } from '@mound/minecraft/common';
import { startNatsServer } from '@mound/mission/nats-server';
import { hasEnded } from '@mound/mission/protocol';
import { Child, type ChildOptions } from '@mound/mission/supervisor';
import type {
  CoordinatorSettings,
  Duty,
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
import { coordinationOf, simulationOf } from './flags';
import { checkGameFlags, openGame } from './game';
import { interruption, whenAborted } from './interrupt';
import { describeOutcome, describePublished, printOutcome, Reporter } from './report';
import type { RunFlags } from './run';
import { order } from './steer';
import { Team } from './team';

const ABORT_WITHIN_MS = 1500;
/** For an open page to show how the mission ended. */
const LINGER_MS = 1500;

interface Part {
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

class Supervisor {
  private readonly signal = interruption();
  private readonly reporter = new Reporter();
  /** Its own, so that no stray role on a shared NATS takes part unless it names the mission. */
  private readonly crew = newName('run');
  private readonly parts: Part[] = [];
  /** Rejects with the first part that fails. */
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
      { nats: this.nats, mission, crew, job, options: solvingFlagsOf(flags) },
      { onLog: reporter.say, onNews: (news) => (published = news as Published) },
    );
    this.current = mission;
    await this.startCrew();
    await this.guard(planner.ended);
    if (published) reporter.say(describePublished(published));

    const summary = await this.see((await this.guard(summarize(this.bus.mission(mission))))!);
    printOutcome(summary, flags.json, published);
    if (flags.stay && summary.state === 'BUILT') await this.stay();
    else if (this.watched) await nap(LINGER_MS, this.signal);
  }

  async stop(): Promise<void> {
    this.reporter.stop();
    if (this.current !== undefined && this.bus.connected) {
      const abandoning = this.abandon(this.current).catch(() => undefined);
      await Promise.race([abandoning, setTimeout(2 * ABORT_WITHIN_MS, undefined, { ref: false })]);
    }
    for (const part of this.parts.reverse()) await part.stop();
  }

  private async connect(): Promise<void> {
    if (this.flags.nats === undefined) {
      const { token, user, password } = this.nats;
      const authorization = token ? { token } : user && password ? { user, password } : undefined;
      const server = this.keep(
        await startNatsServer({ ...this.flags.natsListen, authorization, onRestart: this.reporter.say }),
      );
      this.nats = { url: server.url, ...authorization };
    }
    this.bus = await Bus.connect(this.nats, { name: 'mound run', patienceSeconds: this.flags.patience });
    this.keep({ stop: () => this.bus.close() });
  }

  private async startCrew(): Promise<void> {
    const { flags, reporter } = this;
    const duty = { ...this.dutyFor(this.mission), ...(flags.stay && { mission: undefined }) };
    this.start<CoordinatorSettings>('coordinator', {
      ...duty,
      ...coordinationOf(flags),
      simulated: flags.simulate === true,
    });
    if (flags.viewer) this.startViewer();
    if (flags.simulate) return;
    const game = this.keep(await openGame(flags));
    reporter.say(game.greeting);
    this.server = game.settings.server;
    this.start<WorldSettings>('world', { ...duty, game: game.settings });
  }

  private startViewer(): void {
    const settings = { nats: this.nats, mission: this.mission, crew: this.crew, port: this.flags.viewerPort };
    const viewer: Child<ViewerSettings> = this.start('viewer', settings, {
      onNews: (news) => {
        const { url, watched } = news as { url?: string; watched?: boolean };
        this.watched ||= watched === true;
        if (url === undefined) return;
        // Open pages reconnect to a later life only on the same port.
        viewer.settings = { ...settings, port: Number(new URL(url).port) };
        this.reporter.say(`Watch in a browser: ${url}`);
      },
    });
  }

  /** Starts a mission's agents, and waits for its end. */
  private async see({ id, agents }: MissionSummary): Promise<MissionSummary> {
    const { flags } = this;
    this.current = id;
    const team = this.keep(
      new Team(flags.count ?? agents, { ...this.dutyFor(id), server: this.server }, simulationOf(flags), () =>
        this.restarts('agent'),
      ),
    );
    const mission = this.bus.mission(id);
    // A process that hangs is not restarted, since it has not died. A spare takes its agent instead.
    const unlisten = mission.listen('pulse', ({ state, absent, idleSeconds, leaseSeconds }) => {
      const isStuck = state === 'BUILDING' && idleSeconds > 2 * leaseSeconds;
      if (isStuck && flags.count === undefined) team.keepSpares(absent.length);
    });
    const summary = (await this.guard(awaitEnd(mission, this.signal)).finally(unlisten))!;
    this.current = undefined;
    this.reporter.stop();
    await team.stop();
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
        reporter.say(describeOutcome(await this.see(next)));
      }
    } catch (error) {
      if (!signal.aborted) throw error;
    }
  }

  private async abandon(id: string): Promise<void> {
    const mission = this.bus.mission(id);
    const summary = await summarize(mission);
    if (!summary || summary.state === 'PLANNING' || hasEnded(summary.state)) return;
    await order(mission, 'ABORT', 'mound run was stopped', ABORT_WITHIN_MS);
  }

  /** Children stay after their mission, so that one which ends by itself has a failure of its own to tell. */
  private dutyFor(mission: string): Duty {
    return { nats: this.nats, mission, crew: this.crew, stay: true, patienceSeconds: this.flags.patience };
  }

  private start<Settings>(name: string, settings: Settings, options: ChildOptions = {}): Child<Settings> {
    return this.keep(new Child(name, settings, { ...this.restarts(name), ...options }));
  }

  private restarts(name: string): ChildOptions {
    return {
      onRestart: (cause) => this.reporter.say(`fault: the ${name} process died (${cause}), and is started again`),
    };
  }

  private keep<T extends Part>(part: T): T {
    this.parts.push(part);
    part.ended?.catch(this.fail);
    return part;
  }

  /** Waits, unless a part fails or the user interrupts. */
  private async guard<T>(work: Promise<T>): Promise<T> {
    const result = await Promise.race([work, this.failure, whenAborted(this.signal)]);
    if (this.signal.aborted) throw new MoundError('interrupted');
    return result as T;
  }
}
