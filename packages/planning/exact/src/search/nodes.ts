// The nodes of branch and bound, before and after their LP is solved.
import type { Literal } from '@mound/planning/sat';
import type { RestrictedLpSolution } from '../bounds/lp-relaxation';

/** The better plans in which the assumptions hold. None costs less than `bound`. */
export interface BoundedNode {
  readonly bound: number;
  readonly assumptions: readonly Literal[];
}

export interface TightNode extends BoundedNode {
  readonly relaxation: RestrictedLpSolution;
  /** What propagation concludes from the assumptions. */
  readonly values: Int8Array;
}
