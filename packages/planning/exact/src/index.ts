export { cpSatEngine } from './backends/cp-sat/engine';
export { milpEngine } from './backends/highs/engine';
export { modelData, solveInteger } from './lp';
export { modelSize } from './size';
export { countingBound } from './workload';
