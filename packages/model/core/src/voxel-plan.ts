// The plan type of the `voxel` rules.
import type { Cell, Face } from './cells';
import type { Plan, Timed } from './plan';
import type { Instance } from './instance';
import type { VoxelInstance } from './voxel-instance';

export const VOXEL_PLAN_VERSION = 2;

/** A move's cell is where the agent's feet are at its end. A delivery without `block` places scaffolding. */
export type VoxelAction =
  | (Timed & { readonly type: 'enter'; readonly x: number; readonly y: number; readonly carrying: number })
  | (Timed & Cell & { readonly type: 'move' | 'pick_up' })
  | (Timed & Cell & { readonly type: 'deliver'; readonly block?: number; readonly against: Face })
  | (Timed & { readonly type: 'wait' | 'leave' });

export interface VoxelPlan extends Omit<Plan, 'version' | 'instance' | 'agents'> {
  readonly version: typeof VOXEL_PLAN_VERSION;
  readonly instance: VoxelInstance;
  readonly agents: readonly { readonly actions: readonly VoxelAction[] }[];
}

export type AnyPlan = Plan | VoxelPlan;

/** The kind of plan that solves a kind of instance. */
export type PlanFor<I> = I extends Instance ? Plan : VoxelPlan;

export function isVoxelPlan(plan: AnyPlan): plan is VoxelPlan {
  return plan.instance.rules === 'voxel';
}
