// Connects a bot to a Minecraft server in that server's version, and retries if the server throttles joins.
import { setTimeout } from 'node:timers/promises';
import { MoundError } from '@mound/model/core';
import { checkPlayerName, GAME_VERSION, gameVersion, showAddress, versionOfStatus } from '@mound/minecraft/common';
import type { Address, GameVersion, Position } from '@mound/minecraft/common';
import { Bot } from './bot';
import { BotError } from './errors';
import { GameConnection } from './connection';
import { ping } from './mineflayer';
import { explainRefusal, isFinal, ONLINE_MODE, THROTTLED, versionAskedFor } from './refusals';

export interface JoinOptions {
  readonly server: Address;
  readonly name: string;
  /** Where the lowest block of column (0, 0) would be. */
  readonly origin: Position;
  /** Its number among the bots that join together, and how many they are. */
  readonly turn?: { readonly agent: number; readonly agents: number };
  /** Cancels the join. It has no effect once the bot has joined. */
  readonly signal?: AbortSignal;
  /** Called with the reason when the join is delayed. */
  readonly onWait?: (text: string) => void;
}

const JOIN_MS = 120_000;
const STATUS_MS = 15_000;
/**
 * Paper and Spigot let an address join once in 4 s, and count from its last attempt, even a refused one. So throttled
 * bots take turns by the clock: random pauses would mostly spoil each other's.
 */
const TURN_MS = 5000;
const MOST_TURNS = 8;

/** Resolves when the bot is in the world. */
export async function joinBot({ server, name, origin, turn, signal, onWait }: JoinOptions): Promise<Bot> {
  checkPlayerName(name);
  const where = `the Minecraft server at ${showAddress(server)}`;
  let version = await askVersion(server);
  for (let attempt = 1; ; attempt++) {
    signal?.throwIfAborted();
    const connection = new GameConnection(server, name, version);
    try {
      if (await connection.until(() => connection.spawned, JOIN_MS, signal)) return new Bot(connection, origin);
      const late = `${where} did not let ${name} in within ${JOIN_MS / 1000} s`;
      if (String(connection.game._client.state) !== 'configuration') throw new BotError('disconnected', late);
      throw new MoundError(`${late}: after ${connection.lastPacket}, it waits for an answer that bots cannot give`);
    } catch (error) {
      const { closeCause } = connection;
      connection.close();
      signal?.throwIfAborted();
      if (!closeCause) throw error;
      if (closeCause.kind === 'online mode') throw new MoundError(`${name} cannot join: ${where} ${ONLINE_MODE}`);
      if (closeCause.kind === 'lost')
        throw new BotError('disconnected', `${name} cannot reach ${where}: ${closeCause.text}`);
      const { text } = closeCause;
      const asked = versionAskedFor(text);
      if (asked && asked.protocol !== version.protocol && attempt <= MOST_TURNS) {
        version = asked;
        continue;
      }
      if (!THROTTLED.test(text)) {
        const message = `${name} cannot join: ${where} ${explainRefusal(text)}`;
        throw isFinal(text) ? new MoundError(message) : new BotError('disconnected', message);
      }
    }
    const throttles = `${where} throttles joins (connection-throttle in bukkit.yml)`;
    if (attempt > MOST_TURNS) throw new MoundError(`${name} cannot join: ${throttles}`);
    const pause = untilTurn(Date.now(), attempt, turn);
    onWait?.(`${name} waits ${Math.round(pause / 1000)} s for its turn: ${throttles}`);
    await setTimeout(pause, undefined, { signal });
  }
}

/** A server that does not answer the server list names its version when it turns a bot away, or is not there at all. */
async function askVersion(server: Address): Promise<GameVersion> {
  const { host, port } = server;
  const status = await ping({ host, port, version: GAME_VERSION, closeTimeout: STATUS_MS }).catch(() => undefined);
  const told = status?.version;
  return typeof told === 'object' ? versionOfStatus(showAddress(server), told) : gameVersion(GAME_VERSION);
}

/**
 * Milliseconds until this bot's next turn to join. Turns lengthen with the attempts, in case the server's throttle is
 * longer than usual.
 */
export function untilTurn(now: number, attempt: number, { agent, agents } = { agent: 0, agents: 1 }): number {
  const length = TURN_MS * Math.ceil(attempt / 2);
  const round = agents * length;
  return length + ((((agent * length - now - length) % round) + round) % round);
}
