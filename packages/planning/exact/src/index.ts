export { cpSatEngine } from './backends/cp-sat/engine';
export { milpEngine } from './backends/highs/engine';
export { modelData, solveInteger } from './backends/highs/solver';
export { modelSize } from './encoding/model-size';
export { countingBound } from './bounds/counting-bounds';
