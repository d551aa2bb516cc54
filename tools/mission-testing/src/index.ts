export * from './configured-server';
export * from './harness';
export * from './processes';
export * from './voxel-plans';
