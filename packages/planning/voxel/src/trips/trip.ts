// A trip of the dismantling while it is being planned. Each method checks the rules, and changes the site at once.
//
// The trip keeps its trail: the stances by which it came. Their floors are pinned, and the pillars and bridges among them
// are taken down on the way back. So the agent can always leave, and never walls itself in.
import { SCAFFOLDING } from '@mound/model/core';
import { operation, type Operation } from '../site/operation';
import { AIR, CUBE, LOOSE, NO_CELL, STAIRS, TEMPORARY } from '../site/site';
import { returnTime, scaffoldingSupport } from './geometry';
import { findStrut } from './strut';
import type { Workspace } from './workspace';

export interface TrailStep {
  readonly stance: number;
  /** If the floor is scaffolding that this step placed: the block that it was placed against. Otherwise `NO_CELL`. */
  readonly against: number;
  /** The scaffolding blocks on the trail up to here. */
  readonly scaffolding: number;
  /** An estimate of the timesteps from here until the agent has left. */
  readonly returnTime: number;
}

export class Trip {
  readonly operations: Operation[] = [];
  readonly trail: TrailStep[] = [];
  /** When the last operation ends, or a little earlier: `Reservations.schedule` gives the true times. */
  clock: number;
  /** The blocks that the agent takes off the site, or leaves on it as stairs. */
  cargo = 0;
  /** The most scaffolding blocks that were on the trail at once. The agent must carry them beside its cargo. */
  mostScaffolding = 0;

  constructor(
    private readonly space: Workspace,
    entrance: number,
    start: number,
  ) {
    this.clock = start;
    this.add(operation('enter', entrance, entrance));
    this.push(entrance, NO_CELL);
  }

  get last(): TrailStep {
    return this.trail[this.trail.length - 1]!;
  }

  /** How many more blocks the agent can carry. */
  get room(): number {
    return this.space.capacity - this.cargo - this.mostScaffolding;
  }

  /** Picks up a loose block, if the rules allow it and the rest of the structure can do without it. */
  pickUp(first: number): boolean {
    const { site, support } = this.space;
    const { stance, scaffolding } = this.last;
    if (this.room === 0 || site.role[first] !== LOOSE || site.isPinned(first) || !support.isRemovable(first))
      return false;
    const strut = support.floats(first) ? findStrut(this.space, stance, first) : [];
    if (!strut || this.cargo + scaffolding + strut.length >= this.space.capacity) return false;
    this.mostScaffolding = Math.max(this.mostScaffolding, scaffolding + strut.length);
    for (const { cell, against } of strut) {
      this.work('deliver', stance, cell, against);
      site.put(cell, SCAFFOLDING, TEMPORARY);
    }
    if (!this.work('pick_up', stance, first, support.against(first, stance - 1))) return false;
    support.remove(first);
    this.cargo++;
    for (const { cell, against } of strut.toReversed()) {
      this.work('pick_up', stance, cell, against);
      site.remove(cell);
    }
    return true;
  }

  /** Goes to the stance above, or to one in the next column. It digs out what is in the way, and lays a missing floor. */
  advance(to: number): boolean {
    const { site } = this.space;
    const { stance: from, scaffolding } = this.last;
    const floor = to - 1;
    if (!this.clearWay(from, to)) return false;
    let against = NO_CELL;
    if (site.content[floor] === AIR) {
      against = scaffoldingSupport(site, floor, from - 1);
      if (against === NO_CELL || !site.allowsScaffolding(floor)) return false;
      if (scaffolding === this.mostScaffolding && this.room === 0) return false;
      if (!this.work('deliver', floor === from ? to : from, floor, against)) return false;
      site.put(floor, SCAFFOLDING, TEMPORARY);
    } else if (site.content[floor] !== CUBE) return false;
    if (floor !== from) this.add(operation('move', from, to));
    this.push(to, against);
    return true;
  }

  /** Goes back to the stance before, and takes away the scaffolding that led from there. */
  retreat(): void {
    const { stance: from, against } = this.pop();
    const { stance: to } = this.last;
    const isPillar = from === to + 1;
    if (!isPillar) this.add(operation('move', from, to));
    if (against === NO_CELL) return;
    this.work('pick_up', to, from - 1, against, isPillar ? from : to);
    this.space.site.remove(from - 1);
  }

  /** Places or picks up a block of scaffolding that outlasts the trip. */
  changeStairs(type: 'deliver' | 'pick_up', cell: number, against: number): boolean {
    if (!this.work(type, this.last.stance, cell, against)) return false;
    if (type === 'deliver') this.space.site.put(cell, SCAFFOLDING, STAIRS);
    else this.space.site.remove(cell);
    this.cargo++;
    return true;
  }

  /** Leaves from the border cell on which the agent stands, or else goes back along the trail to one. */
  leave(): void {
    const { grid } = this.space.site;
    while (this.last.scaffolding > 0 || grid.borderDistance(this.last.stance) > 0) this.retreat();
    this.add(operation('leave', this.last.stance, this.last.stance));
    while (this.trail.length > 0) this.pop();
  }

  private clearWay(from: number, to: number): boolean {
    const { site } = this.space;
    const rise = site.grid.z(to) - site.grid.z(from);
    const beside = to - rise;
    // Each cell is in sight once those before it are air.
    const cells =
      beside === from ? [from + 2] : rise > 0 ? [from + 2, to, to + 1] : rise < 0 ? [to + 2, to + 1, to] : [to + 1, to];
    return cells.every((cell) => site.content[cell] === AIR || this.pickUp(site.firstOf(cell)));
  }

  private work(type: Operation['type'], to: number, first: number, against: number, from = this.last.stance): boolean {
    const { site, arm } = this.space;
    arm.look(from);
    const sight = arm.sightTo(first);
    if (!sight) return false;
    const [block, second] = type === 'deliver' ? [SCAFFOLDING, first] : [site.block[first]!, site.secondOf(first)];
    this.add(operation(type, from, to, { first, second, block, against, sight }));
    return true;
  }

  private add(next: Operation): void {
    const { reservations } = this.space;
    next.notBefore = reservations.readyTime(next);
    this.clock = reservations.earliest(next, this.clock) + 1;
    this.operations.push(next);
  }

  private push(stance: number, against: number): void {
    const { site } = this.space;
    const before = this.trail.at(-1);
    const placed = against === NO_CELL ? 0 : 1;
    const scaffolding = (before?.scaffolding ?? 0) + placed;
    const undoing = before?.stance === stance - 1 ? 1 : 1 + placed;
    site.pins[stance - 1]!++;
    if (placed) site.pins[against]!++;
    this.mostScaffolding = Math.max(this.mostScaffolding, scaffolding);
    const alongTrail = (before?.returnTime ?? 0) + undoing;
    this.trail.push({
      stance,
      against,
      scaffolding,
      returnTime: returnTime(site.grid, stance, scaffolding, alongTrail),
    });
  }

  private pop(): TrailStep {
    const step = this.trail.pop()!;
    const { pins } = this.space.site;
    pins[step.stance - 1]!--;
    if (step.against !== NO_CELL) pins[step.against]!--;
    return step;
  }
}
