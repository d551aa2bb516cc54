// Finds an agent's way to a task. The search runs backward, from the columns beside the task to the border: the
// narrow places are near the task, so they are settled first, and the open ground is then crossed almost greedily.
//
// The time of the task is not known beforehand, so a label is a time window, as in vehicle routing: being at its column
// at time t, no later than LATEST, lets the task start at max(EARLIEST, t + TRAVEL).
import { doubled, Heap } from '../heap';
import { mix } from '../random';
import { NONE, type Site } from '../site';
import { GREED, type Errand } from './errand';
import { ENTER_EMPTY, ENTER_LOADED, MOVE } from './route';
import { CLOSES, HEIGHT, LABEL, OPENS, RECORD, STAMP, VACATED_FOR, type Timeline } from './timeline';

const AT = 0;
const GAP = 1;
const TRAVEL = 2;
const EARLIEST = 3;
const LATEST = 4;
/** The label one move nearer to the task. */
const ONWARD = 5;
const IS_START = 6;
const FIELDS = 7;

/** The longest wait at one column that is looked for, in moves. */
const PATIENCE = 6;

export class WayIn {
  /** Of the way found last: when the task starts, and from which column and gap. */
  time = 0;
  stand = NONE;
  standGap = 0;

  private labels = new Int32Array(256 * FIELDS);
  private used = 0;
  private stamp = 0;
  private move = 0;
  private readonly open = new Heap();

  constructor(
    private readonly site: Site,
    private readonly timeline: Timeline,
    private readonly stepsOut: Int32Array,
    private readonly errand: Errand,
  ) {}

  begin(): void {
    this.used = this.open.size = 0;
    this.stamp = this.timeline.nextStamp();
    this.move = this.errand.loaded ? this.site.moveBlock : this.site.moveEmpty;
  }

  /** Allows the task to be done from a gap of `stand`, starting within `[earliest, latest]`. */
  addStand(stand: number, gap: number, earliest: number, latest: number): void {
    this.label(stand, gap, 0, earliest, latest, NONE);
  }

  /** Appends the best way's actions to `route`. Returns false if there is none within `effort` labels. */
  search(route: number[], effort: number): boolean {
    const { open, timeline } = this;
    while (open.size > 0 && this.used < effort * FIELDS) {
      const label = open.pop();
      const { labels } = this;
      if (labels[label + IS_START]) {
        this.trace(label, route);
        return true;
      }
      const gaps = timeline.gaps[labels[label + AT]!]!;
      const gap = labels[label + GAP]!;
      // Labels come best first, so a later one is of use only if it may be reached later.
      if (gaps[gap + STAMP] === this.stamp && gaps[gap + LABEL]! >= labels[label + LATEST]!) continue;
      gaps[gap + STAMP] = this.stamp;
      gaps[gap + LABEL] = labels[label + LATEST]!;
      this.expand(label, gaps, gap);
    }
    return false;
  }

  private expand(label: number, hereGaps: Int32Array, here: number): void {
    const { timeline, labels, move, stamp } = this;
    const { neighbours, lead, climb, perLevel, pace } = this.site;
    const column = labels[label + AT]!;
    const travel = labels[label + TRAVEL]!;
    const earliest = labels[label + EARLIEST]!;
    const latest = labels[label + LATEST]!;
    const opens = hereGaps[here + OPENS]!;
    const level = hereGaps[here + HEIGHT]!;
    const soonest = Math.max(opens, this.errand.from, Math.min(latest, earliest - travel) - PATIENCE * pace) | 0;

    for (let side = 4 * column; side < 4 * column + 4; side++) {
      const before = neighbours[side]!;
      if (before === NONE) continue;
      const gaps = timeline.gaps[before]!;
      const last = timeline.last[before]!;
      for (let gap = timeline.find(before, soonest - 1); gap <= last && gaps[gap + OPENS]! < latest; gap += RECORD) {
        const rise = level - gaps[gap + HEIGHT]!;
        if (rise > 1 || rise < -1) continue;
        const duration = move + perLevel * (level - rise) + (rise > 0 ? climb : 0);
        const closes = gaps[gap + CLOSES]!;
        const firstArrival = Math.max(opens + lead * duration, gaps[gap + OPENS]! + duration);
        const lastArrival = Math.min(latest, closes);
        if (firstArrival > lastArrival) continue;
        if (closes === opens && hereGaps[here + VACATED_FOR] === before) continue;
        if (gaps[gap + STAMP] === stamp && gaps[gap + LABEL]! >= lastArrival - duration) continue;
        this.label(
          before,
          gap,
          travel + duration,
          Math.max(earliest, firstArrival + travel),
          lastArrival - duration,
          label,
        );
      }
    }
  }

  private label(column: number, gap: number, travel: number, earliest: number, latest: number, onward: number): void {
    const { site, errand } = this;
    const gaps = this.timeline.gaps[column]!;
    const opens = gaps[gap + OPENS]!;
    const level = gaps[gap + HEIGHT]!;
    let rest: number;
    let isStart = 0;
    if (errand.origin === NONE) {
      rest =
        site.enter +
        Math.max(this.stepsOut[column]!, level) * this.move +
        level * (site.climb + (site.perLevel * (level - 1)) / 2);
      if (errand.from + site.enter + site.inset[column]! * this.move > latest) return;
      const entered = Math.max(opens + site.lead * site.enter, errand.from + site.enter);
      if (site.inset[column] === 0 && entered <= latest) {
        isStart = 1;
        earliest = Math.max(earliest, entered + travel);
      }
    } else {
      rest = site.distance(column, errand.origin) * this.move;
      if (errand.from + rest > latest) return;
      if (column === errand.origin && opens < errand.from) {
        isStart = 1;
        earliest = Math.max(earliest, errand.from + travel);
      }
    }

    if (this.used + FIELDS > this.labels.length) this.labels = doubled(this.labels);
    const { labels, used } = this;
    labels[used + AT] = column;
    labels[used + GAP] = gap;
    labels[used + TRAVEL] = travel;
    labels[used + EARLIEST] = earliest;
    labels[used + LATEST] = latest;
    labels[used + ONWARD] = onward;
    labels[used + IS_START] = isStart;
    this.used += FIELDS;

    const time = Math.max(earliest, errand.from + rest + travel);
    const spent = Math.max(travel, time - latest) + GREED * rest;
    const noise = (mix(errand.salt + column) & 255) / 1024;
    this.open.push(used, errand.urgency * time + spent + noise * this.move);
  }

  /** Every move is made as late as the way allows, so that the agent waits off the grid if it can. */
  private trace(start: number, route: number[]): void {
    const { labels, errand } = this;
    const time = labels[start + EARLIEST]!;
    const departure = (label: number): number => Math.min(labels[label + LATEST]!, time - labels[label + TRAVEL]!);
    if (errand.origin === NONE) {
      const entered = departure(start);
      route.push(errand.loaded ? ENTER_LOADED : ENTER_EMPTY, labels[start + AT]!, entered - this.site.enter, entered);
    }
    let label = start;
    for (let onward = labels[label + ONWARD]!; onward !== NONE; label = onward, onward = labels[label + ONWARD]!) {
      const leaves = departure(label);
      route.push(MOVE, labels[onward + AT]!, leaves, leaves + labels[label + TRAVEL]! - labels[onward + TRAVEL]!);
    }
    this.time = time;
    this.stand = labels[label + AT]!;
    this.standGap = labels[label + GAP]!;
  }
}
