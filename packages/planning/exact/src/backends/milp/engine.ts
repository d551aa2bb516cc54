import { exactEngine } from '../../engine';

/** The default exact engine: Mound's own branch and bound with its own LP and SAT solvers. */
export const milpEngine = exactEngine('milp', 'milp-worker');
