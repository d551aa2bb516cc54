// One connection to the game: mineflayer, cut down to what a builder needs, and ways to wait for the server.
import type { EventEmitter } from 'node:events';
import type { BlockState } from '@mound/model/core';
import { BOT_BRAND, GAME_VERSION, type Address, type Position } from '@mound/minecraft/common';
import type { Bot as Mineflayer } from 'mineflayer';
import { Vec3 } from 'vec3';
import { BotError } from './errors';
import { createBot } from './mineflayer';
import { textOf } from './refusals';

const PLUGINS = ['blocks', 'entities', 'game', 'health', 'inventory', 'kick', 'physics', 'simple_inventory'];
const ANSWER_MS = 30_000;
const PROBE_MS = 2000;
const SILENCE_MS = 120_000;
/** The least that servers grant, in chunks. */
const VIEW = 2;
const OFF_HAND = 1;

export interface CloseCause {
  readonly kind: 'kicked' | 'online mode' | 'lost';
  readonly text: string;
}

export class GameConnection {
  readonly game: Mineflayer;
  /** Resolves with the cause. */
  readonly ended: Promise<string>;
  closeCause: CloseCause | undefined;
  spawned = false;
  /** The world's spawn point. */
  spawn: Position | undefined;
  private asked = 0;
  private answered = 0;
  private readonly waiters = new Set<() => void>();

  constructor(
    { host, port }: Address,
    readonly name: string,
  ) {
    const options = {
      host,
      port,
      username: name,
      auth: 'offline' as const,
      version: GAME_VERSION,
      brand: BOT_BRAND,
      loadInternalPlugins: false,
      plugins: Object.fromEntries(PLUGINS.map((plugin) => [plugin, true])),
      clientSettings: { viewDistance: VIEW, enableServerListing: false },
      checkTimeoutInterval: SILENCE_MS,
      hideErrors: true,
      logErrors: false,
    };
    const game = (this.game = createBot(options));
    const client = game._client;
    const wake = (): void => this.waiters.forEach((check) => check());

    this.ended = new Promise((resolve) => {
      const end = (kind: CloseCause['kind'], text: string): void => {
        this.closeCause ??= { kind, text };
        client.socket?.destroy();
        resolve(this.closeCause.text);
        wake();
      };
      // A connection that was closed while its address was looked up is made all the same.
      client.on('connect', () => void (this.closeCause && client.socket.destroy()));
      const kicked = ({ reason }: { reason: unknown }): void => end('kicked', textOf(reason));
      client.prependListener('disconnect', kicked).prependListener('kick_disconnect', kicked);
      client.removeAllListeners('encryption_begin').on('encryption_begin', () => end('online mode', 'online mode'));
      game.on('error', (error: NodeJS.ErrnoException) => end('lost', error.code ?? error.message));
      game.on('end', () => end('lost', 'the connection was closed'));
    });

    client.on('state', (state: string) => {
      if (state !== 'configuration') return;
      client.write('custom_payload', {
        channel: 'minecraft:brand',
        data: Buffer.from([BOT_BRAND.length, ...Buffer.from(BOT_BRAND)]),
      });
    });
    const packets: EventEmitter = client;
    packets.on('spawn_position', ({ location }: { location: Position }) => (this.spawn = location));
    packets.on('acknowledge_player_digging', ({ sequenceId }: { sequenceId: number }) => {
      this.answered = sequenceId;
      wake();
    });
    game.once('spawn', () => void (this.spawned = true));
    for (const event of ['spawn', 'forcedMove', 'chunkColumnLoad', 'game', 'physicsTick'] as const) {
      game.on(event, wake);
    }
  }

  get feet(): Position {
    return this.game.entity.position;
  }

  /** Nothing while the block's chunk has not arrived. */
  blockAt({ x, y, z }: Position): BlockState | undefined {
    const block = this.game.blockAt(new Vec3(x, y, z), false);
    if (!block) return undefined;
    const properties = Object.entries(block.getProperties()).map(([key, value]) => [key, String(value)] as const);
    return { name: block.name, properties: Object.fromEntries(properties) };
  }

  /**
   * Returns whether the condition came true in time. It is checked at every tick and at every update from the server.
   */
  until(condition: () => boolean, milliseconds: number, signal: AbortSignal | undefined): Promise<boolean> {
    return new Promise((resolve, reject) => {
      const finish = (outcome: boolean | Error): void => {
        clearTimeout(timer);
        this.waiters.delete(check);
        signal?.removeEventListener('abort', check);
        if (typeof outcome === 'boolean') resolve(outcome);
        else reject(outcome);
      };
      const check = (): void => {
        if (signal?.aborted) finish(signal.reason as Error);
        else if (this.closeCause) finish(this.disconnection());
        else if (condition()) finish(true);
      };
      // A process that was held up first reads what has arrived in the meantime.
      const timer = setTimeout(() => setImmediate(() => finish(condition())), milliseconds);
      this.waiters.add(check);
      signal?.addEventListener('abort', check);
      check();
    });
  }

  /** Throws if nothing more may be sent. */
  check(signal: AbortSignal | undefined): void {
    signal?.throwIfAborted();
    if (this.closeCause) throw this.disconnection();
  }

  /** Sends a numbered packet. The server acknowledges it after every change and correction that came of it. */
  async ask(name: string, packet: object, signal: AbortSignal | undefined): Promise<void> {
    const sequence = this.asked + 1;
    for (let probes = 0; probes < ANSWER_MS / PROBE_MS; probes++) {
      this.check(signal);
      // Some servers drop packets that come too fast. An acknowledgement covers all lower numbers too.
      if (probes === 0) this.game._client.write(name, { ...packet, sequence: ++this.asked });
      else this.game._client.write('use_item', { ...this.emptyUse(), sequence: ++this.asked });
      if (await this.until(() => this.answered >= sequence, PROBE_MS, signal)) return;
    }
    this.close();
    throw new BotError('disconnected', `the Minecraft server did not answer ${this.name} for ${ANSWER_MS / 1000} s`);
  }

  /** Resolves once the server has dealt with all that was sent. */
  catchUp(signal: AbortSignal | undefined): Promise<void> {
    return this.ask('use_item', this.emptyUse(), signal);
  }

  close(): void {
    this.game._client.emit('end', 'closed');
  }

  /** Using an empty hand is acknowledged, and does nothing. */
  private emptyUse(): object {
    const { yaw, pitch } = this.game.entity;
    return { hand: OFF_HAND, rotation: { x: 180 - (yaw * 180) / Math.PI, y: (-pitch * 180) / Math.PI } };
  }

  private disconnection(): BotError {
    const how = this.closeCause!.kind === 'kicked' ? 'was kicked' : 'lost the server';
    return new BotError('disconnected', `${this.name} ${how}: ${this.closeCause!.text}`);
  }
}
