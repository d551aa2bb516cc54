export { exactEngine } from './engine';
export { modelData, solveInteger, type IntegerSearch, type IntegerSolver } from './lp';
export type { Job } from './messages';
export { finishBy } from './settle';
export { modelSize } from './size';
export { runThread } from './thread';
export { tree } from './tree';
export { countingBound } from './workload';
