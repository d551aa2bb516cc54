export { quickBounds } from './bounds';
export { NoPlanError } from './errors';
export { marginNeeded } from './margin';
export {
  checkOptions,
  DEFAULT_TIME_LIMITS,
  ENGINE_NAMES,
  type EngineName,
  type PlanOptions,
  type Progress,
} from './options';
export { permitCommand } from './outside/permission';
export { assess, plan } from './plan';
