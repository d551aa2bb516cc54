export { DamagedSiteError, holdLease, type HeldLease } from './hold-lease';
export { newHolder, withBus, discoverMission, serveMissions } from './serve';
