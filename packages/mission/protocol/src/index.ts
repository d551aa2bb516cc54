export { decode, encode, NewerVersionError, PROTOCOL_VERSION } from './codec';
export type { OutgoingMessage, Message, MessageOf, MessageType } from './codec';
export type * from './generated/schema';
export { instructionsOf, skipWaits } from './instructions';
export { openingMessages, planMessages } from './pack';
export { barrierAt, barrierIndexOf, indexOfBarrier } from './barrier-index';
export { hasEnded, type EndState } from './states';
export { appendRun, unpackInstance, unpackPlan, type ValidatedPlan } from './unpack';
export { describeAction, describeAgents, describePulse } from './describe';
