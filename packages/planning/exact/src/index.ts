export { cpSatEngine } from './backends/cp-sat/engine';
export { milpEngine } from './backends/milp/engine';
export { modelSize } from './encoding/model-size';
export { countingBound } from './bounds/counting-bounds';
