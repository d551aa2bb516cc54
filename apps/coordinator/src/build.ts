// The coordinator's state machine for one mission: leases, confirmed and released actions, and commands. It does no
// I/O, and takes the time as an argument; loop.ts connects it to NATS.
import {
  barrierAt,
  describeAction,
  describeAgents,
  hasEnded,
  indexOfBarrier,
  skipWaits,
} from '@mound/mission/protocol';
import type {
  Claim,
  Command,
  Notice,
  Progress,
  Pulse,
  Report,
  Standing,
  State,
  Verdict,
} from '@mound/mission/protocol';
import type { ReleaseDecision, Queues, ReleasePolicy } from './release-policy';
import { Counts } from './counts';
import { LeaseTable } from './lease-table';

/** A role may take this long to come, and a bot to join, however short the patience. */
const LEAST_JOIN_SECONDS = 60;

const countActions = (queue: Queues[number]): number =>
  queue.reduce((sum, { kind }) => sum + Number(kind !== 'WAIT'), 0);

export interface BuildOptions {
  readonly leaseSeconds: number;
  readonly patienceSeconds: number;
  /** If absent, the first agent decides. */
  readonly simulated?: boolean;
  /** The version of the protocol that a claimant must know. */
  readonly version: number;
  /** Of the mission's `Opening`. Only a holder that names it is believed against the journal. */
  readonly attempt?: string;
}

/** The answer to a claim. `leaseIndex` is the agent's number, or 0 for the world; `epoch` is 0 if no lease is held. */
export interface ClaimResult {
  readonly leaseIndex?: number;
  readonly epoch: number;
  readonly refusal?: string;
}

export class Build {
  /** Human-readable notices, which the coordinator loop removes and publishes. */
  readonly notices: Notice[] = [];
  /** Whether anything has changed that must be in the journal before anyone learns of it. */
  dirty = true;
  /** Whether the next entry makes up for lost ones. The coordinator loop resets it. */
  hasLoss = false;
  readonly confirmed: number[];
  private readonly released: number[];
  private readonly agents: LeaseTable;
  private readonly world: LeaseTable;
  private readonly total: number;
  private readonly beats = new Map<string, number>();
  private readonly appliedCommands = new Set<string>();
  private readonly silent = new Set<string>();
  private entry: Progress;
  private simulated: boolean | undefined;
  private done = 0;
  private paused = false;
  private prepared: boolean;
  private advancedAt: number;
  private mostReady = 0;

  /** Times are milliseconds since 1970, from a clock that never steps. */
  constructor(
    private readonly queues: Queues,
    private readonly policy: ReleasePolicy,
    from: Progress,
    private readonly options: BuildOptions,
    now: number,
  ) {
    const leaseMs = options.leaseSeconds * 1000;
    const epochs = queues.map((_, agent) => from.agentEpochs[agent] ?? 0);
    this.entry = from;
    this.confirmed = queues.map((_, agent) => from.confirmed[agent] ?? 0);
    this.released = queues.map((_, agent) => from.released[agent] ?? 0);
    this.agents = new LeaseTable(epochs, leaseMs, now);
    this.world = new LeaseTable([from.worldEpoch], leaseMs, now);
    this.total = queues.reduce((sum, queue) => sum + countActions(queue), 0);
    this.done = this.countDone();
    this.simulated = epochs.some(Boolean) ? from.simulated : options.simulated;
    this.prepared = epochs.some(Boolean) || from.state === 'GATHERING';
    this.advancedAt = now;
  }

  get leaseSeconds(): number {
    return this.options.leaseSeconds;
  }

  get state(): State {
    if (hasEnded(this.entry.state)) return this.entry.state;
    if (this.paused) return 'PAUSED';
    if (!this.prepared && !this.simulated) return 'PREPARING';
    if (this.done === this.total) return 'VERIFYING';
    return this.entry.began > 0 ? 'BUILDING' : 'GATHERING';
  }

  snapshot(): Progress {
    return {
      ...this.entry,
      state: this.state,
      simulated: this.simulated ?? false,
      confirmed: [...this.confirmed],
      released: [...this.released],
      agentEpochs: this.agents.epochs,
      worldEpoch: this.world.epochs[0]!,
    };
  }

  /**
   * Accepts only the current lease holder's report of the action in progress, so duplicates and late reports are
   * ignored.
   */
  report({ agent, epoch, index }: Report, now: number): void {
    if (epoch !== this.agents.epochOf(agent) || index !== this.confirmed[agent] || index >= this.released[agent]!)
      return;
    this.confirmed[agent] = this.released[agent] = skipWaits(this.queues[agent]!, index + 1);
    this.done++;
    this.advancedAt = now;
    this.entry = { ...this.entry, buildSeconds: Math.max(0, now - this.entry.began) / 1000 };
  }

  /** Returns `undefined` for a copy of an earlier claim. */
  claim(claim: Claim, now: number): ClaimResult | undefined {
    if (claim.beat <= (this.beats.get(claim.holder.id) ?? 0)) return undefined;
    this.beats.set(claim.holder.id, claim.beat);
    const refusal = this.refusalOf(claim);
    if (refusal) return { epoch: 0, refusal };
    if (claim.epoch === 0) return this.grant(claim, now);

    const isWorld = claim.role === 'WORLD';
    const leaseIndex = isWorld ? 0 : claim.agent;
    const table = isWorld ? this.world : this.agents;
    if (claim.standing && claim.standing.attempt === this.options.attempt) this.catchUp(claim, claim.standing, now);
    if (!table.renew(leaseIndex, claim, now)) return { epoch: 0 };
    if (claim.failure && table.wasMisled(leaseIndex)) {
      // A world would take the blocks of lost entries for damage. If the failure is real, the next holder meets it too.
      table.revoke(leaseIndex);
      this.dirty = true;
      return { epoch: 0 };
    }
    // An agent that has not been heard yet may show that the journal is behind. The failure comes with each renewal.
    if (claim.failure && !this.agents.hasUnheard(now)) this.end('FAILED', claim.failure, claim.damaged);
    if (isWorld) this.prepared ||= claim.ready;
    if (isWorld && claim.verdict) this.applyVerdict(claim.verdict);
    return { leaseIndex, epoch: claim.epoch };
  }

  /** NATS has lost journal entries that it had acknowledged. The next entry makes up for them. */
  noteLoss(): void {
    this.agents.markMisled();
    this.world.markMisled();
    this.dirty = true;
    this.hasLoss = true;
  }

  applyCommand({ id, verb, reason }: Command, now: number): void {
    if (this.appliedCommands.has(id) || verb === 'UNKNOWN') return;
    this.appliedCommands.add(id);
    if (verb === 'ABORT') this.end('ABORTED', reason || 'no reason was given');
    else this.paused = verb === 'PAUSE';
    this.advancedAt = now;
  }

  applyVerdict(verdict: Verdict): void {
    if (this.state !== 'VERIFYING') return;
    const { mismatches, examples } = verdict;
    this.entry = { ...this.entry, verdict };
    if (mismatches === 0) this.end('BUILT', '');
    else
      this.end(
        'FAILED',
        `${mismatches} wrong ${mismatches === 1 ? 'block' : 'blocks'}: ${examples.join('; ')}`,
        !this.simulated,
      );
  }

  /** Releases the actions that may begin. The caller must store the next snapshot before it announces them. */
  advance(now: number): ReleaseDecision | undefined {
    if (this.state === 'GATHERING' && this.absent(now).length === 0) {
      this.entry = { ...this.entry, began: now };
      this.advancedAt = now;
    }
    if (this.state !== 'BUILDING') return undefined;
    const decision = this.policy({ confirmed: this.confirmed, released: this.released });
    if (decision.release.length === 0) return undefined;
    for (const agent of decision.release) this.released[agent]!++;
    if (decision.barrierIndex !== undefined) this.entry = { ...this.entry, barrier: barrierAt(decision.barrierIndex) };
    this.dirty = true;
    return decision;
  }

  /** Detects lapsed leases, fails a build that has stalled, and returns the content of the next pulse. */
  tick(now: number): Omit<Pulse, 'epoch' | 'beat' | 'crew'> {
    this.queues.forEach((_, agent) => this.hasWorkLeft(agent) && this.checkLiveness(this.agents, agent, now));
    if (!this.simulated) this.checkLiveness(this.world, 0, now);
    const worldAbsent = !this.simulated && !this.world.isHeld(0, now);
    const absent = this.absent(now);
    const { waitingFor } = this.policy({ confirmed: this.confirmed, released: this.released });
    const { leaseSeconds } = this.options;
    const patience = this.patienceFor(absent, worldAbsent, now);
    const ready = this.queues.length - absent.length;
    if (patience === undefined || (this.state === 'GATHERING' && ready > this.mostReady)) this.advancedAt = now;
    this.mostReady = Math.max(this.mostReady, ready);
    const idleSeconds = (now - this.advancedAt) / 1000;
    if (patience !== undefined && idleSeconds > patience) {
      const noWorld = this.world.epochOf(0)! > 0 ? 'the world is gone' : 'no world has come, and no simulated agent';
      const cause = worldAbsent ? noWorld : this.describeStall(waitingFor, absent, now);
      this.end('FAILED', `nothing was confirmed for ${patience} s: ${cause}`);
    }
    const { state, done, total } = this;
    return {
      state,
      waitingFor,
      absent,
      worldAbsent,
      idleSeconds,
      done,
      total,
      barrier: this.entry.barrier,
      leaseSeconds,
    };
  }

  /**
   * Discounts the time from `since` in which the coordinator was disconnected or suspended, so that it expires no lease
   * and does not count as a stall.
   */
  discountOutage(since: number, now: number): void {
    this.agents.discountOutage(since, now);
    this.world.discountOutage(since, now);
    this.advancedAt = Math.min(now, this.advancedAt + now - since);
  }

  /** How long the mission may stand still as it is. A pause has no limit, nor has a world that is at work. */
  private patienceFor(absent: readonly number[], worldAbsent: boolean, now: number): number | undefined {
    const { state, agents } = this;
    const { patienceSeconds } = this.options;
    if (state === 'PAUSED') return undefined;
    if (state === 'BUILDING' || (worldAbsent && this.world.epochOf(0)! > 0)) return patienceSeconds;
    if (state !== 'GATHERING' && !worldAbsent) return undefined;
    const came = absent.filter((agent) => agents.epochOf(agent)! > 0);
    const isLost = came.length > 0 && !came.some((agent) => agents.isHeld(agent, now));
    return Math.max(patienceSeconds, isLost ? 0 : LEAST_JOIN_SECONDS);
  }

  /** Nothing is released or granted before it is in the journal, so a holder that knows of more shows a loss. */
  private catchUp(claim: Claim, standing: Standing, now: number): void {
    const { agents, queues, confirmed, released } = this;
    const { agent, role } = claim;
    if (hasEnded(this.entry.state)) return;
    if (role === 'WORLD') return void (this.world.adopt(0, claim, now) && this.noteLoss());
    const queue = queues[agent];
    if (!queue) return;
    const counts = new Counts(queues, confirmed, released);
    const barrierIndex = indexOfBarrier(standing.barrier);
    const known = Math.min(queue.length, standing.released);
    const isAhead = !counts.covers(agent, known) || barrierIndex > indexOfBarrier(this.entry.barrier);
    if (!agents.adopt(agent, claim, now) && !isAhead) return;
    this.simulated = claim.simulated;
    this.prepared = true;
    if (isAhead) {
      const before = [...confirmed];
      const index = queue.findLastIndex(({ kind }, at) => at < known && kind !== 'WAIT');
      const latest = this.policy.infer({ agent, index, barrierIndex }, counts) ?? -1;
      if (index >= 0 && standing.confirmed > index) counts.confirm(agent, index);
      if (latest > indexOfBarrier(this.entry.barrier)) this.entry = { ...this.entry, barrier: barrierAt(latest) };
      this.entry = { ...this.entry, began: this.entry.began || now };
      this.done = this.countDone();
      this.advancedAt = now;
      // Whoever got a lease from the journal as it was would start at an action that is over.
      before.forEach((count, each) => confirmed[each]! > count && agents.wasGrantedHere(each) && agents.revoke(each));
    }
    this.noteLoss();
  }

  private countDone(): number {
    return this.queues.reduce((sum, queue, agent) => sum + countActions(queue.slice(0, this.confirmed[agent])), 0);
  }

  private end(state: 'BUILT' | 'FAILED' | 'ABORTED', reason: string, damaged = false): void {
    if (!hasEnded(this.entry.state)) this.entry = { ...this.entry, state, reason, ...(damaged && { damaged }) };
  }

  private refusalOf({ role, simulated, knownVersion = 1 }: Claim): string | undefined {
    const { version } = this.options;
    if (knownVersion < version) {
      return `this mission needs protocol version ${version}, and this ${role.toLowerCase()} knows only version ${knownVersion}: update it`;
    }
    if (role === 'WORLD') return this.simulated ? 'this mission is a dry run, and needs no world' : undefined;
    if (this.simulated === undefined || this.simulated === simulated) return undefined;
    return simulated
      ? 'this mission is built by real bots: leave out --simulate'
      : 'this mission is a dry run: add --simulate';
  }

  private grant({ role, holder, simulated }: Claim, now: number): ClaimResult {
    const isWorld = role === 'WORLD';
    if (hasEnded(this.state) || !(isWorld || simulated || this.prepared)) return { epoch: 0 };
    const table = isWorld ? this.world : this.agents;
    const before = table.epochs;
    const leaseIndex = table.grant(holder, now, (index) => isWorld || this.hasWorkLeft(index));
    if (leaseIndex === undefined) return { epoch: 0 };
    const epoch = table.epochOf(leaseIndex)!;
    if (!isWorld) this.simulated = simulated;
    if (before[leaseIndex] === 0) this.advancedAt = now;
    if (epoch > Math.max(1, before[leaseIndex]!)) {
      this.silent.delete(this.nameOf(table, leaseIndex));
      this.notify('RECOVERY', table, leaseIndex, `is taken over by ${holder.label}`);
    }
    this.dirty = true;
    return { leaseIndex, epoch };
  }

  private checkLiveness(table: LeaseTable, leaseIndex: number, now: number): void {
    const name = this.nameOf(table, leaseIndex);
    if (table.isHeld(leaseIndex, now)) {
      if (this.silent.delete(name)) this.notify('RECOVERY', table, leaseIndex, 'is back');
    } else if (table.isAbandoned(leaseIndex, now) && !this.silent.has(name)) {
      this.silent.add(name);
      this.notify('FAULT', table, leaseIndex, 'has fallen silent');
    }
  }

  private notify(kind: Notice['kind'], table: LeaseTable, leaseIndex: number, what: string): void {
    const text = `${this.nameOf(table, leaseIndex)} ${what}`;
    this.notices.push({ kind, text, ...(table === this.agents && { agent: leaseIndex }) });
  }

  private nameOf(table: LeaseTable, leaseIndex: number): string {
    return table === this.world ? 'the world' : `agent ${leaseIndex}`;
  }

  private hasWorkLeft(agent: number): boolean {
    return this.confirmed[agent]! < this.queues[agent]!.length;
  }

  private absent(now: number): number[] {
    return this.queues.flatMap((_, agent) =>
      this.hasWorkLeft(agent) && !this.agents.isReady(agent, now) ? [agent] : [],
    );
  }

  private describeStall(waitingFor: readonly number[], absent: readonly number[], now: number): string {
    if (this.state === 'GATHERING') {
      const joining = absent.filter((agent) => this.agents.isHeld(agent, now));
      if (joining.length > 0) return `${describeAgents(joining)} could not join the game`;
      const hasNoneCome = absent.every((agent) => this.agents.epochOf(agent) === 0);
      return `no process has ${hasNoneCome ? 'come for' : 'taken over'} ${describeAgents(absent)}`;
    }
    const gone = waitingFor.filter((agent) => absent.includes(agent));
    if (gone.length > 0) return `no process has taken over ${describeAgents(gone)}`;
    const stuck = (agent: number): string => describeAction(this.queues[agent]![this.confirmed[agent]!]!);
    return waitingFor
      .map((agent) => `agent ${agent} has not finished its ${stuck(agent)}`)
      .slice(0, 3)
      .join('; ');
  }
}
