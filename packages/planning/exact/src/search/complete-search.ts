import type { CutPool } from '../bounds/cut-pool';
import type { SatSearch } from './sat-search';
import type { Subproblem, Strategy } from './subproblem';

/** Searches all that presolve has left open, by branch and bound or CP-SAT. The engines differ in nothing else. */
export type CompleteSearch = (subproblem: Subproblem, sat: SatSearch, cuts?: CutPool) => ReturnType<Strategy>;
