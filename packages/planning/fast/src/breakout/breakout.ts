// The breakout method (Morris, AAAI 1993) on whole schedules. The horizon is fixed and agents may collide. Random edits
// reduce the weighted collisions, and a collision that persists gains weight until some edit gets rid of it. An agent
// that is on the grid beyond the horizon counts as colliding, so this is how a schedule is made shorter.
//
// It is bound neither to a forest nor to an order of tasks, so it reaches schedules that prioritised planning cannot.
import type { Random } from '@mound/planning/engine';
import type { FlatInstance } from '../flat-instance';
import type { TripSchedule } from '../trip-schedule';
import { Draft, type Task } from './draft';
import { Edits } from './edits';

/**
 * In typical moves: the temperature at which edits are accepted, and a reward for each task. Short schedules need spare
 * scaffolding to work from and to pass on, which only the reward keeps from being cleared away.
 */
const SHORTENING = { temperature: 4, reward: 5 };
const CHEAPENING = { temperature: 0.7, reward: 0 };

const EDITS_PER_STEP = 20;
/** The share of edits that are made near a collision. */
const FOCUS = 0.8;
/** The most nodes that the time-expanded grid may have. */
const MAX_NODES = 200_000;

/** Whether the method can work on a schedule. It takes a task's duration as fixed, which `perLevel` rules out. */
export function suitsBreakout({ size, perLevel }: FlatInstance, { makespan }: TripSchedule): boolean {
  return perLevel === 0 && size * makespan <= MAX_NODES;
}

export class Breakout {
  private readonly draft: Draft;
  private readonly edits: Edits;
  private readonly settings: typeof SHORTENING;
  private costToBeat: number;

  /** Looks for any schedule that ends by `horizon` or, if `start` is one, for cheaper ones. */
  constructor(
    instance: FlatInstance,
    start: TripSchedule,
    horizon: number,
    private readonly random: Random,
  ) {
    this.draft = new Draft(instance, start, horizon, random);
    this.edits = new Edits(this.draft, random);
    this.settings = start.makespan > horizon ? SHORTENING : CHEAPENING;
    this.costToBeat = this.draft.grid.collisions > 0 ? Infinity : start.cost;
  }

  /** Updates the weights and tries some edits. Returns a schedule if it comes upon one better than all before. */
  step(): TripSchedule | undefined {
    const { draft, random } = this;
    const { grid, instance } = draft;
    const { temperature, reward } = this.settings;
    const colliding = this.reweigh();
    for (let tries = 0; tries < EDITS_PER_STEP; tries++) {
      const { tasks } = draft;
      const task = random.pick(colliding.length > 0 && random.next() < FOCUS ? colliding : tasks);
      // An earlier edit may have removed it.
      if (!task.work) continue;
      this.edits.editNear(task);
      draft.settle(
        instance.typicalMove * (random.tolerance(temperature) + reward * (draft.tasks.length - tasks.length)),
      );
      if (grid.collisions > 0 || grid.cost >= this.costToBeat) continue;
      this.costToBeat = grid.cost;
      return draft.schedule();
    }
    return undefined;
  }

  /** Returns the tasks whose legs collide. */
  private reweigh(): Task[] {
    const { grid, tasks } = this.draft;
    grid.decay();
    if (grid.collisions === 0) return [];
    return tasks.filter(
      ({ approach, work, exit }) => grid.penalise(approach) + grid.penalise(work) + grid.penalise(exit) > 0,
    );
  }
}
