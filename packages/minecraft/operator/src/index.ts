export { describeMismatch, type Mismatch } from './compare';
export type { SiteBlock } from './expected';
export type { Layout } from './layout';
export { Operator, type RconAccess } from './operator';
export { startServer, type EmbeddedServer, type ServerOptions } from './server';
export { BuildSite, type SharedCell } from './site';
export { checkServer } from './status';
export { layFloor } from './floor';
export { Survey } from './survey';
