// Turns a solution into timed actions. Operations were planned as one timestep each. Here they get their true durations,
// and keep only their order on each cell, as in a temporal plan graph (Hönig et al., ICAPS 2016).
import { SCAFFOLDING, type Durations, type VoxelAction, type VoxelInstance } from '@mound/model/core';
import type { Score } from '@mound/planning/engine';
import { CellUses } from '../site/cell-uses';
import type { Grid } from '../site/grid';
import type { Operation } from '../site/operation';
import type { Solution } from './solution';

const OPPOSITE = { enter: 'leave', leave: 'enter', move: 'move', deliver: 'pick_up', pick_up: 'deliver' } as const;

/** An operation in the direction in which it is played. */
interface Entry {
  readonly operation: Operation;
  readonly agent: number;
  readonly type: Operation['type'];
  readonly from: number;
  readonly to: number;
  /** Its place in the order of all operations. */
  readonly order: number;
  /** The blocks that the agent holds. */
  load: number;
  duration: number;
  start: number;
}

export class Timetable {
  readonly makespan: number;
  private readonly trips: Entry[][];
  private readonly ordered: Entry[];

  constructor(
    private readonly grid: Grid,
    { durations }: VoxelInstance,
    { clearing, building }: Solution,
  ) {
    const end = clearing.makespan + building.makespan;
    const entry = (operation: Operation, agent: number, reversed: boolean): Entry => {
      const { type, from, to, time } = operation;
      return {
        operation,
        agent,
        type: reversed ? OPPOSITE[type] : type,
        from: reversed ? to : from,
        to: reversed ? from : to,
        order: reversed ? end - time : time,
        load: 0,
        duration: 0,
        start: 0,
      };
    };
    this.trips = [
      ...clearing.trips.map(({ agent, operations }) => operations.map((each) => entry(each, agent, false))),
      ...building.trips.map(({ agent, operations }) => operations.map((each) => entry(each, agent, true)).reverse()),
    ];
    for (const trip of this.trips) this.setDurations(trip, durations);
    const byOrder = Array.from({ length: end + 1 }, (): Entry[] => []);
    for (const trip of this.trips) for (const each of trip) byOrder[each.order]!.push(each);
    this.ordered = byOrder.flat();
    this.makespan = this.startEarly(this.ordered, () => 0);
  }

  /** Takes waiting out of the trips, by starting all but their ends as late as possible, and returns the objectives. */
  finish(countEntry: boolean): Score {
    const { makespan } = this;
    const mirror = (): void => this.ordered.forEach((each) => (each.start = makespan - each.start - each.duration));
    mirror();
    this.startEarly(this.ordered.toReversed(), ({ type, start }) => (type === 'leave' ? start : 0));
    mirror();
    const cost = this.trips.reduce((sum, trip) => {
      const [enter, leave] = [trip[0]!, trip.at(-1)!];
      return sum + leave.start + leave.duration - enter.start - (countEntry ? 0 : enter.duration);
    }, 0);
    return { makespan, cost };
  }

  actions(): VoxelAction[][] {
    return this.trips.map((trip) =>
      trip.flatMap((each, index): VoxelAction[] => {
        const free = index === 0 ? each.start : trip[index - 1]!.start + trip[index - 1]!.duration;
        return free < each.start
          ? [{ type: 'wait', start: free, end: each.start }, this.action(each)]
          : [this.action(each)];
      }),
    );
  }

  /** Starts each entry as soon as its agent and its cells allow, and returns the last end. */
  private startEarly(entries: readonly Entry[], notBefore: (entry: Entry) => number): number {
    const uses = new CellUses(this.grid);
    const freeFrom: number[] = [];
    let last = 0;
    for (const each of entries) {
      let start = Math.max(notBefore(each), freeFrom[each.agent] ?? 0, uses.readyTime(each.operation));
      for (const cell of uses.bodyOf(each.operation)) start = Math.max(start, uses.heldUntil[cell]!);
      each.start = start;
      uses.record(each.operation, (freeFrom[each.agent] = start + each.duration));
      last = Math.max(last, start + each.duration);
    }
    return last;
  }

  private setDurations(trip: readonly Entry[], durations: Durations): void {
    const { grid } = this;
    // An agent brings what it delivers before it has picked up a block of that kind.
    const spare = new Map<number, number>();
    let load = 0;
    for (const { type, operation } of trip) {
      if (type !== 'deliver' && type !== 'pick_up') continue;
      const held = spare.get(operation.block) ?? 0;
      if (type === 'deliver' && held === 0) load++;
      else spare.set(operation.block, held + (type === 'pick_up' ? 1 : -1));
    }
    for (const each of trip) {
      const { type, from, to } = each;
      const move = load > 0 ? 'moveBlock' : 'moveEmpty';
      each.load = load;
      each.duration =
        durations[type === 'move' ? move : type === 'pick_up' ? 'pickUp' : type] +
        (durations.perLevel ?? 0) * grid.z(from) +
        (grid.z(to) > grid.z(from) ? (durations.climb ?? 0) : 0);
      load += type === 'pick_up' ? 1 : type === 'deliver' ? -1 : 0;
    }
  }

  private action({ type, to, load, start, duration, operation }: Entry): VoxelAction {
    const { grid } = this;
    const end = start + duration;
    if (type === 'leave') return { type, start, end };
    const { first, block, against } = operation;
    const cell = type === 'enter' || type === 'move' ? to : first;
    const [x, y, z] = [grid.x(cell), grid.y(cell), grid.z(cell)];
    if (type === 'enter') return { type, start, end, x, y, carrying: load };
    if (type !== 'deliver') return { type, start, end, x, y, z };
    const face = grid.faceTowards(first, against);
    return block === SCAFFOLDING
      ? { type, start, end, x, y, z, against: face }
      : { type, start, end, x, y, z, block, against: face };
  }
}
