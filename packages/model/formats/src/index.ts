export { showDurations } from './durations';
export { FILE_LIMITS } from './limits';
export type { Defaults, Input, ReadOptions } from './options';
export { readInput } from './read';
export { counted } from './messages';
export { heightsOf } from './voxels/height-map';
export { checkWritable, chunksOf, writeAtomically } from './write/atomic';
export { planText, writePlan } from './write/documents';
export { formatOf, render, type OutputFormat, type RenderOptions } from './write/render';
