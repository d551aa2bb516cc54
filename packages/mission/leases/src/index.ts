export { discoverMission } from './find-mission';
export { DamagedSiteError, holdLease, type HeldLease } from './hold-lease';
export { newHolder, withBus, serveMissions } from './serve';
export { QueueWatch } from './queue-watch';
