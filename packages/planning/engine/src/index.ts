export * from './assign';
export * from './engine';
export * from './problem';
export * from './scoreboard';
export * from './worker';
