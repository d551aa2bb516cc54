// Takes the loose blocks off a site, by prioritised planning: the agent that is free first gets a whole trip, which is
// fitted around all trips before it. Where no trip is found, ever more costly remedies are tried.
import type { Random } from '@mound/planning/engine';
import type { Parameters } from '../search/parameters';
import { Arm } from '../site/arm';
import type { PlannedTrip } from '../site/operation';
import { Reservations } from '../site/reservations';
import { LOOSE, NO_CELL, type Site } from '../site/site';
import { Support } from '../site/support';
import { Collector } from './collector';
import { Stairs, type Dispatcher } from './stairs';
import { StanceSearch } from './stance-search';
import type { Trip } from './trip';
import { openSurroundings, openTunnel } from './tunnel';
import type { Workspace } from './workspace';

export interface DismantlingJob {
  readonly site: Site;
  /** Whether the trips will be played backwards, to build what they take away. */
  readonly reversed: boolean;
  readonly agents: number;
  readonly capacity: number;
  readonly parameters: Parameters;
  readonly random: Random;
  /** Trips take smaller loads so as to end by this timestep. */
  readonly deadline: number;
  /** Trips of an earlier dismantling of this site to begin with. They must leave no stairs. */
  readonly prefix: readonly PlannedTrip[];
}

/** The stances that a search for a trip's first block may expand, until all blocks have been tried in vain. */
const NODE_LIMIT = 30_000;
/** How many blocks are compared as the start of a trip. */
const SAMPLES = 6;
/**
 * The step from one sample to the next in a level's list of blocks, so that the samples are not all neighbours. Any large
 * prime will do: it reaches every block of a list whose length it does not divide.
 */
const SAMPLING_STRIDE = 7919;
/** How many flights of stairs and tunnels are tried for one block before it is postponed. */
const MOST_TRIES = 5;

export class Dismantling implements Dispatcher {
  readonly trips: PlannedTrip[] = [];
  /** The numbers of trips after which no stairs stand. */
  readonly cuts: number[] = [0];
  /** The first cells of kept blocks that had to be taken away. */
  readonly loosened: number[] = [];

  private readonly space: Workspace;
  private readonly search: StanceSearch;
  private readonly collector: Collector;
  private readonly stairs: Stairs;
  private readonly freeFrom: number[];
  /** Blocks for which no trip was found lately. */
  private readonly postponed = new Set<number>();
  private nodeLimit = NODE_LIMIT;

  constructor(private readonly job: DismantlingJob) {
    const { site, agents, capacity, parameters, random, prefix } = job;
    const reservations = new Reservations(site.grid);
    this.freeFrom = new Array<number>(agents).fill(0);
    for (const trip of prefix) this.replay(trip, reservations);
    const support = new Support(site, job.reversed);
    const arm = new Arm(site, support, reservations, Math.min(3, capacity >> 2));
    this.space = { site, support, reservations, arm, agents, capacity, parameters, random };
    this.search = new StanceSearch(this.space);
    this.collector = new Collector(this.space, this.search);
    this.stairs = new Stairs(this.space, this.search, this);
  }

  get nextStart(): number {
    return this.freeFrom.reduce((least, time) => Math.min(least, time));
  }

  get makespan(): number {
    return this.freeFrom.reduce((most, time) => Math.max(most, time));
  }

  /** Returns `NO_CELL` once the site is clear, or else a block that could not be taken away. */
  run(): number {
    const { site } = this.space;
    let [failures, looseBefore] = [0, site.looseCount];
    while (site.looseCount > 0) {
      const wanted = this.chooseBlock();
      if (wanted !== NO_CELL) {
        if (!this.fetch(wanted)) this.postponed.add(wanted);
        else if (failures > 1) failures = this.endRemedies();
        continue;
      }
      if (site.looseCount < looseBefore) failures = 0;
      if (!this.applyRemedy(failures++)) return site.looseOn(site.topLevel())[0]!;
      this.postponed.clear();
      looseBefore = site.looseCount;
    }
    this.stairs.takeDown();
    return NO_CELL;
  }

  dispatch({ operations }: Trip): void {
    const { reservations } = this.space;
    const start = this.nextStart;
    reservations.schedule(operations, start);
    this.book({ agent: this.freeFrom.indexOf(start), operations }, reservations);
  }

  private book(trip: PlannedTrip, reservations: Reservations): void {
    reservations.reserve(trip.operations, this.nextStart);
    this.freeFrom[trip.agent] = trip.operations.at(-1)!.time + 1;
    this.trips.push(trip);
  }

  private replay(trip: PlannedTrip, reservations: Reservations): void {
    const { site } = this.job;
    for (const { type, first } of trip.operations)
      if (type === 'pick_up' && site.role[first] === LOOSE) site.remove(first);
    this.book(trip, reservations);
  }

  /** A block near the top that can go, and that other agents are done with soon. */
  private chooseBlock(): number {
    const { site, support, reservations, parameters, random } = this.space;
    const start = this.nextStart;
    let [best, bestScore] = [NO_CELL, -Infinity];
    for (let level = site.topLevel(), top = -1; level >= 0; level--) {
      if (top >= 0 && level + parameters.spread < bestScore) break;
      const blocks = site.looseOn(level);
      const offset = random.below(blocks.length);
      const stride = blocks.length % SAMPLING_STRIDE === 0 ? 1 : SAMPLING_STRIDE;
      for (let index = 0, sampled = 0; index < blocks.length && sampled < SAMPLES; index++) {
        const first = blocks[(offset + index * stride) % blocks.length]!;
        if (this.postponed.has(first) || site.isPinned(first) || !support.seemsRemovable(first)) continue;
        sampled++;
        top = Math.max(top, level);
        const arrival = start + level + site.grid.borderDistance(first);
        const wait = Math.max(0, reservations.usedUntil[first]! - arrival);
        const score = level + parameters.spread * random.next() - parameters.waitCost * wait;
        if (score > bestScore && support.isRemovable(first)) [best, bestScore] = [first, score];
      }
    }
    return best;
  }

  /** The highest level with a block that can go. Stairs above it only keep the blocks that they rest on from going. */
  private workingLevel(): number {
    const { site, support } = this.space;
    const isFree = (first: number): boolean => !site.isPinned(first) && support.seemsRemovable(first);
    let level = site.topLevel();
    while (level >= 0 && !site.looseOn(level).some(isFree)) level--;
    return level;
  }

  /** Sends a trip for a block, after building stairs or opening a tunnel if need be. Says whether it took any block away. */
  private fetch(wanted: number): boolean {
    const { collector, stairs, nodeLimit } = this;
    for (let leftOut = collector.mostScaffolding, tries = 0; ; tries++) {
      const trip = collector.collect(wanted, this.nextStart, this.job.deadline, stairs.ways, nodeLimit);
      if (trip) {
        this.dispatch(trip);
        stairs.takeDown((level) => level > this.workingLevel() + 1);
        if (stairs.isEmpty) this.cuts.push(this.trips.length);
        return true;
      }
      if (tries === MOST_TRIES) return false;
      if (stairs.buildTowards(wanted, leftOut, nodeLimit)) leftOut >>= 2;
      else if (!this.loosen(openTunnel(this.space, this.search, wanted, nodeLimit))) return false;
    }
  }

  /** For when every block has been tried in vain this many times in a row. Says whether there was a remedy left. */
  private applyRemedy(failures: number): boolean {
    const { site, support } = this.space;
    if (failures === 0) {
      support.rank();
      return true;
    }
    this.stairs.takeDown();
    if (failures === 1) {
      support.relax('search-all');
      return true;
    }
    const wanted = [...this.postponed].find((first) => site.role[first] === LOOSE) ?? site.looseOn(site.topLevel())[0]!;
    if (failures > 2) {
      const { width, depth, height } = site.grid.extent;
      const radius = 2 ** (failures - 3);
      if (!site.hasKeptBlocks || radius > 2 * Math.max(width, depth, height)) return false;
      this.loosen(openSurroundings(this.space, wanted, radius));
    }
    this.nodeLimit = Infinity;
    support.relax('detach');
    return true;
  }

  /** Takes note of kept blocks that have just been made loose, and says whether there are any. */
  private loosen(firsts: readonly number[]): boolean {
    for (const first of firsts) this.loosened.push(first);
    if (firsts.length > 0) this.space.support.rank();
    return firsts.length > 0;
  }

  private endRemedies(): number {
    this.nodeLimit = NODE_LIMIT;
    this.space.support.relax('none');
    return 0;
  }
}
