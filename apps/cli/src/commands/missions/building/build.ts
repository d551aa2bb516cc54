// Decides which missions a run carries out: a new one, one that an earlier run left, and those that repair damage.
import { awaitMission, deleteStream, fetchPlan, sleep, summarize } from '@mound/mission/bus';
import { blockOf, DEFAULT_ORIGIN, type Position } from '@mound/minecraft/common';
import { hasEnded } from '@mound/mission/protocol';
import type { PlanningJob } from '@mound/mission/role-settings';
import { extentOf, InputError, MoundError, type AnyInstance, type AnyPlan } from '@mound/model/core';
import { counted } from '@mound/model/formats';
import { solvingFlagsOf } from '../../../solving';
import type { RunFlags } from '../flag-types';
import { VOXEL_PLANNING_SECONDS } from '../flags';
import { describeOutcome, describePublished, outcomeOf, type Outcome } from '../report';
import { continueCommand, missionCommand } from './command-lines';
import type { Components } from './components';
import { findEarlier, repairName } from './earlier';
import { readSite, type PlacedInstance, type Repair } from './repair';
import { Reporter } from './reporter';
import type { State } from './state';
import { Supervisor, type Assignment } from './supervise';
import { describeLargerTeam, predictEnds, showSeconds, TimeLeft } from './timing';

/** How often one run plans anew for one structure. */
const MOST_REPAIRS = 5;
/** A small repair is soon done, so its plan is not improved for long. */
const PLANNING_SECONDS_PER_CHANGE = 0.02;
const WITHDRAW_MS = 300;

export class Build {
  readonly reporter = new Reporter();
  /** Whether this run goes on from an earlier one. */
  resumed = false;
  /** How many missions of this run began on a site that it had read. */
  repairs = 0;
  /** Whether there is a build that a later run could go on with. */
  isUnfinished: boolean;
  /** The mission that this run has opened, until its plan is there. */
  private unbegun: string | undefined;
  private readonly supervisor: Supervisor;
  private readonly input: PlacedInstance;

  constructor(
    private readonly job: PlanningJob,
    private readonly flags: RunFlags,
    private readonly state: State,
    private readonly components: Components,
  ) {
    this.input = { instance: 'plan' in job ? job.plan.instance : job.instance, origin: flags.origin ?? DEFAULT_ORIGIN };
    this.supervisor = new Supervisor(flags, state, components, this.reporter, this.input.instance);
    this.isUnfinished = state.record.placement !== undefined && state.record.outcome?.status !== 'built';
  }

  get watched(): boolean {
    return this.supervisor.watched;
  }

  /** Builds the structure that the command names. */
  async first(): Promise<Outcome> {
    await this.supervisor.connect();
    const start = await this.components.guard(this.start());
    const outcome = 'status' in start ? start : await this.carryOut(start, true);
    this.isUnfinished = false;
    return outcome;
  }

  /** Builds the plans that the viewer publishes, until Ctrl-C. */
  async stay(first: string): Promise<never> {
    const { supervisor, components, reporter } = this;
    for (let isFirst = true; ; isFirst = false) {
      components.signal.throwIfAborted();
      await supervisor.stay(first);
      if (isFirst) reporter.say('Staying up. Ctrl-C ends the run.');
      const next = await components.guard(awaitMission(supervisor.bus, this.state.record.crew, components.signal));
      this.isUnfinished = true;
      const outcome = await this.carryOut({ mission: next!.id }, false).catch((error: unknown) => {
        // An invalid plan, or a site that cannot be repaired, is no reason to take the other builds down.
        if (error instanceof InputError) return error;
        throw error;
      });
      this.isUnfinished = false;
      reporter.say(outcome instanceof InputError ? outcome.message : describeOutcome(outcome));
    }
  }

  /** A mission that nobody will go on with must not stay open on a NATS that outlives the run. */
  async withdraw(): Promise<void> {
    const { unbegun, supervisor, state } = this;
    if (unbegun === undefined || state.folder || this.isUnfinished) return;
    const mission = supervisor.bus.mission(unbegun);
    const deleting = summarize(mission).then((summary) =>
      hasEnded(summary?.state) ? undefined : deleteStream(mission),
    );
    await Promise.race([deleting.catch(() => undefined), sleep(WITHDRAW_MS)]);
  }

  /** The first mission to carry out, or the outcome if an earlier run has built it all. */
  private async start(): Promise<Assignment | Outcome> {
    const { flags, state, supervisor, reporter } = this;
    const { bus } = supervisor;
    const mayExist = state.isContinued || flags.mission !== undefined;
    const earlier = mayExist ? await findEarlier(bus, state) : undefined;
    const plan = (earlier && (await fetchPlan(bus.mission(earlier.id)))?.plan) ?? state.loadPlan();
    const { mission } = state.record;
    this.resumed = state.isContinued || plan !== undefined;
    if (!plan) {
      const readsFirst = flags.repair && flags.server && !flags.clear;
      return readsFirst
        ? this.assignRepair(mission, await this.read(this.input), true)
        : this.assign(mission, this.job);
    }

    const site = { instance: plan.instance, origin: await this.originOf(plan.instance, earlier?.id) };
    if (earlier && !hasEnded(earlier.state)) {
      if (earlier.progress && earlier.progress.simulated !== !!flags.simulate) {
        throw new InputError(`mission ${earlier.id} began ${flags.simulate ? 'without' : 'with'} --simulate`);
      }
      this.isUnfinished = true;
      state.update({ crew: earlier.crew });
      reporter.say('Going on with the plan of the earlier run.');
      if (earlier.state === 'PAUSED') {
        reporter.say(`It is paused, until: ${missionCommand('resume', flags, bus.address, earlier.id)}`);
      }
      const takesOver = earlier.repairs !== undefined || (!!flags.repair && !!flags.server && !flags.clear);
      return { mission: earlier.id, site: { origin: site.origin, takesOver } };
    }
    const outcome = earlier ? outcomeOf(earlier, plan) : state.record.outcome;
    if (outcome) return this.afterEnd(outcome, site);
    reporter.say('NATS no longer has the mission, so it begins again.');
    return flags.repair
      ? this.assignRepair(mission, await this.read(site), true)
      : this.assign(mission, { plan }, site.origin);
  }

  /** An earlier run's mission is over. */
  private async afterEnd(outcome: Outcome, site: PlacedInstance): Promise<Assignment | Outcome> {
    const { flags, state, reporter } = this;
    const { mission, status } = outcome;
    const afresh = state.folder && state.isContinued ? `remove ${state.folder} to start afresh` : 'choose another name';
    const advice = flags.simulate ? afresh : `give --repair to go on from the site as it stands, or ${afresh}`;
    this.isUnfinished = !!flags.repair && status !== 'built';
    if (!flags.repair && !state.isContinued) throw new InputError(`there is a mission ${mission} already: ${advice}`);
    if (!flags.repair && status !== 'built') throw new MoundError(`${describeOutcome(outcome)}. Now ${advice}`);
    const repair = flags.simulate ? undefined : await this.read(site);
    if (status === 'built' && !repair?.changes) {
      reporter.say(`An earlier run has finished mission ${mission}.`);
      return outcome;
    }
    if (flags.repair)
      return this.assignRepair(repairName(mission), repair!, true, status === 'built' ? undefined : mission);
    throw new MoundError(
      `mission ${mission} was built, but ${counted(repair!.changes, 'block')} changed since: ${advice}`,
    );
  }

  /** Where the grid of an earlier plan lies. It may have more rings than the one that was placed. */
  private async originOf(instance: AnyInstance, mission: string | undefined): Promise<Position> {
    const stored = mission === undefined ? undefined : await this.supervisor.bus.mission(mission).latest('site');
    const { input } = this;
    const { origin, width } = this.state.record.placement ?? { ...input, width: extentOf(input.instance).width };
    const rings = Math.floor((extentOf(instance).width - width) / 2);
    return stored?.origin ?? blockOf(origin, { x: -rings, y: -rings, z: 0 });
  }

  /** Carries out a mission, and with --repair those that mend its damage. `isFirst` is the command's own structure. */
  private async carryOut(first: Assignment, isFirst: boolean): Promise<Outcome> {
    const { flags, state, supervisor, components, reporter } = this;
    let buildSeconds = 0;
    let maxAgents = isFirst ? this.input.instance.maxAgents : undefined;
    for (let assignment = first, repairs = 0; ; repairs++) {
      const { mission } = assignment;
      this.announce(mission);
      this.unbegun = assignment.planning && mission;
      const { summary, plan, origin } = await supervisor.carryOut(assignment, (found) =>
        this.onPlan(found, assignment, isFirst),
      );
      const outcome = outcomeOf(summary, plan);
      if (isFirst) state.update({ outcome });
      buildSeconds += outcome.buildSeconds;
      const needsRepair = summary.state === 'FAILED' && summary.damaged;
      if (!needsRepair || !flags.repair || !origin || repairs === MOST_REPAIRS) {
        const gaveUp = needsRepair &&
          repairs === MOST_REPAIRS && { error: `${outcome.error} (after ${MOST_REPAIRS} repairs)` };
        if (needsRepair && !flags.repair && (flags.server ?? flags.state)) reporter.say('--repair mends such damage.');
        return { ...outcome, buildSeconds: Math.round(buildSeconds * 1000) / 1000, ...gaveUp };
      }
      reporter.say(
        `fault: ${summary.reason}\nThe bots are recalled, for repair ${repairs + 1} of at most ${MOST_REPAIRS}.`,
      );
      await supervisor.stopWorld();
      maxAgents ??= plan.instance.maxAgents;
      const repair = await components.guard(this.read({ instance: { ...plan.instance, maxAgents }, origin }));
      assignment = this.assignRepair(repairName(mission), repair, false, mission);
    }
  }

  private announce(mission: string): void {
    const { flags, reporter, supervisor } = this;
    const { address } = supervisor.bus;
    reporter.say(`Mission ${mission} on ${address}`);
    reporter.say(`  Monitor it: ${missionCommand('monitor', flags, address, mission)}`);
    reporter.say(`  Pause it:   ${missionCommand('pause', flags, address, mission)}`);
    reporter.watch(supervisor.bus.mission(mission));
  }

  private async onPlan(plan: AnyPlan, { planning, site }: Assignment, isFirst: boolean): Promise<void> {
    const { flags, state, reporter } = this;
    if (isFirst) state.savePlan(plan, { origin: site!.origin, width: extentOf(plan.instance).width });
    if (!this.isUnfinished && flags.state === undefined) {
      reporter.say(`If this run is cut off, go on with: ${continueCommand(flags, state)}`);
    }
    this.isUnfinished = true;
    this.unbegun = undefined;
    const ends = predictEnds(plan, flags.simulate ? flags.stepMs : undefined);
    reporter.timeLeft = new TimeLeft(ends);
    reporter.say(describePublished({ ...plan, agents: plan.agents.length }));
    if (ends.length === 0 || (isFirst && !planning)) return;
    const time = showSeconds((flags.simulate ? predictEnds(plan) : ends).at(-1)!);
    const estimate = `Building ${flags.simulate ? 'with bots would' : 'will'} take about ${time}.`;
    const { signal } = this.components;
    const advice = isFirst && this.repairs === 0 ? [await describeLargerTeam(plan, signal)] : [];
    if (!signal.aborted) reporter.say([estimate, ...advice].join(' '));
  }

  private async read({ instance, origin }: PlacedInstance): Promise<Repair> {
    const { rcon } = await this.supervisor.game();
    this.reporter.say('Reading the site.');
    // Agents on other machines serve only the mission that they were started for.
    const maxAgents = Math.min(instance.maxAgents, this.flags.count || Infinity);
    return readSite(rcon, { instance: { ...instance, maxAgents }, origin }, this.components.signal);
  }

  /** A real build should start soon, so a voxel plan is improved only briefly, unless the user sets a limit. */
  private assign(mission: string, job: PlanningJob, origin = this.input.origin): Assignment {
    const options = solvingFlagsOf(this.flags);
    const isVoxel = 'instance' in job && job.instance.rules === 'voxel';
    const isBrief = isVoxel && options.timeLimit === undefined && options.iterations === undefined;
    const planning = { job, options, ...(isBrief && { enoughSeconds: VOXEL_PLANNING_SECONDS }) };
    return { mission, planning, site: { origin, takesOver: false } };
  }

  /** With `mayStartOver`, a site that is empty is built as the command asks, under its own rules. */
  private assignRepair(mission: string, repair: Repair, mayStartOver: boolean, repairs?: string): Assignment {
    const { instance, origin, changes, notes } = repair;
    const asked = this.input.instance;
    for (const text of notes) this.reporter.say(text);
    if (mayStartOver && instance.initial!.length === 0 && !(asked.rules === 'voxel' && asked.initial?.length)) {
      const { planning, site } = this.assign(mission, this.job);
      return { mission, planning: { ...planning!, repairs }, site: { ...site!, takesOver: true } };
    }
    this.repairs++;
    // The flags that choose and limit the planner are for the structure's own rules.
    const { seed, threads, iterations } = this.flags;
    const enoughSeconds = Math.min(VOXEL_PLANNING_SECONDS, changes * PLANNING_SECONDS_PER_CHANGE);
    const planning = { job: { instance }, options: { seed, threads, iterations }, enoughSeconds, repairs };
    const agents = changes > 0 ? instance.maxAgents : undefined;
    return { mission, planning, site: { origin, takesOver: true }, agents, sync: this.flags.repairSync };
  }
}
