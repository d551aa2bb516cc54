export { estimate, type Estimate } from './estimate/estimate';
export { exportModel, MODEL_FORMATS, type ModelFormat } from './model/export';
export { importSolution } from './model/import';
export { BEST_KNOWN_REVISION, bestKnownFor, type BestKnown } from './suites/best-known';
export { checksumOf, SUITE_NAMES, suiteInstances } from './suites/suites';
export { casesOf, type SweepCase } from './sweep/cases';
export { sweep } from './sweep/sweep';
export type { SweepRun } from './sweep/measures';
