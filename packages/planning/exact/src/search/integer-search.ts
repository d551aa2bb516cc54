// How a part of a subproblem is handed to another 0-1 solver.
import type { LinearProgram } from '@mound/planning/formulation';

/** A search for ever cheaper solutions of a 0-1 program. A solution is given as the variables that are 1. */
export interface IntegerSearch {
  /** Only solutions that cost less are of interest. The limit may fall during the search. */
  below(): number;
  onSolution(solution: number[]): void;
  /** No solution of interest costs less. */
  onBound?(bound: number): void;
  /** Polled during the search. */
  shouldStop?(): boolean;
}

/** Says whether the search ran to its end, so that no cheaper solution of interest is left. */
export type IntegerSolver = (program: LinearProgram, search: IntegerSearch) => boolean | Promise<boolean>;
