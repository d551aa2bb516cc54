export { quickBounds } from './bounds';
export { NoPlanError } from './errors';
export { marginNeeded } from './margin';
export { DEFAULT_TIME_LIMITS, ENGINE_NAMES, type EngineName, type PlanOptions, type Progress } from './options';
export { plan } from './plan';
