import type { PackedRoutes } from './pending-plans';

/** What a search thread tells the engine. */
export type FastWorkerMessage =
  ({ readonly type: 'plan' } & PackedRoutes) | { readonly type: 'obstacle'; readonly column: number };
