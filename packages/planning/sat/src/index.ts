export * from './cores';
export * from './literal';
export { MOST_WEIGHT } from './pb-terms';
export * from './solver';
