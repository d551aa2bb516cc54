// Stairs and bridges that all agents share, for blocks to which no agent can carry a pillar.
//
// They are taken down in the reverse of the order in which they were built, by the same ways, whose floors stay pinned.
// Meanwhile the site only loses blocks, so each step that could be built can be taken down.
import { REACH } from '@mound/model/core';
import { AIR, CUBE, NO_CELL } from '../site/site';
import { scaffoldingSupport, takesRiser } from './geometry';
import { NO_NODE, type StanceSearch } from './stance-search';
import { findStrut, type ScaffoldingBlock } from './strut';
import { Trip } from './trip';
import type { Workspace } from './workspace';

/** Gives trips their agents and times. */
export interface Dispatcher {
  /** When the next agent is free. */
  readonly nextStart: number;
  dispatch(trip: Trip): void;
}

/** A walk from an entrance, and for each of its moves the scaffolding that it needs. */
interface Flight {
  readonly way: number[];
  readonly blocks: ScaffoldingBlock[][];
  /** Placed from the end of the walk, for a block that floats. */
  readonly strut: ScaffoldingBlock[];
}

export class Stairs {
  private readonly flights: Flight[] = [];
  private trip?: Trip;

  constructor(
    private readonly space: Workspace,
    private readonly search: StanceSearch,
    private readonly dispatcher: Dispatcher,
  ) {}

  get ways(): readonly (readonly number[])[] {
    return this.flights.map(({ way }) => way);
  }

  get isEmpty(): boolean {
    return this.flights.length === 0;
  }

  /** Builds towards a stance that reaches `wanted`, up to where `leftOut` blocks are missing. Says if it placed any. */
  buildTowards(wanted: number, leftOut: number, nodeLimit: number): boolean {
    const goal = this.findWay(wanted, nodeLimit);
    if (goal === NO_NODE) return false;
    const { stances } = this.search.pathTo(goal);
    const total = this.search.scaffolding[goal]!;
    const toPlace = Math.max(total - leftOut, Math.ceil(total / 4));
    const flight: Flight = { way: [stances[0]!], blocks: [[]], strut: [] };
    this.flights.push(flight);
    let placed = 0;
    for (const stance of stances.slice(1)) {
      if ((leftOut > 0 && total > 0 && placed >= toPlace) || !this.extend(flight, stance)) break;
      placed += flight.blocks.at(-1)!.length;
    }
    if (flight.way.length === stances.length && this.space.support.floats(wanted)) {
      findStrut(this.space, stances.at(-1)!, wanted)?.every((block) => this.place(flight, flight.strut, block));
    }
    this.finishTrip();
    return placed + flight.strut.length > 0;
  }

  /** Takes the latest stairs down, step by step, as long as the level at which they end is too high. */
  takeDown(isTooHigh: (level: number) => boolean = () => true): void {
    const { site } = this.space;
    for (let flight = this.flights.at(-1); flight; flight = this.flights.at(-1)) {
      const { way, blocks, strut } = flight;
      if (strut.length > 0 && !isTooHigh(site.grid.z(way.at(-1)!))) return;
      this.remove(flight, strut);
      while (way.length > 1 && (blocks.at(-1)!.length === 0 || isTooHigh(site.grid.z(way.at(-1)!)))) {
        const to = way.pop()!;
        this.reserve(way.at(-1)!, to, -1);
        this.remove(flight, blocks.pop()!);
      }
      this.finishTrip();
      if (way.length > 1) return;
      this.flights.pop();
    }
  }

  private findWay(wanted: number, nodeLimit: number): number {
    const { site, support, arm, capacity } = this.space;
    const { search } = this;
    const { grid } = site;
    const [x, y, z] = [grid.x(wanted), grid.y(wanted), grid.z(wanted)];
    // Each block of the stairs is carried up, and down again.
    const scaffoldingCost = 2 + (4 * (z + REACH)) / capacity;
    const across = (stance: number): number => Math.abs(grid.x(stance) - x) + Math.abs(grid.y(stance) - y);
    const rise = (stance: number): number => Math.abs(grid.z(stance) + 1 - z);
    const heuristic = (stance: number): number =>
      (2 + scaffoldingCost) * (0.5 * Math.max(0, across(stance) - 3) + 1.5 * Math.max(0, rise(stance) - 3));
    const rules = { scaffolding: 'stairs', digs: 'nothing', mostScaffolding: Infinity, room: Infinity } as const;
    search.startOffGrid({ ...rules, scaffoldingCost, returnWeight: 0, waitWeight: 0, heuristic }, 0, this.ways);
    const floats = support.floats(wanted);
    for (let left = nodeLimit, node = search.next(); left > 0 && node !== NO_NODE; left--, node = search.next()) {
      const stance = search.stances[node]!;
      if (across(stance) > 2 * REACH || rise(stance) > REACH) continue;
      if (across(stance) === 0 && stance > wanted) continue;
      arm.look(stance);
      if (!arm.sightTo(wanted) || search.pathTo(node).stances.includes(wanted + 1)) continue;
      if (!floats || findStrut(this.space, stance, wanted)) return node;
    }
    return NO_NODE;
  }

  /** Makes the move from the end of a flight to `to` possible, if it still can be. */
  private extend(flight: Flight, to: number): boolean {
    const { site } = this.space;
    const from = flight.way.at(-1)!;
    const floor = to - 1;
    if (this.passage(from, to).some((cell) => site.content[cell] !== AIR)) return false;
    const blocks: ScaffoldingBlock[] = [];
    const place = (cell: number): boolean =>
      this.place(flight, blocks, { cell, against: scaffoldingSupport(site, cell, from - 1) });
    if (site.content[floor] === AIR) {
      if (site.grid.z(to) > site.grid.z(from) && takesRiser(site, floor)) place(floor - 1);
      place(floor);
    }
    if (site.content[floor] !== CUBE) {
      this.remove(flight, blocks);
      return false;
    }
    this.reserve(from, to, 1);
    flight.way.push(to);
    flight.blocks.push(blocks);
    return true;
  }

  /** Places a block from the end of a flight, and adds it to `placed`, unless the rules forbid it. */
  private place(flight: Flight, placed: ScaffoldingBlock[], { cell, against }: ScaffoldingBlock): boolean {
    const { site } = this.space;
    if (against === NO_CELL || site.passages[cell] || !site.allowsScaffolding(cell)) return false;
    if (!this.tripAtEndOf(flight).changeStairs('deliver', cell, against)) return false;
    site.pins[against]!++;
    placed.push({ cell, against });
    return true;
  }

  private remove(flight: Flight, placed: ScaffoldingBlock[]): void {
    for (const { cell, against } of placed.splice(0).reverse()) {
      this.tripAtEndOf(flight).changeStairs('pick_up', cell, against);
      this.space.site.pins[against]!--;
    }
  }

  /** A trip with room for a block, which stands at the end of the flight. */
  private tripAtEndOf({ way }: Flight): Trip {
    if (this.trip?.room === 0) this.finishTrip();
    const trip = (this.trip ??= new Trip(this.space, way[0]!, this.dispatcher.nextStart));
    while (trip.trail.length > way.length) trip.retreat();
    while (trip.trail.length < way.length) {
      if (!trip.advance(way[trip.trail.length]!)) throw new Error('the way over the stairs is blocked');
    }
    return trip;
  }

  private finishTrip(): void {
    if (!this.trip) return;
    this.trip.leave();
    this.dispatcher.dispatch(this.trip);
    this.trip = undefined;
  }

  private reserve(from: number, to: number, change: number): void {
    const { site } = this.space;
    for (const cell of this.passage(from, to)) site.passages[cell]! += change;
    site.pins[to - 1]! += change;
  }

  private passage(from: number, to: number): number[] {
    const { grid } = this.space.site;
    const rise = grid.z(to) - grid.z(from);
    return rise === 0 ? [to, to + 1] : [to, to + 1, (rise > 0 ? from : to) + 2];
  }
}
