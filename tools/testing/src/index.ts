export * from './arbitraries';
export * from './cli';
export * from './plans';
export * from './structures';
export * from './voxel-arbitraries';
