export { fastEngine } from './engine';
export { attempts, type Attempt } from './attempts';
