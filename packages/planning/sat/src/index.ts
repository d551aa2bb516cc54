export * from './literal';
export { MOST_WEIGHT } from './pb-terms';
export * from './solver';
