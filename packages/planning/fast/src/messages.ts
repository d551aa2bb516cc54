import type { PackedPlan } from './pending-plans';

/** What a search thread tells the engine. */
export type FastWorkerMessage =
  ({ readonly type: 'plan' } & PackedPlan) | { readonly type: 'obstacle'; readonly column: number };
