// Starts the servers of `mound run`, and for one mission at a time its roles. It restarts those that die.
import { awaitEnd, Bus, fetchPlan, missionLostError, sleep, summarize } from '@mound/mission/bus';
import type { Mission, MissionSummary, NatsOptions } from '@mound/mission/bus';
import { extentOf, InputError, InvalidPlanError, type AnyInstance, type AnyPlan } from '@mound/model/core';
import type { Position } from '@mound/minecraft/common';
import { Child, type ChildOptions } from '@mound/mission/supervisor';
import type { CoordinatorSettings, GameSettings, PlannerSettings } from '@mound/mission/role-settings';
import type { RoleSettings, WorldSettings } from '@mound/mission/role-settings';
import type { PlanOptions } from '@mound/planning/portfolio';
import type { ViewerSettings } from '@mound/viewing/recording';
import { natsOptionsOf } from '../../../nats';
import { AgentPool } from '../agent-pool';
import type { RunFlags } from '../flag-types';
import { coordinationOf, simulationOf } from '../flags';
import { openGame, gameVersionFor } from '../game';
import type { Components } from './components';
import { resignLeases } from './earlier';
import { startNatsOnStore } from './nats-store';
import type { Reporter } from './reporter';
import type { State } from './state';

/** How long NATS has after Ctrl-C to say whether the build is done. */
const LAST_LOOK_MS = 300;

export interface Assignment {
  readonly mission: string;
  /** Absent if the mission has its plan. */
  readonly planning?: Pick<PlannerSettings<PlanOptions>, 'job' | 'options' | 'enoughSeconds' | 'repairs'>;
  /** Absent if the world is to put the site beside the others. */
  readonly site?: { readonly origin: Position; readonly takesOver: boolean };
  /** Given if the plan will come soon: this many agents load the game's code meanwhile. */
  readonly agents?: number;
  /** In place of the flag's. */
  readonly sync?: RunFlags['sync'];
}

const lastLook = <T>(reading: Promise<T>): Promise<T | undefined> =>
  Promise.race([reading.catch(() => undefined), sleep(LAST_LOOK_MS).then(() => undefined)]);

export class Supervisor {
  bus!: Bus;
  /** Whether a page of the viewer has been opened. */
  watched = false;
  private nats: NatsOptions;
  private gameSettings: GameSettings | undefined;
  private viewer: Child<ViewerSettings> | undefined;
  private world: Child<WorldSettings> | undefined;

  constructor(
    private readonly flags: RunFlags,
    private readonly state: State,
    private readonly components: Components,
    private readonly reporter: Reporter,
    private readonly instance: AnyInstance,
  ) {
    this.nats = natsOptionsOf(flags);
  }

  async connect(): Promise<void> {
    const { flags, components, reporter } = this;
    if (flags.nats === undefined) {
      const { token, user, password } = this.nats;
      const authorization = token ? { token } : user && password ? { user, password } : undefined;
      const options = {
        ...flags.natsListen,
        authorization,
        onRestart: reporter.say,
        onFetch: reporter.say,
        signal: components.signal,
      };
      // The embedded world is laid again from the journal. The user's own must never be ahead of it.
      const starting = startNatsOnStore(this.state.natsFolder!, flags.server ? 'always' : '1s', options);
      this.nats = { url: (await components.start('servers', starting)).url, ...authorization };
    }
    const how = { name: 'mound run', patienceSeconds: flags.patience, onWait: reporter.say };
    this.bus = await components.guard(Bus.connect(this.nats, how));
    components.add('clients', { stop: () => this.bus.close() });
  }

  /** Starts the embedded server, or checks the user's, at the first call. */
  async game(): Promise<GameSettings> {
    if (this.gameSettings) return this.gameSettings;
    const { flags, state } = this;
    const gameVersion = flags.gameVersion ?? (flags.server ? undefined : await gameVersionFor(this.instance));
    const game = await this.components.start('servers', openGame({ ...flags, gameVersion }, state.folder));
    this.reporter.say(game.announcement);
    return (this.gameSettings = game.settings);
  }

  /** Sees a mission through to its end. Unless the assignment has `agents`, none starts before `onPlan` is done. */
  async carryOut(
    { mission: id, planning, site, agents, sync = this.flags.sync }: Assignment,
    onPlan: (plan: AnyPlan) => Promise<void>,
  ): Promise<{ summary: MissionSummary; plan: AnyPlan; origin?: Position }> {
    const { flags, components, reporter, nats } = this;
    const { crew } = this.state.record;
    const mission = this.bus.mission(id);
    // A wrong address must show before a mission is opened.
    if (flags.server && !flags.simulate) await this.game();
    const earlier = planning ? undefined : (await components.guard(summarize(mission)))?.progress;
    const planner =
      planning &&
      this.start<PlannerSettings<PlanOptions>>(
        'planner',
        { nats, mission: id, crew, patienceSeconds: flags.patience, ...planning },
        { onLog: reporter.say },
      );
    if (earlier) {
      // With --count, some agents may be other machines', and still at work.
      const unlisten = mission.listen('pulse', ({ epoch }) => {
        if (epoch <= earlier.epoch) return;
        unlisten();
        resignLeases(mission, earlier, flags.count === undefined);
      });
    }
    const coordinator = this.start<CoordinatorSettings>(
      'coordinator',
      { ...this.roleSettingsFor(id), ...coordinationOf({ ...flags, sync }), simulated: flags.simulate === true },
      { slot: crew },
    );
    this.startViewer(id);
    if (site || !this.world) await this.startWorld(id, site);
    let pool = agents === undefined ? undefined : this.startAgents(id, agents);
    if (planner) await components.guard(planner.ended);
    const validated = await components.guard(fetchPlan(mission)).catch(async (error: unknown) => {
      if (!(error instanceof InvalidPlanError || error instanceof InputError)) throw error;
      // Anyone may publish a plan for the crew. The coordinator refuses it too, and ends the mission.
      const { reason } = (await components.guard(awaitEnd(mission, components.signal)))!;
      await components.remove(pool, coordinator);
      throw new InputError(`the mission failed: ${reason}`);
    });
    if (!validated) throw missionLostError(mission);
    const { plan } = validated;
    await components.guard(onPlan(plan));

    pool ??= this.startAgents(id, plan.agents.length);
    const unlisten = this.keepSpares(mission, pool, earlier === undefined);
    const summary = await this.endOf(mission).finally(unlisten);
    reporter.stop();
    const built = await components.guard(mission.latest('site')).catch((error: unknown) => {
      if (!components.signal.aborted) throw error;
      return lastLook(mission.latest('site'));
    });
    if (built) this.noteSite(built.origin, extentOf(plan.instance).width);
    await components.remove(pool, coordinator, planner);
    return { summary, plan, origin: (built ?? site)?.origin };
  }

  /** Keeps the viewer and the world up for further missions, also if this run has built nothing. */
  async stay(mission: string): Promise<void> {
    this.startViewer(mission);
    if (!this.world) await this.startWorld(mission);
  }

  async stopWorld(): Promise<void> {
    await this.components.remove(this.world);
    this.world = undefined;
  }

  /** A build that is done counts as built, even if Ctrl-C comes before this process has heard of that. */
  private async endOf(mission: Mission): Promise<MissionSummary> {
    const { components } = this;
    try {
      return (await components.guard(awaitEnd(mission, components.signal)))!;
    } catch (error) {
      const summary = components.signal.aborted ? await lastLook(summarize(mission)) : undefined;
      if (summary?.state === 'BUILT') return summary;
      throw error;
    }
  }

  private startAgents(mission: string, needed: number): AgentPool {
    const { flags } = this;
    const settings = { ...this.roleSettingsFor(mission), server: this.gameSettings?.server };
    const pool = new AgentPool(flags.count ?? needed, settings, simulationOf(flags), () => this.restarts('agent'));
    return this.components.add('clients', pool);
  }

  private noteSite({ x }: Position, width: number): void {
    const eastEdge = Math.max(x + width - 1, this.state.record.eastEdge ?? -Infinity);
    this.state.update({ eastEdge });
    if (this.world) this.world.settings = { ...this.world.settings, eastEdge };
  }

  private async startWorld(mission: string, site?: Assignment['site']): Promise<void> {
    if (this.flags.simulate) return;
    await this.stopWorld();
    this.world = this.start<WorldSettings>('world', {
      ...this.roleSettingsFor(mission),
      ...(this.flags.stay && { mission: undefined }),
      game: await this.game(),
      site: site && { mission, ...site },
      eastEdge: this.state.record.eastEdge,
    });
  }

  private startViewer(mission: string): void {
    if (!this.flags.viewer || this.viewer) return;
    const settings = { nats: this.nats, mission, crew: this.state.record.crew, port: this.flags.viewerPort };
    this.viewer = this.start<ViewerSettings>('viewer', settings, {
      onUpdate: (update) => {
        const { url, watched } = update as { url?: string; watched?: boolean };
        this.watched ||= watched === true;
        if (url === undefined) return;
        // A restarted viewer must use the same port, so that open pages can reconnect.
        this.viewer!.settings = { ...settings, port: Number(new URL(url).port) };
        this.reporter.say(`Watch in a browser: ${url}`);
      },
    });
  }

  /** A process that hangs is not restarted, since it has not died. A spare takes its agent instead. */
  private keepSpares(mission: Mission, pool: AgentPool, gathers: boolean): () => void {
    // A resumed mission is building while its agents are still starting.
    let hasGathered = gathers;
    return mission.listen('pulse', ({ state, absent, idleSeconds, leaseSeconds }) => {
      hasGathered ||= absent.length === 0;
      const isStuck = hasGathered && state === 'BUILDING' && idleSeconds > 2 * leaseSeconds;
      if (isStuck && this.flags.count === undefined) pool.keepSpares(absent.length);
    });
  }

  /** Sets `stay`, so that a child outlives its mission and exits by itself only on an error of its own. */
  private roleSettingsFor(mission: string): RoleSettings {
    return { nats: this.nats, mission, crew: this.state.record.crew, stay: true, patienceSeconds: this.flags.patience };
  }

  private start<Settings>(name: string, settings: Settings, options: ChildOptions = {}): Child<Settings> {
    return this.components.add('clients', new Child(name, settings, { ...this.restarts(name), ...options }));
  }

  private restarts(name: string): ChildOptions {
    return {
      onRestart: (cause) => this.reporter.say(`fault: the ${name} process died (${cause}), and is started again`),
    };
  }
}
