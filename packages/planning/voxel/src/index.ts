export { voxelBounds } from './bounds';
export { differenceOf } from './difference';
export { voxelEngine } from './engine';
