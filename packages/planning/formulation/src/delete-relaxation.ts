// The delete relaxation of classical planning: agents never get in each other's way, and whatever was once true stays
// available. A fact is a place that exists (numbered by `ColumnGrid.place`) or a pose of an agent.
import type { ColumnGrid } from './grid';
import { heightBefore, poseAfter, poseBefore, type Operation, type AgentPose } from './operations';

export interface RelaxedAction {
  readonly needs: readonly number[];
  readonly gives: readonly number[];
}

export interface DeleteRelaxation {
  readonly facts: number;
  readonly given: readonly number[];
  readonly goals: readonly number[];
  /** One for each operation. */
  readonly steps: readonly RelaxedAction[];
}

/** The relaxed task of getting from the empty grid to the target. */
export function relax(grid: ColumnGrid, operations: readonly Operation[]): DeleteRelaxation {
  const factsOf = (pose: AgentPose | undefined): number[] => {
    if (!pose) return [];
    const place = grid.place(pose.column, pose.level);
    return [place, place + grid.places * (pose.carrying ? 2 : 1)];
  };
  const steps = operations.map((operation) => {
    const { type, from, level, to, height } = operation;
    return {
      needs: [...factsOf(poseBefore(operation)), grid.place(to, heightBefore(operation))],
      gives: [...factsOf(poseAfter(operation)), type === 'move' ? grid.place(from, level) : grid.place(to, height)],
    };
  });
  return {
    facts: 3 * grid.places,
    given: grid.targets.map((_, column) => grid.place(column, 0)),
    goals: grid.targets.map((target, column) => grid.place(column, target)),
    steps,
  };
}

/** The same with time running backwards, from the target to the empty grid. */
export function reverse({ facts, given, goals, steps }: DeleteRelaxation): DeleteRelaxation {
  return {
    facts,
    given: goals,
    goals: given,
    steps: steps.map(({ needs, gives }) => ({ needs: gives, gives: needs })),
  };
}
