// Best-first search over stances: the cells in which an agent's feet can be, if need be after digging or on scaffolding.
//
// The site does not change during a search, so a path may rely on a cell that it changes itself. Paths that come back to a
// column are dropped, which avoids most of that, and `Trip` checks every step. Times are estimates.
import { doubled, MinHeap } from '@mound/planning/engine';
import { AIR, CUBE, KEPT, LOOSE, NO_CELL, TEMPORARY } from '../site/site';
import { returnTime, scaffoldingSupport, takesRiser } from './geometry';
import type { Trip } from './trip';
import type { Workspace } from './workspace';

/** What a path may do, and what that costs. The unit of cost is a timestep. */
export interface PathRules {
  /** `temporary` allows pillars. `stairs` can be walked both ways, and may put a riser under a step. */
  readonly scaffolding: 'temporary' | 'stairs';
  readonly mostScaffolding: number;
  readonly scaffoldingCost: number;
  /** The most blocks that scaffolding and digging may take of the agent's capacity together. */
  readonly room: number;
  readonly digs: 'nothing' | 'loose' | 'loose-and-kept';
  /** How much a change in the time that it takes to leave counts. Below 1. */
  readonly returnWeight: number;
  /** How much a timestep of waiting counts. */
  readonly waitWeight: number;
  /** An estimate of the cost from a stance to the goal. */
  readonly heuristic?: (stance: number) => number;
}

export const NO_NODE = -1;
/** What digging out a block costs beyond the work that it saves later. A kept block must also be put back. */
const DIG_COST = { loose: 0.5, kept: 6 };
/** Added for temporary scaffolding that blocks the shared stairs. */
const OBSTRUCTION_COST = 4;
/** How far back a path is checked for a column that it has been in, and the levels that must then lie between. */
const RECENT_STEPS = { temporary: 5, stairs: 16 };
const LEVELS_APART = { temporary: 4, stairs: 5 };

export class StanceSearch {
  /** For each node: its stance, cost so far, time of arrival, scaffolding on its trail, blocks dug, and time to leave. */
  stances = new Int32Array(1024);
  costs = new Float64Array(1024);
  times = new Float64Array(1024);
  scaffolding = new Int32Array(1024);
  dug = new Int32Array(1024);
  returnTimes = new Int32Array(1024);
  /** The node before. A start has -1 less its index in the trail. */
  private parents = new Int32Array(1024);
  private count = 0;
  /** The best node of each stance. An entry counts only if that node exists and has this stance. */
  private readonly best: Int32Array;
  private readonly open = new MinHeap();
  private rules!: PathRules;

  /** What the step that is being tried needs so far. */
  private stepReady = 0;
  private stepDug = 0;
  private stepCost = 0;

  constructor(private readonly space: Workspace) {
    this.best = new Int32Array(space.site.grid.cellCount);
  }

  /** Begins at every entrance. `knownWays` are walks from an entrance that the heuristic might lead away from. */
  startOffGrid(rules: PathRules, time: number, knownWays: readonly (readonly number[])[] = []): void {
    const { site, reservations, random } = this.space;
    this.reset(rules);
    for (const entrance of site.grid.entrances) {
      const arrival = reservations.stanceFreeFrom(entrance, time, 2) + 1;
      this.add(entrance, -1, rules.waitWeight * (arrival - time - 1) + random.next(), arrival, 0, 0, 1);
    }
    for (const way of knownWays) {
      for (let index = 1; index < way.length; index++) {
        const [from, to] = [way[index - 1]!, way[index]!];
        const rise = site.grid.z(to) - site.grid.z(from);
        const node = this.nodeAt(from);
        if (node !== NO_NODE) this.tryMove(node, to - rise, rise);
      }
    }
  }

  /** Begins where a trip stands, and at each of the last `steps` stances of its trail, at the cost of going back there. */
  startOnTrail(rules: PathRules, { trail, clock, last }: Trip, steps: number): void {
    this.reset(rules);
    let elapsed = 0;
    for (let index = trail.length - 1; index >= Math.max(0, trail.length - 1 - steps); index--) {
      const { stance, against, scaffolding, returnTime } = trail[index]!;
      const cost = elapsed + rules.returnWeight * (returnTime - last.returnTime);
      if (this.nodeAt(stance) === NO_NODE)
        this.add(stance, -1 - index, cost, clock + elapsed, scaffolding, 0, returnTime);
      elapsed += against === NO_CELL || trail[index - 1]!.stance === stance - 1 ? 1 : 2;
    }
  }

  /** Expands the most promising node and returns it, or `NO_NODE` when there is none. */
  next(): number {
    const { grid } = this.space.site;
    while (this.open.size > 0) {
      const node = this.open.pop();
      const stance = this.stances[node]!;
      if (this.best[stance] !== node) continue;
      for (const side of grid.sides) {
        if (grid.borderDistance(stance + side) < 0) continue;
        for (let rise = grid.z(stance) > 0 ? -1 : 0; rise <= 1; rise++) this.tryMove(node, stance + side, rise);
      }
      if (this.rules.scaffolding === 'temporary') this.tryPillar(node);
      return node;
    }
    return NO_NODE;
  }

  /** The stances from a start to a node, and the index of that start in the trail. */
  pathTo(node: number): { stances: number[]; trailIndex: number } {
    const stances: number[] = [];
    for (; node >= 0; node = this.parents[node]!) stances.push(this.stances[node]!);
    return { stances: stances.reverse(), trailIndex: -1 - node };
  }

  private reset(rules: PathRules): void {
    this.rules = rules;
    this.count = this.open.size = 0;
  }

  private nodeAt(stance: number): number {
    const node = this.best[stance]!;
    return node < this.count && this.stances[node] === stance ? node : NO_NODE;
  }

  private tryMove(node: number, beside: number, rise: number): void {
    const { site, reservations } = this.space;
    const from = this.stances[node]!;
    const to = beside + rise;
    const floor = to - 1;
    let placed = 0;
    if (site.content[floor] === AIR) {
      if (this.scaffolding[node]! >= this.rules.mostScaffolding || !this.mayPlace(floor)) return;
      if (rise > 0 && this.rules.scaffolding === 'stairs' && takesRiser(site, floor)) placed = 2;
      else if (rise === 0 || scaffoldingSupport(site, floor, NO_CELL) !== NO_CELL) placed = 1;
      else return;
    } else if (site.content[floor] !== CUBE || site.role[floor] === TEMPORARY) return;
    this.beginStep(placed ? reservations.usedUntil[floor]! : reservations.changedUntil[floor]!);
    if (!this.clear(to) || !this.clear(to + 1)) return;
    if (rise !== 0 && !this.clear((rise > 0 ? from : to) + 2)) return;
    this.finishStep(node, to, placed, placed + 1);
  }

  private tryPillar(node: number): void {
    const from = this.stances[node]!;
    if (this.scaffolding[node]! >= this.rules.mostScaffolding || !this.mayPlace(from)) return;
    this.beginStep(this.space.reservations.usedUntil[from]!);
    if (this.clear(from + 2)) this.finishStep(node, from + 1, 1, 1);
  }

  private mayPlace(cell: number): boolean {
    const { site } = this.space;
    return site.allowsScaffolding(cell) && (this.rules.scaffolding === 'temporary' || site.passages[cell] === 0);
  }

  private beginStep(ready: number): void {
    this.stepReady = ready;
    this.stepDug = this.stepCost = 0;
  }

  /** Whether a cell is air or can be dug out. Adds what that takes to the step. */
  private clear(cell: number): boolean {
    const { site, support, reservations } = this.space;
    if (site.content[cell] === AIR) {
      this.stepReady = Math.max(this.stepReady, reservations.changedUntil[cell]!);
      return true;
    }
    const { digs } = this.rules;
    const role = site.role[cell];
    if (digs === 'loose') {
      if (role !== LOOSE || site.pins[cell]) return false;
      const first = site.firstOf(cell);
      if (!support.seemsRemovable(first) || support.floats(first)) return false;
    } else if (digs === 'nothing' || (role !== LOOSE && role !== KEPT)) return false;
    this.stepReady = Math.max(this.stepReady, reservations.usedUntil[cell]!);
    this.stepDug++;
    this.stepCost += role === KEPT ? DIG_COST.kept : DIG_COST.loose;
    return true;
  }

  private finishStep(parent: number, to: number, placed: number, actions: number): void {
    const { site, reservations } = this.space;
    const { rules } = this;
    const scaffolding = this.scaffolding[parent]! + placed;
    const dug = this.dug[parent]! + this.stepDug;
    if (scaffolding + dug > rules.room) return;
    const departure = this.times[parent]!;
    const unhindered = Math.max(departure, this.stepReady) + this.stepDug + actions;
    let arrival = reservations.stanceFreeFrom(to, unhindered - 1, 2) + 1;
    // An agent that comes the other way cannot be passed. It must be waited for on the ground, where there is room.
    if (
      arrival > unhindered &&
      reservations.stanceFreeFrom(this.stances[parent]!, departure, arrival - departure) > departure
    ) {
      arrival += 2 * site.grid.z(to);
    }
    const returning = returnTime(site.grid, to, scaffolding, this.returnTimes[parent]! + actions);
    const cost =
      this.costs[parent]! +
      actions +
      rules.waitWeight * (arrival - departure - this.stepDug - actions) +
      this.stepCost +
      rules.returnWeight * Math.max(-1, returning - this.returnTimes[parent]!) +
      (placed ? placed * rules.scaffoldingCost + (site.passages[to - 1] ? OBSTRUCTION_COST : 0) : 0);
    const known = this.nodeAt(to);
    if ((known === NO_NODE || cost < this.costs[known]! - 0.25) && !this.comesBack(parent, to)) {
      this.add(to, parent, cost, arrival, scaffolding, dug, returning);
    }
  }

  private comesBack(parent: number, to: number): boolean {
    const { stances, parents, rules } = this;
    if (stances[parent] === to - 1) return false;
    const apart = LEVELS_APART[rules.scaffolding];
    for (
      let node = parent, left = RECENT_STEPS[rules.scaffolding];
      node >= 0 && left > 0;
      node = parents[node]!, left--
    ) {
      if (Math.abs(stances[node]! - to) < apart) return true;
    }
    return false;
  }

  private add(
    stance: number,
    parent: number,
    cost: number,
    time: number,
    scaffolding: number,
    dug: number,
    returning: number,
  ): void {
    if (this.count === this.stances.length) this.grow();
    const node = this.count++;
    this.best[stance] = node;
    this.stances[node] = stance;
    this.parents[node] = parent;
    this.costs[node] = cost;
    this.times[node] = time;
    this.scaffolding[node] = scaffolding;
    this.dug[node] = dug;
    this.returnTimes[node] = returning;
    this.open.push(node, cost + (this.rules.heuristic?.(stance) ?? 0));
  }

  private grow(): void {
    this.stances = doubled(this.stances);
    this.parents = doubled(this.parents);
    this.costs = doubled(this.costs);
    this.times = doubled(this.times);
    this.scaffolding = doubled(this.scaffolding);
    this.dug = doubled(this.dug);
    this.returnTimes = doubled(this.returnTimes);
  }
}
