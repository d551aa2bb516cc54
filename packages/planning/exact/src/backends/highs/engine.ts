import { exactEngine } from '../../engine';

/** The exact engine that needs nothing but HiGHS. */
export const milpEngine = exactEngine('milp', 'milp-worker');
