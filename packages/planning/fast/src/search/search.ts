// The main loop of one search thread. It alternates construction (construction.ts), local search (local-search.ts) and
// the breakout method (../breakout), in rounds of growing length. Nothing here reads a clock, so the seed determines
// every result.
import type { Instance } from '@mound/model/core';
import { isBetter, Random, type SearchJob } from '@mound/planning/engine';
import { FlatInstance } from '../flat-instance';
import { INITIAL_PARAMETERS, newForest, reannealForest, mutateParameters, type SearchParameters } from './construction';
import { makespanObjective, costObjective, type AnnealingObjective } from './objectives';
import { constructCandidate, LocalSearch, type Candidate } from './local-search';
import { Scheduler } from './scheduler';
import { Breakout, suitsBreakout } from '../breakout/breakout';
import { convoySchedule } from './convoys';
import type { Forest } from '../forest/forest';
import { checkLength, type TripSchedule } from '../trip-schedule';

export interface FastSearchListener {
  onSchedule(schedule: TripSchedule): void;
  onObstacle(column: number): void;
}

/** With more tasks than this, reordering one gains too little to be worth decoding a whole schedule. */
const LOCAL_SEARCH_MAX_TASKS = 1000;
/** The search for a first forest gives up after this many tries, each 1.5 times as long as the last. */
const FOREST_TRIES = 11;
/** The local search cools geometrically between these temperatures, in moves. */
const START_TEMPERATURE = 0.2;
const END_TEMPERATURE = 0.03;

/** After at most this many steps without a shorter schedule, the breakout method starts again. */
const BREAKOUT_PATIENCE = 700;
/** Agents count as scarce if they are on the grid for more than this part of the time. */
const SCARCE_UTILISATION = 0.8;

export class FastSearch {
  private readonly instance: FlatInstance;
  private readonly random: Random;
  private readonly scheduler: Scheduler;
  private best!: TripSchedule;
  /** The best of the schedules that follow a forest. */
  private bestCandidate!: Candidate;
  private inConvoys = false;
  private tried = 0;
  private improvedAt = 0;

  constructor(
    private readonly job: SearchJob<Instance>,
    private readonly listener: FastSearchListener,
  ) {
    this.instance = new FlatInstance(job.problem.instance, job.problem.countEntry);
    this.random = new Random(job.seed, job.thread);
    this.scheduler = new Scheduler(this.instance);
  }

  run(): void {
    for (const steps = this.steps(); !steps.next().done;);
  }

  /** Yields each schedule that it tries. */
  *steps(): Generator<TripSchedule, void> {
    let constructed = this.initialCandidate();
    if (constructed) yield constructed.schedule;
    for (let round = 0; constructed && !this.isOver(); round++) {
      if (this.inConvoys || constructed.forest.tasks > LOCAL_SEARCH_MAX_TASKS) {
        constructed = yield* this.evolve(constructed, 1, Math.min(30 + 5 * round, 300));
        continue;
      }
      const length = Math.min(800 * 1.4 ** round, 50_000);
      // Every third round restarts from a new construction. The others anneal the best schedule again.
      const afresh = round % 3 === 0;
      if (afresh) constructed = yield* this.evolve(constructed, 8, 50);
      yield* this.refine(afresh ? constructed : undefined, length);
    }
  }

  private initialCandidate(): Candidate | undefined {
    for (let tries = 0; tries < FOREST_TRIES; tries++) {
      const forest = newForest(this.instance, INITIAL_PARAMETERS, 30 * 1.5 ** tries, this.random);
      if (typeof forest === 'number') {
        this.listener.onObstacle(forest);
        continue;
      }
      const convoys = convoyCandidate(forest, INITIAL_PARAMETERS);
      // List scheduling gains more than convoys from what follows, most of all from local search.
      const horizon = convoys.schedule.makespan * (forest.tasks > LOCAL_SEARCH_MAX_TASKS ? 1.1 : 2);
      const constructed =
        constructCandidate(this.scheduler, forest, INITIAL_PARAMETERS, this.random, horizon) ?? convoys;
      this.inConvoys = constructed === convoys;
      this.record(constructed.schedule, () => constructed);
      return constructed;
    }
    return undefined;
  }

  /** The best of `incumbent` and `count` new constructions with mutated parameters. */
  private *evolve(incumbent: Candidate, count: number, sweeps: number): Generator<TripSchedule, Candidate> {
    const { instance, random } = this;
    for (; count > 0 && !this.isOver(); count--) {
      const parameters = mutateParameters(incumbent.parameters, random);
      const grown = random.next() < 0.25 && newForest(instance, parameters, 2 * sweeps, random);
      const forest = typeof grown === 'object' ? grown : reannealForest(incumbent.forest, parameters, sweeps, random);
      const constructed = this.inConvoys
        ? convoyCandidate(forest, parameters)
        : constructCandidate(this.scheduler, forest, parameters, random, Infinity)!;
      this.record(constructed.schedule, () => constructed);
      if (!isBetter(incumbent.schedule, constructed.schedule)) incumbent = constructed;
      yield constructed.schedule;
    }
    return incumbent;
  }

  /**
   * One round of improvement, from a new construction or else from the best schedule. Local search suits scarce agents
   * and gets most of the time, unless agents are to spare and the breakout method has beaten it.
   */
  private *refine(constructed: Candidate | undefined, length: number): Generator<TripSchedule, void> {
    const { instance } = this;
    const breakoutLeads = (): boolean => this.best.makespan < this.bestCandidate.schedule.makespan;
    const { work, makespan } = this.bestCandidate.schedule;
    const isScarce = work > SCARCE_UTILISATION * instance.agents * makespan;
    const share = !isScarce && breakoutLeads() ? 0.25 : 1;
    const improved = yield* this.improve(
      constructed ?? this.bestCandidate,
      makespanObjective(instance),
      share * length,
    );
    if (!breakoutLeads()) yield* this.improve(this.bestCandidate, costObjective(instance), length / 6);
    if (!suitsBreakout(instance, improved)) return;

    const patience = Math.min(BREAKOUT_PATIENCE, isScarce ? length / 4 : length);
    let shortened = yield* this.shorten(isScarce && !constructed ? this.best : improved, patience);
    // The best schedule has been cleared of spare scaffolding, which makes it a poor start.
    for (let spent = 0; !isScarce && breakoutLeads() && spent < 2 * length; spent += patience) {
      const goesOn = shortened.makespan === this.best.makespan && this.random.next() < 0.7;
      shortened = yield* this.shorten(goesOn ? shortened : improved, patience);
    }
    yield* this.cheapen(length / 4);
  }

  /** Local search. Returns the best schedule that it met. */
  private *improve(
    start: Candidate,
    objective: AnnealingObjective,
    length: number,
  ): Generator<TripSchedule, TripSchedule> {
    const localSearch = new LocalSearch(this.scheduler, start, objective, this.random);
    const snapshot = (): Candidate => localSearch.snapshot();
    let best = start.schedule;
    for (let step = 0; step < length && !this.isOver(); step++) {
      localSearch.step(START_TEMPERATURE * (END_TEMPERATURE / START_TEMPERATURE) ** (step / length));
      this.record(localSearch.schedule, snapshot);
      if (isBetter(localSearch.schedule, best)) best = localSearch.schedule;
      yield localSearch.schedule;
    }
    return best;
  }

  /** Takes one timestep after another off a schedule, until that has failed for `patience` steps. */
  private *shorten(schedule: TripSchedule, patience: number): Generator<TripSchedule, TripSchedule> {
    let breakout: Breakout | undefined;
    for (let failures = 0; failures < patience && !this.isOver(); failures++) {
      if (schedule.makespan <= this.job.lowerBounds.makespan) break;
      breakout ??= new Breakout(this.instance, schedule, schedule.makespan - 1, this.random);
      const shorter = breakout.step();
      if (shorter) [schedule, breakout, failures] = [shorter, undefined, 0];
      this.record(schedule);
      yield schedule;
    }
    // The search may be stopped at any time, so a new best schedule loses its spare scaffolding at once.
    if (schedule === this.best) yield* this.cheapen(patience / 3);
    return schedule;
  }

  /** Reduces the cost of the best schedule. */
  private *cheapen(length: number): Generator<TripSchedule, void> {
    let breakout: Breakout | undefined;
    for (let step = 0; step < length && !this.isOver(); step++) {
      breakout ??= new Breakout(this.instance, this.best, this.best.makespan, this.random);
      this.record(breakout.step() ?? this.best);
      yield this.best;
    }
  }

  /** Counts an iteration. `candidate` is given if the schedule follows a forest. */
  private record(schedule: TripSchedule, candidate?: () => Candidate): void {
    const isFirst = this.tried++ === 0;
    if (candidate && (isFirst || isBetter(schedule, this.bestCandidate.schedule))) this.bestCandidate = candidate();
    if (!isFirst && !isBetter(schedule, this.best)) return;
    checkLength(schedule.makespan);
    this.best = schedule;
    this.improvedAt = this.tried;
    this.listener.onSchedule(schedule);
  }

  private isOver(): boolean {
    const { job, best, tried } = this;
    const { tasks } = this.bestCandidate.forest;
    const stallLimit =
      this.inConvoys || tasks > LOCAL_SEARCH_MAX_TASKS ? 40 : Math.min(20 * tasks ** 2, 40_000, 4e6 / tasks);
    return tried >= job.iterations || !isBetter(job.lowerBounds, best) || tried > 3 * this.improvedAt + stallLimit;
  }
}

function convoyCandidate(forest: Forest, parameters: SearchParameters): Candidate {
  return { parameters, forest, sequence: [], schedule: convoySchedule(forest) };
}
