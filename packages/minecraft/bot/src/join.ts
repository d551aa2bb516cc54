import { setTimeout } from 'node:timers/promises';
import { MoundError } from '@mound/model/core';
import { checkPlayerName, showAddress, type Address, type Position } from '@mound/minecraft/common';
import { Bot } from './bot';
import { BotError } from './errors';
import { Link } from './link';
import { explainRefusal, ONLINE_MODE, THROTTLED } from './refusals';

export interface JoinOptions {
  readonly server: Address;
  readonly name: string;
  /** Where the lowest block of column (0, 0) would be. */
  readonly origin: Position;
  /** Its number among the bots that join together, and how many they are. */
  readonly turn?: { readonly agent: number; readonly agents: number };
  /** Gives up the joining. It has no hold on the bot afterwards. */
  readonly signal?: AbortSignal;
  /** Hears why the joining takes longer. */
  readonly onWait?: (text: string) => void;
}

const JOIN_MS = 120_000;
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
  for (let attempt = 1; ; attempt++) {
    signal?.throwIfAborted();
    const link = new Link(server, name);
    try {
      if (await link.until(() => link.spawned, JOIN_MS, signal)) return new Bot(link, origin);
      throw new BotError('disconnected', `${where} did not let ${name} in within ${JOIN_MS / 1000} s`);
    } catch (error) {
      const { ending } = link;
      link.close();
      signal?.throwIfAborted();
      if (!ending) throw error;
      if (ending.kind === 'online mode') throw new MoundError(`${name} cannot join: ${where} ${ONLINE_MODE}`);
      if (ending.kind === 'lost') throw new BotError('disconnected', `${name} cannot reach ${where}: ${ending.text}`);
      if (!THROTTLED.test(ending.text)) {
        throw new MoundError(`${name} cannot join: ${where} ${explainRefusal(ending.text)}`);
      }
    }
    const throttles = `${where} throttles joins (connection-throttle in bukkit.yml)`;
    if (attempt > MOST_TURNS) throw new MoundError(`${name} cannot join: ${throttles}`);
    const pause = untilTurn(Date.now(), attempt, turn);
    onWait?.(`${name} waits ${Math.round(pause / 1000)} s for its turn: ${throttles}`);
    await setTimeout(pause, undefined, { signal });
  }
}

/** Turns grow longer for a server whose throttle is. */
export function untilTurn(now: number, attempt: number, { agent, agents } = { agent: 0, agents: 1 }): number {
  const length = TURN_MS * Math.ceil(attempt / 2);
  const round = agents * length;
  return length + ((((agent * length - now - length) % round) + round) % round);
}
