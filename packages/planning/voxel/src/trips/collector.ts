// Plans one trip of the dismantling: the agent goes to a given block, picks up what it reaches, moves on greedily to the
// stance that offers most for its cost, and leaves when it is full. High blocks go first, since they cost most to return for.
import { REACH } from '@mound/model/core';
import { NO_CELL } from '../site/site';
import { NO_NODE, type PathRules, type StanceSearch } from './stance-search';
import { findStrut } from './strut';
import { Trip } from './trip';
import type { Workspace } from './workspace';

/** A block that is ready within this many timesteps is worth waiting for. */
const SHORT_WAIT = 2;
/** How far back along its trail a trip looks for its next stance. */
const TRAIL_STEPS = 24;
/** A trip that has come all the way picks up at least this many blocks, even past its deadline. */
const LEAST_LOAD = 4;
/** How many loads a greedy search may plan to dig and place on its way. */
const GREEDY_LOADS = 1.4;

export class Collector {
  /** The worth of picking up a block on each level, in timesteps. */
  private readonly values: Float64Array;

  constructor(
    private readonly space: Workspace,
    private readonly search: StanceSearch,
  ) {
    const { blockValue, levelValue } = space.parameters;
    this.values = Float64Array.from(
      { length: space.site.grid.height },
      (_, level) => blockValue + levelValue * Math.max(0, level - REACH + 1),
    );
  }

  /** The most scaffolding that a trip may have on its trail. */
  get mostScaffolding(): number {
    return Math.floor(this.space.capacity * this.space.parameters.pillarShare);
  }

  /**
   * Plans a trip that begins with the block at `wanted`, or with others as good, and tries to end by `deadline`. Gives
   * up after `nodeLimit` stances. If it returns nothing, the site is as it was.
   */
  collect(
    wanted: number,
    start: number,
    deadline: number,
    knownWays: readonly (readonly number[])[],
    nodeLimit: number,
  ): Trip | undefined {
    const { site, agents, parameters } = this.space;
    let lowest = site.grid.z(wanted) - Math.round(parameters.band);
    let goal = this.approach(wanted, lowest, start, knownWays, nodeLimit / 4, false);
    if (goal === NO_NODE) goal = this.approach(wanted, lowest, start, knownWays, nodeLimit, true);
    if (goal === NO_NODE) return undefined;
    const ready = this.search.times[goal]!;
    const { stances } = this.search.pathTo(goal);
    const trip = new Trip(this.space, stances[0]!, start);
    stances.slice(1).every((stance) => trip.advance(stance));

    // Near the end, the blocks that are left are shared among all agents.
    const share = Math.max(LEAST_LOAD, (2 * site.looseCount) / agents);
    const end = Math.max(deadline, Math.max(ready, trip.clock) + trip.last.returnTime + share);
    this.pickUpAround(trip, lowest, end, true);
    while (trip.room > 0 && trip.clock + trip.last.returnTime < end) {
      const before = trip.cargo;
      if (this.moveOn(trip, lowest, end)) this.pickUpAround(trip, lowest, end, false);
      if (trip.cargo > before) continue;
      if (lowest <= 0 || lowest < site.grid.z(trip.last.stance) - TRAIL_STEPS) break;
      lowest -= Math.round(parameters.band);
    }
    this.goHome(trip);
    return trip.cargo > 0 ? trip : undefined;
  }

  /** A* from the border to a stance that reaches `wanted`. Of those found soon after the first, it takes the best. A greedy search looks at far fewer stances, hardly minds waiting, and may dig a little more than one trip can carry, which helps the next. */
  private approach(
    wanted: number,
    lowest: number,
    start: number,
    knownWays: readonly (readonly number[])[],
    nodeLimit: number,
    isGreedy: boolean,
  ): number {
    const { site, arm, reservations, capacity, parameters } = this.space;
    const { search } = this;
    const { grid } = site;
    const [x, y, z] = [grid.x(wanted), grid.y(wanted), grid.z(wanted)];
    // Scaffolding also takes the place of cargo, for which another trip must be made.
    const scaffoldingCost = parameters.scaffoldingCost + (2 * z) / Math.max(capacity / 4, capacity - z);
    const levelCost = 2 + (isGreedy ? 1 : parameters.greed) * scaffoldingCost;
    const [weight, waitWeight] = isGreedy ? [1.5, 0.05] : [1, 1];
    const heuristic = (stance: number): number =>
      weight * 2 * Math.max(0, Math.abs(grid.x(stance) - x) + Math.abs(grid.y(stance) - y) - 3) +
      weight * levelCost * Math.max(0, Math.abs(grid.z(stance) + 1 - z) - 3);
    search.startOffGrid(
      {
        ...this.rules(Math.floor(isGreedy ? GREEDY_LOADS * capacity : capacity) - 1),
        scaffoldingCost,
        returnWeight: 0.95,
        waitWeight,
        heuristic,
      },
      start,
      knownWays,
    );

    const floats = this.space.support.floats(wanted);
    let [best, bestScore] = [NO_NODE, -Infinity];
    for (let left = nodeLimit, node = search.next(); left > 0 && node !== NO_NODE; left--, node = search.next()) {
      const stance = search.stances[node]!;
      const room = Math.max(1, capacity - search.scaffolding[node]! - search.dug[node]!);
      const near = (grid.x(stance) - x) ** 2 + (grid.y(stance) - y) ** 2 + (grid.z(stance) + 1 - z) ** 2 <= REACH ** 2;
      if (!near && (capacity > LEAST_LOAD || grid.z(stance) + 1 + REACH < lowest)) continue;
      const arrival = search.times[node]!;
      let time = reservations.stanceFreeFrom(stance, arrival, Math.min(room, 2 * LEAST_LOAD));
      arm.survey(stance, time + SHORT_WAIT, lowest, this.values, wanted);
      if (!arm.foundWanted && (near || arm.count < room)) {
        time = Math.max(time, this.readyTime(stance, wanted));
        if (time === Infinity) continue;
        arm.survey(stance, time + SHORT_WAIT, lowest, this.values, wanted);
        if (!arm.foundWanted) continue;
      }
      const score = arm.value * Math.min(1, room / arm.count) - search.costs[node]! - (time - arrival);
      if (floats && (findStrut(this.space, stance, wanted)?.length ?? room) >= room) continue;
      if (best === NO_NODE) left = Math.min(left, Math.min(capacity / 16, 2) * parameters.lookahead);
      if (score > bestScore) [best, bestScore] = [node, score];
    }
    return best;
  }

  /** When a block can be picked up from a stance, once the trips before have cleared the way. */
  private readyTime(stance: number, wanted: number): number {
    let time = Infinity;
    this.space.arm.look(stance, (first, ready) => first === wanted && (time = ready));
    return time;
  }

  /** Goes to the nearby stance that offers most for its cost, if any is worth it. */
  private moveOn(trip: Trip, lowest: number, deadline: number): boolean {
    const { site, arm, reservations, capacity, parameters } = this.space;
    const { search } = this;
    search.startOnTrail(this.rules(capacity - trip.cargo - 1), trip, TRAIL_STEPS);
    let [best, bestRatio] = [NO_NODE, 0];
    for (
      let left = parameters.lookahead, node = search.next();
      left > 0 && node !== NO_NODE;
      left--, node = search.next()
    ) {
      const stance = search.stances[node]!;
      if (site.grid.z(stance) + 1 + REACH < lowest) continue;
      const arrival = search.times[node]!;
      const room = Math.min(
        capacity - trip.cargo - search.dug[node]! - Math.max(trip.mostScaffolding, search.scaffolding[node]!),
        deadline - arrival - search.returnTimes[node]!,
      );
      if (room <= 0) continue;
      const time = reservations.stanceFreeFrom(stance, arrival, Math.min(room, 2 * LEAST_LOAD));
      arm.survey(stance, time + SHORT_WAIT, lowest, this.values, NO_CELL);
      if (arm.count === 0) continue;
      const gain = arm.value * Math.min(1, room / arm.count);
      const cost = search.costs[node]! + time - arrival;
      const ratio = gain / (Math.max(0, cost) + parameters.patience);
      if (gain > cost && ratio > bestRatio) [best, bestRatio] = [node, ratio];
    }
    if (best === NO_NODE) return false;
    this.follow(trip, best);
    return true;
  }

  /** Picks up blocks at level `lowest` or above, the highest first. With `mustWait`, the first may take any time. */
  private pickUpAround(trip: Trip, lowest: number, deadline: number, mustWait: boolean): void {
    const { site, support, arm } = this.space;
    const { grid } = site;
    const { stance, returnTime } = trip.last;
    const refused: number[] = [];
    while (trip.room > 0 && (mustWait || trip.clock + returnTime < deadline)) {
      let [best, bestScore] = [NO_CELL, -Infinity];
      arm.look(stance, (first, ready) => {
        const wait = Math.max(0, ready - trip.clock);
        const score = grid.z(first) - grid.height * wait;
        if (score <= bestScore || grid.z(first) < lowest || (wait > SHORT_WAIT && !mustWait)) return;
        if (site.pins[first] || !support.seemsRemovable(first) || refused.includes(first)) return;
        [best, bestScore] = [first, score];
      });
      if (best === NO_CELL) return;
      if (trip.pickUp(best)) mustWait = false;
      else refused.push(best);
    }
  }

  /** Takes the scaffolding down, and walks the shortest way to the border. */
  private goHome(trip: Trip): void {
    const { grid } = this.space.site;
    const { search } = this;
    while (trip.last.scaffolding > 0) trip.retreat();
    const heuristic = (stance: number): number => Math.max(grid.borderDistance(stance), grid.z(stance));
    search.startOnTrail({ ...this.rules(0), mostScaffolding: 0, digs: 'nothing', returnWeight: 0, heuristic }, trip, 0);
    let node = search.next();
    while (node !== NO_NODE && grid.borderDistance(search.stances[node]!) > 0) node = search.next();
    if (node !== NO_NODE) this.follow(trip, node);
    trip.leave();
  }

  private follow(trip: Trip, node: number): void {
    const { stances, trailIndex } = this.search.pathTo(node);
    while (trip.trail.length > trailIndex + 1) trip.retreat();
    stances.slice(1).every((stance) => trip.advance(stance));
  }

  private rules(room: number): PathRules {
    const { scaffoldingCost, returnWeight } = this.space.parameters;
    const { mostScaffolding } = this;
    return {
      scaffolding: 'temporary',
      mostScaffolding,
      scaffoldingCost,
      room,
      digs: 'loose',
      returnWeight,
      waitWeight: 1,
    };
  }
}
