// Backward safe-interval path planning (see sipp.ts): finds an agent's path to a task. It searches from the columns beside
// the task to the border, or to where the agent stands. The narrow places are near the task, so they are dealt with
// first. The path may lead through agents that are on their way out, by handovers (see handovers.ts).
//
// The task's start time is not known beforehand, so a label (a search node) carries a time window, as in vehicle
// routing: an agent at the label's column at time t <= LATEST can start the task at max(EARLIEST, t + TRAVEL).
import { NONE } from '../flat-instance';
import { handoverActions } from './handovers';
import type { Handover } from './partial-solution';
import { ENTER_EMPTY, ENTER_LOADED, JUMP, MOVE } from './route';
import { CLOSES, HEIGHT, LABEL, LEAVING, OPENS, RECORD, STAMP, VACATED_FOR } from './reservation-table';
import { AT, HEURISTIC_WEIGHT, INTERVAL, PARENT, Sipp } from './sipp';

const TRAVEL = 3;
const EARLIEST = 4;
const LATEST = 5;
const IS_START = 6;
/** The trip that is met between this label and its parent, or `NONE` if a move joins them. */
const PARTNER = 7;
/** The number of handovers from this label to the task. */
const HANDOVERS = 8;

/** The longest wait at one column that the search considers, in typical moves. */
const MAX_WAIT_MOVES = 6;
/** The part of a level move that the heuristic expects handovers to save. More finds more of them, but takes longer. */
const EXPECTED_SAVING = 0.4;

export class BackwardSipp extends Sipp {
  /** The result of the last search: when the task starts, from which column and safe interval, and who is met. */
  time = 0;
  stand = NONE;
  standInterval = 0;
  handovers: Handover[] = [];

  protected readonly fields = 9;
  private mayHandOver = false;
  private savingPerMove = 0;

  begin(): void {
    const { moveBlock, moveEmpty, deliver, pickUp, holdsFromStart } = this.instance;
    const { loaded } = this.context;
    this.reset(loaded);
    // The other agent's actions must fit into the reservations of the moves that they replace.
    const fits = loaded ? pickUp <= moveEmpty : holdsFromStart === 1 && Math.max(deliver, pickUp) <= moveBlock;
    this.mayHandOver = fits && deliver + pickUp < 2 * (moveBlock + moveEmpty);
    this.savingPerMove = this.mayHandOver && loaded ? EXPECTED_SAVING * moveBlock : 0;
  }

  /** Allows the task to be done from a safe interval of `stand`, starting within `[earliest, latest]`. */
  addStand(stand: number, interval: number, earliest: number, latest: number): void {
    this.label(stand, interval, 0, earliest, latest, NONE, NONE);
  }

  /** Appends the best path's actions to `route`. Returns false if it finds none within `maxLabels` labels. */
  search(route: number[], maxLabels: number): boolean {
    const { open, reservations } = this;
    while (this.goesOn(maxLabels)) {
      const label = open.pop();
      const { labels } = this;
      if (labels[label + IS_START]) {
        this.trace(label, route);
        return true;
      }
      const intervals = reservations.intervals[labels[label + AT]!]!;
      const interval = labels[label + INTERVAL]!;
      // Dominance: labels are expanded best first, so another one here helps only if it allows a later arrival.
      if (intervals[interval + STAMP] === this.stamp && intervals[interval + LABEL]! >= labels[label + LATEST]!)
        continue;
      intervals[interval + STAMP] = this.stamp;
      intervals[interval + LABEL] = labels[label + LATEST]!;
      this.expand(label, intervals, interval);
    }
    return false;
  }

  private expand(label: number, hereIntervals: Int32Array, here: number): void {
    const { reservations, labels, move, stamp } = this;
    const { neighbours, holdsFromStart, climb, perLevel, typicalMove } = this.instance;
    const column = labels[label + AT]!;
    const travel = labels[label + TRAVEL]!;
    const earliest = labels[label + EARLIEST]!;
    const latest = labels[label + LATEST]!;
    const opens = hereIntervals[here + OPENS]!;
    const level = hereIntervals[here + HEIGHT]!;
    const soonest =
      Math.max(opens, this.context.from, Math.min(latest, earliest - travel) - MAX_WAIT_MOVES * typicalMove) | 0;

    for (let side = 4 * column; side < 4 * column + 4; side++) {
      const before = neighbours[side]!;
      if (before === NONE) continue;
      const intervals = reservations.intervals[before]!;
      const last = reservations.last[before]!;
      for (
        let interval = reservations.find(before, soonest - 1);
        interval <= last && intervals[interval + OPENS]! < latest;
        interval += RECORD
      ) {
        const rise = level - intervals[interval + HEIGHT]!;
        if (rise > 1 || rise < -1) continue;
        const duration = move + perLevel * (level - rise) + (rise > 0 ? climb : 0);
        const closes = intervals[interval + CLOSES]!;
        const firstArrival = Math.max(opens + holdsFromStart * duration, intervals[interval + OPENS]! + duration);
        const lastArrival = Math.min(latest, closes);
        if (firstArrival > lastArrival) continue;
        if (closes === opens && hereIntervals[here + VACATED_FOR] === before) continue;
        if (intervals[interval + STAMP] === stamp && intervals[interval + LABEL]! >= lastArrival - duration) continue;
        this.label(
          before,
          interval,
          travel + duration,
          Math.max(earliest, firstArrival + travel),
          lastArrival - duration,
          label,
          NONE,
        );
      }
    }
    const leaving = hereIntervals[here + LEAVING]!;
    if (this.mayHandOver && leaving !== NONE && ((leaving & 1) === 1) !== this.context.loaded)
      this.meet(label, leaving >> 1, hereIntervals[here + VACATED_FOR]!, level, opens);
  }

  /**
   * Expands a label by a handover with `partner`, whose move from the label's column to `between` ends at `vacated`.
   * The partner must go straight on, at the same level, to the column on which this agent has then waited for it.
   */
  private meet(label: number, partner: number, between: number, level: number, vacated: number): void {
    const { reservations, labels } = this;
    const { borderDistance, ceiling, moveBlock, moveEmpty, deliver, perLevel } = this.instance;
    const { loaded } = this.context;
    if (between === NONE || borderDistance[between] === 0 || level === ceiling || vacated > labels[label + LATEST]!)
      return;
    const partnerMove = (loaded ? moveEmpty : moveBlock) + perLevel * level;
    const start = loaded ? vacated - partnerMove - deliver - perLevel * level : vacated;

    const middle = reservations.intervals[between]!;
    const free = reservations.find(between, vacated);
    const passed = middle[free + RECORD + OPENS]!;
    if (middle[free + HEIGHT] !== level || middle[free + OPENS]! > start || passed !== vacated + partnerMove) return;
    const before = middle[free + RECORD + VACATED_FOR]!;
    const intervals = reservations.intervals[before]!;
    const interval = reservations.find(before, passed);
    if (intervals[interval + HEIGHT] !== level || intervals[interval + OPENS]! > start) return;
    for (let onward = label; onward !== NONE; onward = labels[onward + PARENT]!)
      if (labels[onward + PARTNER] === partner) return;
    const travel = labels[label + TRAVEL]!;
    const earliest = Math.max(labels[label + EARLIEST]!, vacated + travel);
    this.label(before, interval, travel + vacated - start, earliest, start, label, partner);
  }

  private label(
    column: number,
    interval: number,
    travel: number,
    earliest: number,
    latest: number,
    parent: number,
    partner: number,
  ): void {
    const { instance, context } = this;
    const intervals = this.reservations.intervals[column]!;
    const opens = intervals[interval + OPENS]!;
    const level = intervals[interval + HEIGHT]!;
    let rest: number;
    let levelMoves = 0;
    let isStart = 0;
    if (context.origin === NONE) {
      levelMoves = Math.max(0, this.stepsToBorder[column]! - level);
      rest =
        instance.enter +
        (levelMoves + level) * this.move +
        level * (instance.climb + (instance.perLevel * (level - 1)) / 2);
      if (context.from + instance.enter + instance.borderDistance[column]! * this.move > latest) return;
      const entered = Math.max(opens + instance.holdsFromStart * instance.enter, context.from + instance.enter);
      if (instance.borderDistance[column] === 0 && entered <= latest) {
        isStart = 1;
        earliest = Math.max(earliest, entered + travel);
      }
    } else {
      rest = instance.distance(column, context.origin) * this.move;
      if (context.from + rest > latest) return;
      if (column === context.origin && opens < context.from) {
        isStart = 1;
        earliest = Math.max(earliest, context.from + travel);
      }
    }

    const handovers = parent === NONE ? 0 : this.labels[parent + HANDOVERS]! + (partner === NONE ? 0 : 1);
    const saved = context.handoverGain * handovers + this.savingPerMove * levelMoves;
    const time = Math.max(earliest, context.from + rest + travel);
    const spent = Math.max(travel, time - latest) + HEURISTIC_WEIGHT * rest - saved;
    const label = this.add(column, interval, parent, context.timeWeight * time + spent, context.tieBreak + column);
    const { labels } = this;
    labels[label + TRAVEL] = travel;
    labels[label + EARLIEST] = earliest;
    labels[label + LATEST] = latest;
    labels[label + IS_START] = isStart;
    labels[label + PARTNER] = partner;
    labels[label + HANDOVERS] = handovers;
  }

  /** Writes out the path with every move as late as possible, so that the agent waits off the grid if it can. */
  private trace(start: number, route: number[]): void {
    const { labels, context, instance } = this;
    const time = labels[start + EARLIEST]!;
    const departure = (label: number): number => Math.min(labels[label + LATEST]!, time - labels[label + TRAVEL]!);
    if (context.origin === NONE) {
      const entered = departure(start);
      route.push(context.loaded ? ENTER_LOADED : ENTER_EMPTY, labels[start + AT]!, entered - instance.enter, entered);
    }
    let label = start;
    this.handovers = [];
    for (let onward = labels[label + PARENT]!; onward !== NONE; label = onward, onward = labels[label + PARENT]!) {
      const leaves = departure(label);
      const column = labels[onward + AT]!;
      const trip = labels[label + PARTNER]!;
      if (trip === NONE) {
        route.push(MOVE, column, leaves, leaves + labels[label + TRAVEL]! - labels[onward + TRAVEL]!);
        continue;
      }
      const intervals = this.reservations.intervals[column]!;
      const interval = labels[onward + INTERVAL]!;
      const level = intervals[interval + HEIGHT]!;
      const instant = context.loaded ? leaves + instance.deliver + instance.perLevel * level : leaves;
      this.handovers.push({ trip, level, instant });
      if (context.loaded)
        route.push(...handoverActions(instance, intervals[interval + VACATED_FOR]!, column, level, instant));
      else route.push(JUMP, column, instant, instant);
    }
    this.time = time;
    this.stand = labels[label + AT]!;
    this.standInterval = labels[label + INTERVAL]!;
  }
}
