export { describeMismatch, type Expected, type Mismatch } from './compare';
export type { Layout } from './layout';
export { Operator, type RconAccess } from './operator';
export { startServer, type EmbeddedServer, type ServerOptions } from './server';
export { Site, type Crowd } from './site';
export { checkServer } from './status';
