import { MoundError } from '../errors';
import type { Action } from '../plan';
import type { VoxelAction } from '../voxel-plan';

export type RuleName =
  | 'format'
  | 'instance'
  | 'agent-limit'
  | 'continuity'
  | 'border'
  | 'adjacency'
  | 'load'
  | 'collision'
  | 'swap'
  | 'step'
  | 'level'
  | 'ceiling'
  | 'room'
  | 'footing'
  | 'reach'
  | 'sight'
  | 'cell'
  | 'support'
  | 'needs'
  | 'duration'
  | 'target'
  | 'figures';

/** An action, and where it stands in a plan. */
export interface Located<A = Action | VoxelAction> {
  readonly agent: number;
  readonly index: number;
  readonly action: A;
}

export class InvalidPlanError extends MoundError {
  override name = 'InvalidPlanError';
  readonly agent?: number;
  /** The index of the offending action among its agent's. */
  readonly action?: number;

  constructor(
    readonly rule: RuleName,
    why: string,
    at?: Located,
  ) {
    super(`${at ? `agent ${at.agent}, ${at.action.type} at ${at.action.start}: ` : ''}${why} (rule: ${rule})`);
    this.agent = at?.agent;
    this.action = at?.index;
  }
}
