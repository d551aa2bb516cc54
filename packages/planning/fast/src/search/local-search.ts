// Local search on whole schedules, by simulated annealing (Kirkpatrick, Gelatt and Vecchi, Science 1983). A solution is
// encoded as a forest, a priority list (a rank for each task) and a tie-breaking seed for each task. A step changes one
// of them and decodes the result by routing the tasks in order of rank, as a serial schedule generation scheme does.
import { Forest } from '../forest/forest';
import { pickNear, reroute } from '../forest/mutations';
import { MinHeap, type Random } from '@mound/planning/engine';
import type { Insertion } from '../routing/partial-solution';
import { COLUMN, endOf } from '../routing/route';
import { PrecedenceGraph } from './precedence-graph';
import { listSchedule } from './list-scheduling';
import type { SearchParameters } from './construction';
import type { AnnealingObjective } from './objectives';
import type { Scheduler } from './scheduler';
import type { TripSchedule } from '../trip-schedule';

/** One task of a schedule, and the choices that led to its route. */
interface ScheduledTask {
  /** Identifies a task by column, level and direction, so that its rank and seed survive changes of the forest. */
  readonly taskKey: number;
  readonly tieBreak: number;
  readonly insertion: Insertion;
}

/** A schedule, with all that is needed to go on from it. */
export interface Candidate {
  readonly parameters: SearchParameters;
  readonly forest: Forest;
  /** Empty for a schedule in convoys. */
  readonly sequence: readonly ScheduledTask[];
  readonly schedule: TripSchedule;
}

/** The probabilities of the kinds of change. The remaining steps change a task's rank. */
const SPARE_HEIGHT_CHANCE = 0.15;
const REROUTE_CHANCE = 0.25;
const TIE_BREAK_CHANCE = 0.25;

/** `slot` numbers a column and level. The wave's parity tells apart the same task in consecutive waves. */
const taskKeyOf = (slot: number, delivers: boolean, wavesLeft: number): number =>
  4 * slot + (delivers ? 2 : 0) + (wavesLeft & 1);

function nextTaskKey({ instance }: Scheduler, precedence: PrecedenceGraph, column: number, level: number): number {
  return taskKeyOf(column * instance.ceiling + level, precedence.isDelivery(column), precedence.wavesLeft(column));
}

/** The construction heuristic: list-schedules the tasks of a forest. Gives up once a trip ends after `horizon`. */
export function constructCandidate(
  scheduler: Scheduler,
  forest: Forest,
  parameters: SearchParameters,
  random: Random,
  horizon: number,
): Candidate | undefined {
  const precedence = new PrecedenceGraph(forest);
  const sequence: ScheduledTask[] = [];
  const isComplete = listSchedule(scheduler, precedence, parameters, random, (column, insertion) => {
    const level = scheduler.partial.reservations.heights[column]! - (precedence.isDelivery(column) ? 1 : 0);
    sequence.push({ taskKey: nextTaskKey(scheduler, precedence, column, level), tieBreak: 0, insertion });
    return endOf(insertion.route) <= horizon;
  });
  return isComplete ? { parameters, forest, sequence, schedule: scheduler.finish() } : undefined;
}

export class LocalSearch {
  schedule: TripSchedule;
  private sequence: readonly ScheduledTask[];
  private precedence: PrecedenceGraph;
  private readonly parameters: SearchParameters;
  private readonly forest: Forest;
  private readonly ranks: Float32Array;
  private readonly tieBreaks: Int32Array;
  private readonly ready = new MinHeap();

  constructor(
    private readonly scheduler: Scheduler,
    start: Candidate,
    private readonly objective: AnnealingObjective,
    private readonly random: Random,
  ) {
    const { instance } = scheduler;
    this.parameters = start.parameters;
    this.forest = new Forest(instance, start.forest);
    this.precedence = new PrecedenceGraph(this.forest);
    this.schedule = start.schedule;
    this.sequence = start.sequence;
    this.ranks = new Float32Array(4 * instance.size * instance.ceiling);
    this.tieBreaks = new Int32Array(this.ranks.length);
    for (const { taskKey, tieBreak } of this.sequence) this.tieBreaks[taskKey] = tieBreak;
    scheduler.router.context.timeWeight = this.parameters.timeWeight;
    this.renumber();
  }

  snapshot(): Candidate {
    const { parameters, forest, sequence, schedule } = this;
    return { parameters, forest: new Forest(forest.instance, forest), sequence, schedule };
  }

  /** Tries one change. */
  step(temperature: number): void {
    const { random, ranks, tieBreaks, forest, objective } = this;
    const index = random.below(this.sequence.length);
    const { taskKey, insertion } = this.sequence[index]!;
    const column = insertion.route[insertion.task + COLUMN]!;
    const [rank, tieBreak] = [ranks[taskKey]!, tieBreaks[taskKey]!];
    let precedence = this.precedence;
    const choice = random.next();
    if (choice < SPARE_HEIGHT_CHANCE + REROUTE_CHANCE) {
      if (!(choice < SPARE_HEIGHT_CHANCE ? this.changeSpareHeight(column, index) : this.changePath(column)))
        return forest.undo();
      precedence = new PrecedenceGraph(forest);
    } else {
      const keepsRank = choice < SPARE_HEIGHT_CHANCE + REROUTE_CHANCE + TIE_BREAK_CHANCE;
      const distance = 1 + random.next() * this.sequence.length ** random.next();
      if (!keepsRank) ranks[taskKey]! += random.next() < 0.5 ? distance : -distance;
      if (keepsRank || random.next() < 0.3) tieBreaks[taskKey] = 1 + random.below(1 << 20);
    }

    const tolerance = random.tolerance(temperature);
    const sequence = this.decode(precedence, objective.horizon(this.schedule, tolerance));
    const schedule = sequence && this.scheduler.finish();
    if (schedule && objective.energy(schedule) <= objective.energy(this.schedule) + tolerance) {
      [this.precedence, this.sequence, this.schedule] = [precedence, sequence, schedule];
      forest.keep();
      this.renumber();
    } else {
      forest.undo();
      [ranks[taskKey], tieBreaks[taskKey]] = [rank, tieBreak];
    }
  }

  /** Raises the spare height of a column beside `near`, for the tasks from `index` on, or lowers a spare height. */
  private changeSpareHeight(near: number, index: number): boolean {
    const { forest, random, ranks, sequence } = this;
    const { neighbours, borderDistance, ceiling } = forest.instance;
    const beside = (column: number): number => neighbours[4 * column + random.below(4)]!;
    const column = forest.spareHeight[near]! > 0 && random.next() < 0.7 ? near : beside(near);
    if (forest.spareHeight[column]! > 0 && (column === near || random.next() < 0.5)) {
      forest.setSpareHeight(column, forest.spareHeight[column]! - 1);
      return true;
    }
    const level = forest.profiles[column]!.highest;
    if (borderDistance[column] === 0 || level + 1 >= ceiling) return false;
    if (random.next() < 0.5) forest.attach(column, beside(column));
    forest.setSpareHeight(column, level + 1);
    const slot = column * ceiling + level;
    if (!sequence.some(({ taskKey }) => taskKey >> 2 === slot)) {
      ranks[taskKeyOf(slot, true, 0)] = index * random.next();
      ranks[taskKeyOf(slot, false, 0)] = index + (sequence.length - index) * random.next();
    }
    return forest.excess === 0;
  }

  /** Reroutes the forest. Decoding is far slower than this, so changes that add much work are mostly rejected here. */
  private changePath(near: number): boolean {
    const { forest, random } = this;
    const { tasks, travel } = forest;
    for (let tries = 0; tries < 20; tries++) {
      const changed =
        reroute(forest, pickNear(forest, near, random.next() < 0.5 ? 1 : 4, random), random) && forest.excess === 0;
      if (changed && forest.tasks - tasks <= random.tolerance(4) && forest.travel - travel <= random.tolerance(20))
        return true;
      forest.undo();
    }
    return false;
  }

  /** Routes and inserts all tasks in order of rank. Gives up once a trip ends after `horizon`. */
  private decode(precedence: PrecedenceGraph, horizon: number): ScheduledTask[] | undefined {
    const { scheduler, ready, ranks, tieBreaks } = this;
    const { heights } = scheduler.partial.reservations;
    const taskKeyAt = (column: number): number =>
      nextTaskKey(scheduler, precedence, column, heights[column]! - (precedence.isDelivery(column) ? 0 : 1));
    const onReady = (column: number): void => ready.push(column, ranks[taskKeyAt(column)]!);
    const sequence: ScheduledTask[] = [];
    let same = true;
    ready.size = 0;
    scheduler.begin();
    precedence.begin(onReady);
    while (ready.size > 0) {
      const column = ready.pop();
      if (!precedence.isReachable(column, heights)) continue;
      const taskKey = taskKeyAt(column);
      const tieBreak = tieBreaks[taskKey]!;
      let scheduled = this.sequence[sequence.length];
      // Up to the first difference, the same choices give the same trips.
      same &&= scheduled?.taskKey === taskKey && scheduled.tieBreak === tieBreak;
      if (scheduled && same) scheduler.insert(scheduled.insertion);
      else
        scheduled = {
          taskKey,
          tieBreak,
          insertion: scheduler.routeAndInsert(column, precedence.isDelivery(column), tieBreak),
        };
      if (endOf(scheduled.insertion.route) > horizon) return undefined;
      sequence.push(scheduled);
      precedence.finish(column, onReady);
    }
    return sequence;
  }

  private renumber(): void {
    const { sequence, ranks } = this;
    for (let index = sequence.length - 1; index >= 0; index--) ranks[sequence[index]!.taskKey] = index;
  }
}
