export { Chronicle, type AgentState, type Moment, type Standing } from './chronicle';
export { packPlan, unpackPlan, type PackedPlan } from './packing';
export { poseOf, type Pose } from './pose';
export { Kind, lookAt, NOTHING, SCAFFOLDING, scriptOf, type Script, type Track } from './script';
export { compact, type CompactSighting, type Sighting } from './sightings';
export { SiteState } from './site';
export { countWhile, positionAt, type Timing } from './timing';
export { describeStep, showCount, showSeconds, STATE_NAMES } from './words';
