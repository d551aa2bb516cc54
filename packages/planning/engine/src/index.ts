export * from './assign';
export * from './engine';
export * from './scoreboard';
export * from './worker';
