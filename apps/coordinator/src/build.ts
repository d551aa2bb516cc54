// Everything that a coordinator knows and decides about one mission. No I/O, and time is an argument.
import { barrierAt, describeAction, describeAgents, hasEnded, skipWaits } from '@mound/mission/protocol';
import type { Claim, Command, Notice, Progress, Pulse, Report, State, Verdict } from '@mound/mission/protocol';
import type { Decision, Queues, Schedule } from './schedule';
import { Seats } from './seats';

export interface BuildOptions {
  readonly leaseSeconds: number;
  readonly patienceSeconds: number;
  /** If absent, the first agent decides. */
  readonly simulated?: boolean;
}

/** The seat that a claim holds, if any. */
export interface Ruling {
  readonly seat?: number;
  readonly epoch: number;
  readonly refusal?: string;
}

export class Build {
  /** For people. The shell takes them out. */
  readonly notices: Notice[] = [];
  /** Whether anything has changed that must be in the journal before anyone learns of it. */
  dirty = true;
  readonly confirmed: number[];
  private readonly released: number[];
  private readonly agents: Seats;
  private readonly world: Seats;
  private readonly total: number;
  private readonly beats = new Map<string, number>();
  private readonly obeyed = new Set<string>();
  private readonly missed = new Set<string>();
  private entry: Progress;
  private simulated: boolean | undefined;
  private done = 0;
  private paused = false;
  private prepared: boolean;
  private advancedAt: number;

  /** Times are milliseconds since 1970, from a clock that never steps. */
  constructor(
    private readonly queues: Queues,
    private readonly schedule: Schedule,
    from: Progress,
    private readonly options: BuildOptions,
    now: number,
  ) {
    const leaseMs = options.leaseSeconds * 1000;
    const epochs = queues.map((_, agent) => from.agentEpochs[agent] ?? 0);
    const count = (queue: Queues[number]): number => queue.reduce((sum, { kind }) => sum + Number(kind !== 'WAIT'), 0);
    this.entry = from;
    this.confirmed = queues.map((_, agent) => from.confirmed[agent] ?? 0);
    this.released = queues.map((_, agent) => from.released[agent] ?? 0);
    this.agents = new Seats(epochs, leaseMs, now);
    this.world = new Seats([from.worldEpoch], leaseMs, now);
    this.total = queues.reduce((sum, queue) => sum + count(queue), 0);
    this.done = queues.reduce((sum, queue, agent) => sum + count(queue.slice(0, this.confirmed[agent])), 0);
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

  /** Only the holder's word on the action at work counts, so copies and late reports change nothing. */
  report({ agent, epoch, index }: Report, now: number): void {
    if (epoch !== this.agents.epochOf(agent) || index !== this.confirmed[agent] || index >= this.released[agent]!)
      return;
    this.confirmed[agent] = this.released[agent] = skipWaits(this.queues[agent]!, index + 1);
    this.done++;
    this.advancedAt = now;
    this.entry = { ...this.entry, buildSeconds: Math.max(0, now - this.entry.began) / 1000 };
  }

  /** Gives `undefined` for a copy of an earlier claim. */
  claim(claim: Claim, now: number): Ruling | undefined {
    if (claim.beat <= (this.beats.get(claim.holder.id) ?? 0)) return undefined;
    this.beats.set(claim.holder.id, claim.beat);
    const refusal = this.refusalOf(claim);
    if (refusal) return { epoch: 0, refusal };
    if (claim.epoch === 0) return this.grant(claim, now);

    const isWorld = claim.role === 'WORLD';
    const seat = isWorld ? 0 : claim.agent;
    if (!(isWorld ? this.world : this.agents).renew(seat, claim, now)) return { epoch: 0 };
    if (claim.failure) this.end('FAILED', claim.failure);
    if (isWorld) this.prepared ||= claim.ready;
    if (isWorld && claim.verdict) this.judge(claim.verdict);
    return { seat, epoch: claim.epoch };
  }

  obey({ id, verb, reason }: Command, now: number): void {
    if (this.obeyed.has(id) || verb === 'UNKNOWN') return;
    this.obeyed.add(id);
    if (verb === 'ABORT') this.end('ABORTED', reason || 'no reason was given');
    else this.paused = verb === 'PAUSE';
    this.advancedAt = now;
  }

  judge(verdict: Verdict): void {
    if (this.state !== 'VERIFYING') return;
    const { mismatches, examples } = verdict;
    this.entry = { ...this.entry, verdict };
    if (mismatches === 0) this.end('BUILT', '');
    else this.end('FAILED', `${mismatches} wrong ${mismatches === 1 ? 'block' : 'blocks'}: ${examples.join('; ')}`);
  }

  /** Releases what may begin. Nobody may hear of it before the next snapshot is stored. */
  advance(now: number): Decision | undefined {
    if (this.state === 'GATHERING' && this.absent(now).length === 0) {
      this.entry = { ...this.entry, began: now };
      this.advancedAt = now;
    }
    if (this.state !== 'BUILDING') return undefined;
    const decision = this.schedule({ confirmed: this.confirmed, released: this.released });
    if (decision.release.length === 0) return undefined;
    for (const agent of decision.release) this.released[agent]!++;
    if (decision.stage !== undefined) this.entry = { ...this.entry, barrier: barrierAt(decision.stage) };
    this.dirty = true;
    return decision;
  }

  /** Notices who has fallen silent, and gives up on a build that stands still. */
  tick(now: number): Omit<Pulse, 'epoch' | 'beat' | 'crew'> {
    this.queues.forEach((_, agent) => this.isWanted(agent) && this.watch(this.agents, agent, now));
    if (!this.simulated) this.watch(this.world, 0, now);
    const worldAbsent = !this.simulated && !this.world.isHeld(0, now);
    const absent = this.absent(now);
    const { waitingFor } = this.schedule({ confirmed: this.confirmed, released: this.released });
    if (this.state !== 'BUILDING' && !(this.state === 'VERIFYING' && worldAbsent)) this.advancedAt = now;
    const idleSeconds = (now - this.advancedAt) / 1000;
    const { patienceSeconds, leaseSeconds } = this.options;
    if (idleSeconds > patienceSeconds) {
      const cause = worldAbsent ? 'the world is gone' : this.blame(waitingFor, absent);
      this.end('FAILED', `nothing was confirmed for ${patienceSeconds} s: ${cause}`);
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

  /** For when the coordinator itself was deaf from `since`: the silence was nobody else's fault. */
  forgive(since: number, now: number): void {
    this.agents.forgive(since, now);
    this.world.forgive(since, now);
    this.advancedAt = Math.min(now, this.advancedAt + now - since);
  }

  private end(state: 'BUILT' | 'FAILED' | 'ABORTED', reason: string): void {
    if (!hasEnded(this.entry.state)) this.entry = { ...this.entry, state, reason };
  }

  private refusalOf({ role, simulated }: Claim): string | undefined {
    if (role === 'WORLD') return this.simulated ? 'this mission is a dry run, and needs no world' : undefined;
    if (this.simulated === undefined || this.simulated === simulated) return undefined;
    return simulated
      ? 'this mission is built by real bots: leave out --simulate'
      : 'this mission is a dry run: add --simulate';
  }

  private grant({ role, holder, simulated }: Claim, now: number): Ruling {
    const isWorld = role === 'WORLD';
    if (hasEnded(this.state) || !(isWorld || simulated || this.prepared)) return { epoch: 0 };
    const seats = isWorld ? this.world : this.agents;
    const before = seats.epochs;
    const seat = seats.grant(holder, now, (index) => isWorld || this.isWanted(index));
    if (seat === undefined) return { epoch: 0 };
    const epoch = seats.epochOf(seat)!;
    if (!isWorld) this.simulated = simulated;
    if (epoch > Math.max(1, before[seat]!)) {
      this.missed.delete(this.nameOf(seats, seat));
      this.notify('RECOVERY', seats, seat, `is taken over by ${holder.label}`);
    }
    this.dirty = true;
    return { seat, epoch };
  }

  private watch(seats: Seats, seat: number, now: number): void {
    const name = this.nameOf(seats, seat);
    if (seats.isHeld(seat, now)) {
      if (this.missed.delete(name)) this.notify('RECOVERY', seats, seat, 'is back');
    } else if (seats.epochOf(seat)! > 0 && !this.missed.has(name)) {
      this.missed.add(name);
      this.notify('FAULT', seats, seat, 'has fallen silent');
    }
  }

  private notify(kind: Notice['kind'], seats: Seats, seat: number, what: string): void {
    const text = `${this.nameOf(seats, seat)} ${what}`;
    this.notices.push({ kind, text, ...(seats === this.agents && { agent: seat }) });
  }

  private nameOf(seats: Seats, seat: number): string {
    return seats === this.world ? 'the world' : `agent ${seat}`;
  }

  private isWanted(agent: number): boolean {
    return this.confirmed[agent]! < this.queues[agent]!.length;
  }

  private absent(now: number): number[] {
    return this.queues.flatMap((_, agent) => (this.isWanted(agent) && !this.agents.isReady(agent, now) ? [agent] : []));
  }

  private blame(waitingFor: readonly number[], absent: readonly number[]): string {
    const gone = waitingFor.filter((agent) => absent.includes(agent));
    if (gone.length > 0) return `no process has taken over ${describeAgents(gone)}`;
    const stuck = (agent: number): string => describeAction(this.queues[agent]![this.confirmed[agent]!]!);
    return waitingFor
      .map((agent) => `agent ${agent} has not finished its ${stuck(agent)}`)
      .slice(0, 3)
      .join('; ');
  }
}
