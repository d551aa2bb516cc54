import type { PackedPlan } from './inbox';

/** What a search thread tells the engine. */
export type Finding = ({ readonly type: 'plan' } & PackedPlan) | { readonly type: 'obstacle'; readonly column: number };
