// Constants, coordinates and types that the bots, the operator and the embedded server share.
import { InputError, type Place } from '@mound/model/core';

export const GAME_VERSION = '1.21.1';
export const GAME_PROTOCOL = 767;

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

/** In Minecraft's coordinates. */
export interface Position {
  readonly x: number;
  readonly y: number;
  readonly z: number;
}

/** Where the lowest block of column (0, 0) would be. The site's floor then lies on the grass of a superflat world. */
export const DEFAULT_ORIGIN: Position = { x: 0, y: -59, z: 0 };

/** Where a bot stands and what it holds between two actions. */
export interface BotState {
  /** Absent when it is parked. */
  readonly at?: Place;
  /** A block's name. Absent when its hand is empty. */
  readonly holding?: string;
}

/** What a bot does by itself. The block that is delivered or picked up is at the level of `from`. */
export type BotStep =
  | { readonly type: 'move'; readonly from: Place; readonly to: Place; readonly material?: string }
  | {
      readonly type: 'deliver' | 'pick_up';
      readonly from: Place;
      readonly to: Pick<Place, 'x' | 'y'>;
      readonly material: string;
    };

export interface ServerSettings extends Address {
  readonly password: string;
  /** Players appear beside it. */
  readonly origin: Position;
  readonly maxPlayers: number;
  /** As `spawn-protection` in vanilla's server.properties. */
  readonly spawnProtection: number;
}

/** The embedded server's one message to its parent. */
export type StartupResult = { readonly gamePort: number; readonly rconPort: number } | { readonly failure: string };

export function blockOf(origin: Position, { x, y, level }: Place): Position {
  return { x: origin.x + x, y: origin.y + level, z: origin.z + y };
}

/** Where the feet are of a bot in the middle of its cell. */
export function feetOf(origin: Position, place: Place): Position {
  const { x, y, z } = blockOf(origin, place);
  return { x: x + 0.5, y, z: z + 0.5 };
}

export function showAddress({ host, port }: Address): string {
  return `${host.includes(':') ? `[${host}]` : host}:${port}`;
}

/** Player names are inserted into game commands, and servers silently reject one that is too long. */
export function checkPlayerName(name: string): void {
  if (!/^\w{1,16}$/.test(name)) {
    throw new InputError(`${JSON.stringify(name)} is no player name: use 1 to 16 letters, digits and underscores`);
  }
}
