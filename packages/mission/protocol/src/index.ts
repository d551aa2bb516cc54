export { decode, encode, NewerVersionError, PROTOCOL_VERSION } from './codec';
export type { Draft, Message, MessageOf, MessageType } from './codec';
export type * from './generated/schema';
export { instructionsOf, skipWaits } from './instructions';
export { openingMessages, planMessages } from './pack';
export { barrierAt, hasEnded, stageOf, stageOfBarrier, type EndState } from './stages';
export { appendRun, unpackInstance, unpackPlan, type Briefing } from './unpack';
export { describeAction, describeAgents, describePulse } from './words';
