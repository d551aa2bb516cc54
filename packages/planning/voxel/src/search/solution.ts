// One attempt at a whole plan. What is wrong on the initial site is dismantled. What is missing is built by dismantling
// it from the target and playing that backwards, which can never wall an agent in or leave a block out of reach.
import { extentOf, type VoxelInstance } from '@mound/model/core';
import type { Random } from '@mound/planning/engine';
import { differenceOf } from '../difference';
import { Grid } from '../site/grid';
import type { PlannedTrip } from '../site/operation';
import { KEPT, LOOSE, NO_CELL, PERMANENT, Site } from '../site/site';
import { Dismantling } from '../trips/dismantling';
import type { Parameters } from './parameters';

export interface Phase {
  readonly trips: readonly PlannedTrip[];
  /** The numbers of trips after which planning can be taken up again. */
  readonly cuts: readonly number[];
  readonly makespan: number;
}

export interface Solution {
  readonly clearing: Phase;
  /** In the order of the dismantling, so backwards. */
  readonly building: Phase;
  /** The first cells of blocks that were right, but are taken away and put back to make way. */
  readonly loosened: ReadonlySet<number>;
  readonly parameters: Parameters;
}

/** How to plan a phase: the start of an earlier one to keep, and the timestep by which it should end. */
export interface PhaseStart {
  readonly earlier?: Phase;
  readonly cut: number;
  readonly deadline: number;
}

export interface Attempt {
  readonly clearing: PhaseStart;
  readonly building: PhaseStart;
  readonly loosened: ReadonlySet<number>;
  readonly parameters: Parameters;
}

const FROM_SCRATCH = { earlier: undefined, cut: 0 };

export class Solver {
  readonly grid: Grid;
  readonly blockCount: number;
  readonly agents: number;
  private readonly roles = new Map<number, number>();

  constructor(
    private readonly instance: VoxelInstance,
    private readonly random: Random,
  ) {
    const grid = (this.grid = new Grid(extentOf(instance)));
    const { kept, permanent, toRemove, toPlace } = differenceOf(instance);
    for (const placed of kept)
      this.roles.set(grid.index(placed[0], placed[1], placed[2]), permanent.has(placed) ? PERMANENT : KEPT);
    this.blockCount = toRemove.length + toPlace.length;
    this.agents = Math.min(instance.maxAgents, this.blockCount);
  }

  /** Gives a solution, or the cell of a block for which it found no way. */
  solve({ clearing, building, parameters, loosened: given }: Attempt): Solution | number {
    const loosened = new Set(given);
    // A block that one phase must take away concerns the other too, so that one is planned again.
    let built = this.dismantle(true, building, parameters, loosened);
    while (typeof built !== 'number') {
      const known = loosened.size;
      const cleared = this.dismantle(
        false,
        known === given.size ? clearing : { ...clearing, ...FROM_SCRATCH },
        parameters,
        loosened,
      );
      if (typeof cleared === 'number') return cleared;
      if (loosened.size === known) return { clearing: cleared, building: built, loosened, parameters };
      built = this.dismantle(true, { ...building, ...FROM_SCRATCH }, parameters, loosened);
    }
    return built;
  }

  private dismantle(
    reversed: boolean,
    start: PhaseStart,
    parameters: Parameters,
    loosened: Set<number>,
  ): Phase | number {
    const { palette, target, initial = [], capacity } = this.instance;
    const { grid, agents, random } = this;
    const { earlier, cut, deadline } = start;
    const blocks = reversed ? target : initial;
    if (blocks.length === 0) return { trips: [], cuts: [0], makespan: 0 };
    const site = new Site(grid, palette, blocks, (cell) =>
      loosened.has(cell) ? LOOSE : (this.roles.get(cell) ?? LOOSE),
    );
    const prefix = earlier?.trips.slice(0, cut) ?? [];
    const dismantling = new Dismantling({ site, reversed, agents, capacity, parameters, random, deadline, prefix });
    const obstacle = dismantling.run();
    if (obstacle !== NO_CELL) return obstacle;
    for (const first of dismantling.loosened) loosened.add(first);
    const cuts = [...new Set([...(earlier?.cuts.filter((each) => each <= cut) ?? []), ...dismantling.cuts])];
    return { trips: dismantling.trips, cuts, makespan: dismantling.makespan };
  }
}
