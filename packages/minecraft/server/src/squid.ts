// The parts of flying-squid that Mound runs, and their types. It is made of plugins, of which most are left out: those
// that take over stdin and the process's errors, simulate mobs and redstone, or accept any placing and digging.
import type { EventEmitter } from 'node:events';
import { createRequire } from 'node:module';
import type { Position } from '@mound/minecraft/common';
import type { Server, ServerClient } from 'minecraft-protocol';
import type { Vec3 } from 'vec3';

const PLUGINS = [
  'animations',
  'behavior',
  'communication',
  'entities',
  'health',
  'logout',
  'players',
  'spawn',
  'updatePositions',
  'world',
] as const;

/** Mound takes these over: it has its own way to log a player in, and checks moves before it passes them on. */
const WITHOUT_PLAYER_PART = ['login', 'updatePositions'];

export interface SquidPlayer extends EventEmitter {
  readonly id: number;
  readonly _client: ServerClient;
  username: string;
  uuid: string;
  entityType: number;
  position: Vec3;
  yaw: number;
  pitch: number;
  food: number;
  foodSaturation: number;
  view: number;
  loadedChunks: Record<string, number | undefined>;
  disconnected?: boolean;
  login(): void;
  sendChunk(x: number, z: number): void;
  worldSendRestOfChunks(): Promise<void>;
  sendPosition(position: Position, onGround: boolean): Promise<unknown>;
  updateHealth(health: number): void;
  updateAndSpawn(): void;
  getNearby(): SquidPlayer[];
  getNearbyPlayers(): SquidPlayer[];
  spawnEntity(other: SquidPlayer): void;
  _writeOthersNearby(name: string, packet: object): void;
}

export interface Squid extends EventEmitter {
  readonly _server: Server;
  readonly overworld: { getColumn(x: number, z: number): unknown; unloadColumn(): void };
  readonly players: SquidPlayer[];
  readonly entities: Record<number, SquidPlayer>;
  readonly listeningPort: number;
  color: object;
  broadcast(): void;
  info(): void;
  _sendPlayerEventLeave(player: SquidPlayer): void;
}

export function createSquid(options: object): Squid {
  const load = createRequire(__filename);
  const plugins = load('flying-squid/src/lib/plugins') as { initPlugins(): void; builtinPlugins: object[] };
  plugins.initPlugins = () => {
    plugins.builtinPlugins = [...PLUGINS, 'login'].map((name) => ({
      ...(load(`flying-squid/src/lib/plugins/${name}`) as object),
      ...(WITHOUT_PLAYER_PART.includes(name) && { player: undefined }),
    }));
  };
  const squid = (load('flying-squid') as { createMCServer(options: object): Squid }).createMCServer(options);
  // The chat and the log are among the plugins that are left out.
  squid.color = {};
  squid.broadcast = squid.info = () => undefined;
  return squid;
}
