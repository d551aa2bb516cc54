// The server itself is a bundle of its own, which `startServer` of the operator package runs.
export { lockFolder } from './store/lock';
