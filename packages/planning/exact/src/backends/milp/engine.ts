import { exactEngine } from '../../engine';

/** The default exact engine: Mound's own branch and bound and SAT solver, with HiGHS for the LP relaxations. */
export const milpEngine = exactEngine('milp', 'milp-worker');
