export * from './cores';
export * from './literal';
export * from './solver';
