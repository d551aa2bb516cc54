export { fastEngine } from './engine';
export { attempts, plansNear, type Attempt } from './attempts';
