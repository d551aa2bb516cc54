export { Bus, type ConnectOptions } from './bus';
export type { NatsOptions } from './connection';
export { isStorageFull } from './errors';
export { follow, type FollowOptions, type MissionEvent } from './follow';
export { Mission, type Stored } from './mission';
export { checkName, DEFAULT_CREW, isName, newName } from './names';
export {
  failPlanning,
  fetchPlan,
  fetchInstance,
  fetchInstructions,
  fetchPlanMarkers,
  openMission,
  publishPlan,
} from './plans';
export type { OpenOptions, PlanMarkers } from './plans';
export { expireAfter, deleteExpiredStreams, deleteStream } from './retention';
export { Alarm, sleep } from './retry';
export { awaitEnd, awaitMission, missionLostError } from './waiting';
export { listMissions, summarize, type MissionSummary } from './summary';
