export { attend, type Tenure } from './attend';
export { newHolder, onBus, overhear, serve } from './duty';
export { stancesOf } from './stances';
