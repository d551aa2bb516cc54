export { MissionHistory, type AgentState, type Milestone, type Snapshot } from './history';
export { packPlan, unpackPlan, type PackedPlan } from './packing';
export { poseOf, type Pose } from './pose';
export { ActionKind, appearanceAt, NOTHING, SCAFFOLDING, indexPlan, type PlanIndex, type Track } from './plan-index';
export { compact, type CompactEvent, type WatchEvent } from './events';
export { SiteState } from './site-state';
export { countWhile, positionAt, type Timing } from './timing';
export { describeAction, showCount, showSeconds, STATE_NAMES } from './describe';
