// Constants, coordinates and types that the bots, the operator and the embedded server share.
import { InputError } from '@mound/model/core';
import type { Position } from './coordinates';

export * from './coordinates';
export * from './states';
export * from './versions';

/** The lowest and the highest block of the overworld, and how far it reaches from its centre. */
export const WORLD = { bottom: -64, top: 319, radius: 29_999_984 } as const;

/** The client brand of a bot, by which the embedded server tells it from someone who watches. */
export const BOT_BRAND = 'mound';

/** Node's flags for a process that holds one bot: a small heap, and no optimising of code that mostly runs once. */
export const BOT_NODE_FLAGS: readonly string[] = ['--max-semi-space-size=2', '--no-opt'];

export interface Address {
  readonly host: string;
  readonly port: number;
}

/** Where the lowest block of column (0, 0) would be. The site's floor then lies on the grass of a superflat world. */
export const DEFAULT_ORIGIN: Position = { x: 0, y: -59, z: 0 };

/** What some servers do, and the embedded one does when a test asks for it. */
export interface ServerConditions {
  /**
   * Commands also have names such as `minecraft:tp`, and a plugin answers some of the plain ones. Clicks that come too
   * fast are dropped, and a move must keep strictly clear of blocks.
   */
  readonly paper?: boolean;
  readonly resourcePack?: 'optional' | 'required';
  /** As `enable-status=false`. */
  readonly hiddenStatus?: boolean;
  /** Snow settles on the chunks that are force-loaded. */
  readonly snow?: boolean;
  /** The round trip of RCON's link, and the size of its largest packet. */
  readonly rconLatencyMs?: number;
  readonly rconMtu?: number;
  /** RCON's clients share one buffer for their answers, as in vanilla, and a command waits a moment for its turn. */
  readonly sharedAnswers?: boolean;
  /** In place of vanilla's 30 s and 15 s. */
  readonly loginMs?: number;
  readonly keepAliveMs?: number;
}

export interface ServerSettings extends Address {
  /** Where RCON listens. */
  readonly rcon: Address;
  readonly password: string;
  /** A name from `GAME_VERSIONS`. By default that of the stored world, or else `GAME_VERSION`. */
  readonly version?: string;
  /** The folder that keeps the world. Without one, the world is lost when the server ends. */
  readonly state?: string;
  /** Players appear beside it. */
  readonly origin: Position;
  readonly maxPlayers: number;
  /** As `spawn-protection` in vanilla's server.properties. */
  readonly spawnProtection: number;
  readonly conditions?: ServerConditions;
}

/** The embedded server's one message to its parent. */
export type StartupResult =
  | { readonly gamePort: number; readonly rconPort: number; readonly version: string; readonly restored: boolean }
  | { readonly failure: string; readonly badInput: boolean };

export function showAddress({ host, port }: Address): string {
  return `${host.includes(':') ? `[${host}]` : host}:${port}`;
}

/** Player names are inserted into game commands, and servers silently reject one that is too long. */
export function checkPlayerName(name: string): void {
  if (!/^\w{1,16}$/.test(name)) {
    throw new InputError(`${JSON.stringify(name)} is no player name: use 1 to 16 letters, digits and underscores`);
  }
}
