// One thread's search, in rounds of growing effort. Nothing here reads a clock, so a seed fixes all that it finds.
import { isBetter, type Problem, type Score } from '@mound/planning/engine';
import { Random } from '../random';
import { Site } from '../site';
import { FIRST_STYLE, growForest, regrowForest, vary } from './draft';
import { speed, thrift, type Goal } from './goals';
import { firstCandidate, Refiner, type Candidate } from './refine';
import { Scheduler, type Schedule } from './schedule';

export interface SearchJob {
  readonly problem: Problem;
  readonly seed: number;
  readonly thread: number;
  /** The most schedules to try. */
  readonly iterations: number;
  /** Lower bounds. The search ends if it meets them. */
  readonly floor: Score;
}

export interface Listener {
  onSchedule(schedule: Schedule): void;
  onObstacle(column: number): void;
}

/** With more tasks than this, one task's place in the order matters too little to pay for a schedule. */
const MOST_TASKS_TO_REFINE = 1000;
/** The search for a first forest gives up after this many tries, each half as long again as the last. */
const FOREST_TRIES = 11;
/** The refiner's temperatures, in moves. */
const HOTTEST = 0.2;
const COLDEST = 0.03;

export class Search {
  private readonly site: Site;
  private readonly random: Random;
  private readonly scheduler: Scheduler;
  private best!: Candidate;
  private tried = 0;
  private improvedAt = 0;

  constructor(
    private readonly job: SearchJob,
    private readonly listener: Listener,
  ) {
    this.site = new Site(job.problem.instance);
    this.random = new Random(job.seed, job.thread);
    this.scheduler = new Scheduler(this.site, job.problem.countEntry);
  }

  run(): void {
    for (const steps = this.steps(); !steps.next().done;);
  }

  /** Yields each schedule that it tries. */
  *steps(): Generator<Schedule, void> {
    let draft = this.firstDraft();
    if (draft) yield draft.schedule;
    for (let round = 0; draft && !this.isOver(); round++) {
      if (draft.forest.tasks > MOST_TASKS_TO_REFINE) {
        draft = yield* this.redraft(draft, 1, Math.min(30 + 5 * round, 300));
        continue;
      }
      const length = Math.min(800 * 1.4 ** round, 50_000);
      // Every third round starts afresh, and the others reheat the best schedule.
      const afresh = round % 3 === 0;
      if (afresh) draft = yield* this.redraft(draft, 8, 50);
      yield* this.refine(afresh ? draft : this.best, speed(this.site), length);
      yield* this.refine(this.best, thrift(this.site), length / 6);
    }
  }

  private firstDraft(): Candidate | undefined {
    for (let tries = 0; tries < FOREST_TRIES; tries++) {
      const forest = growForest(this.site, FIRST_STYLE, 30 * 1.5 ** tries, this.random);
      if (typeof forest === 'number') {
        this.listener.onObstacle(forest);
        continue;
      }
      const draft = firstCandidate(this.scheduler, forest, FIRST_STYLE, this.random);
      this.record(draft.schedule, () => draft);
      return draft;
    }
    return undefined;
  }

  /** The best of `leader` and `count` new drafts. */
  private *redraft(leader: Candidate, count: number, sweeps: number): Generator<Schedule, Candidate> {
    const { site, random } = this;
    for (; count > 0 && !this.isOver(); count--) {
      const style = vary(leader.style, random);
      const grown = random.next() < 0.25 && growForest(site, style, 2 * sweeps, random);
      const forest = typeof grown === 'object' ? grown : regrowForest(leader.forest, style, sweeps, random);
      const draft = firstCandidate(this.scheduler, forest, style, random);
      this.record(draft.schedule, () => draft);
      if (!isBetter(leader.schedule, draft.schedule)) leader = draft;
      yield draft.schedule;
    }
    return leader;
  }

  private *refine(start: Candidate, goal: Goal, length: number): Generator<Schedule, void> {
    const refiner = new Refiner(this.scheduler, start, goal, this.random);
    const snapshot = (): Candidate => refiner.snapshot();
    for (let step = 0; step < length && !this.isOver(); step++) {
      refiner.step(HOTTEST * (COLDEST / HOTTEST) ** (step / length));
      this.record(refiner.schedule, snapshot);
      yield refiner.schedule;
    }
  }

  private record(schedule: Schedule, candidate: () => Candidate): void {
    if (this.tried++ > 0 && !isBetter(schedule, this.best.schedule)) return;
    this.best = candidate();
    this.improvedAt = this.tried;
    this.listener.onSchedule(schedule);
  }

  private isOver(): boolean {
    const { job, best, tried } = this;
    const tasks = best.entries.length;
    const patience = tasks > MOST_TASKS_TO_REFINE ? 40 : Math.min(20 * tasks ** 2, 40_000, 4e6 / tasks);
    return tried >= job.iterations || !isBetter(job.floor, best.schedule) || tried > 3 * this.improvedAt + patience;
  }
}
