// Finds an agent's quickest way off the grid, by safe-interval path planning (Phillips and Likhachev, ICRA 2011).
import { doubled, Heap } from '../heap';
import { mix } from '../random';
import { NONE, type Site } from '../site';
import { GREED, type Errand } from './errand';
import { ACTION, LEAVE, MOVE } from './route';
import { CLOSES, HEIGHT, LABEL, OPENS, RECORD, STAMP, VACATED_FOR, type Timeline } from './timeline';

const AT = 0;
const GAP = 1;
const DEPARTED = 2;
const ARRIVED = 3;
const PREVIOUS = 4;
const FIELDS = 5;

export class WayOut {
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

  /** Appends the way from a gap of `stand` to `route`. Returns false if there is none within `effort` labels. */
  search(stand: number, standGap: number, time: number, route: number[], effort: number): boolean {
    const { site, timeline, open } = this;
    this.used = open.size = 0;
    this.stamp = timeline.nextStamp();
    this.move = this.errand.loaded ? site.moveEmpty : site.moveBlock;
    this.label(stand, standGap, time, time, NONE);
    while (open.size > 0 && this.used < effort * FIELDS) {
      const label = open.pop();
      const column = this.labels[label + AT]!;
      const gap = this.labels[label + GAP]!;
      const arrived = this.labels[label + ARRIVED]!;
      const gaps = timeline.gaps[column]!;
      if (gaps[gap + LABEL]! < arrived) continue;
      if (site.inset[column] === 0 && arrived + site.leave <= gaps[gap + CLOSES]!) {
        this.trace(label, route);
        route.push(LEAVE, column, arrived, arrived + site.leave);
        return true;
      }
      this.expand(label, column, gaps[gap + HEIGHT]!, arrived, gaps[gap + CLOSES]!);
    }
    return false;
  }

  private expand(label: number, column: number, level: number, time: number, closes: number): void {
    const { timeline, stamp } = this;
    const { neighbours, lead, climb, perLevel } = this.site;
    const flat = this.move + perLevel * level;
    for (let side = 4 * column; side < 4 * column + 4; side++) {
      const next = neighbours[side]!;
      if (next === NONE) continue;
      const gaps = timeline.gaps[next]!;
      const last = timeline.last[next]!;
      for (let gap = timeline.find(next, time + 1); gap <= last && gaps[gap + OPENS]! <= closes; gap += RECORD) {
        const rise = gaps[gap + HEIGHT]! - level;
        if (rise > 1 || rise < -1) continue;
        const duration = rise > 0 ? flat + climb : flat;
        const opens = gaps[gap + OPENS]!;
        const arrival = Math.max(time + duration, opens + lead * duration);
        if (arrival > closes || arrival >= gaps[gap + CLOSES]!) continue;
        if (closes === opens && gaps[gap + VACATED_FOR] === column) continue;
        if (gaps[gap + STAMP] === stamp && gaps[gap + LABEL]! <= arrival) continue;
        this.label(next, gap, arrival - duration, arrival, label);
      }
    }
  }

  private label(column: number, gap: number, departed: number, arrived: number, previous: number): void {
    const { site, errand, move } = this;
    if (arrived + site.inset[column]! * move + site.leave > errand.until) return;
    const gaps = this.timeline.gaps[column]!;
    gaps[gap + STAMP] = this.stamp;
    gaps[gap + LABEL] = arrived;

    if (this.used + FIELDS > this.labels.length) this.labels = doubled(this.labels);
    const { labels, used } = this;
    labels[used + AT] = column;
    labels[used + GAP] = gap;
    labels[used + DEPARTED] = departed;
    labels[used + ARRIVED] = arrived;
    labels[used + PREVIOUS] = previous;
    this.used += FIELDS;

    const level = gaps[gap + HEIGHT]!;
    const rest = Math.max(this.stepsOut[column]!, level) * move + (site.perLevel * level * (level + 1)) / 2;
    const noise = (mix(errand.salt - column) & 255) / 1024;
    this.open.push(used, arrived + GREED * rest + noise * move);
  }

  private trace(end: number, route: number[]): void {
    const { labels } = this;
    for (let label = end; labels[label + PREVIOUS] !== NONE; label = labels[label + PREVIOUS]!) route.push(0, 0, 0, 0);
    let at = route.length;
    for (let label = end; labels[label + PREVIOUS] !== NONE; label = labels[label + PREVIOUS]!) {
      at -= ACTION;
      route[at] = MOVE;
      route[at + 1] = labels[label + AT]!;
      route[at + 2] = labels[label + DEPARTED]!;
      route[at + 3] = labels[label + ARRIVED]!;
    }
  }
}
