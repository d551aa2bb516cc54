export { holdLease, type HeldLease } from './hold-lease';
export { newHolder, onBus, discoverMission, serveMissions } from './serve';
export { botStatesOf } from './bot-states';
