// One connection to the game: mineflayer, cut down to what a builder needs, and ways to wait for the server.
import type { EventEmitter } from 'node:events';
import type { BlockState } from '@mound/model/core';
import { BOT_BRAND, type Address, type GameVersion, type Position } from '@mound/minecraft/common';
import type { Bot as Mineflayer } from 'mineflayer';
import { Vec3 } from 'vec3';
import { answerRequests } from './configuration';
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
/** Paper and Spigot drop the uses of an item that go beyond 9 in 300 ms. This leaves room for uneven delays. */
const USES = { most: 7, perMs: 350 };
/** The brands of servers that have no such limit. */
const UNLIMITED = ['vanilla', 'fabric', BOT_BRAND];
const NO_OBSTACLE = /^(item|experience_orb|painting|marker|interaction)$|arrow$|item_frame$|_display$/;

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
  /** The last packet that came before the bot was in the world. */
  lastPacket: string | undefined;
  /** When the latest uses of an item were sent. */
  private uses: number[] = [];
  private brand = '';
  private asked = 0;
  private answered = 0;
  private readonly waiters = new Set<() => void>();

  constructor(
    { host, port }: Address,
    readonly name: string,
    version: GameVersion,
  ) {
    const options = {
      host,
      port,
      username: name,
      auth: 'offline' as const,
      version: version.data,
      brand: BOT_BRAND,
      loadInternalPlugins: false,
      plugins: Object.fromEntries(PLUGINS.map((plugin) => [plugin, true])),
      clientSettings: { viewDistance: VIEW, enableServerListing: false },
      checkTimeoutInterval: SILENCE_MS,
      // It would load a schema validator, for channels that a bot never declares.
      validateChannelProtocol: false,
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

    answerRequests(client);
    const packets: EventEmitter = client;
    const notePacket = (_: unknown, { name }: { name: string }): void => {
      if (name !== 'keep_alive') this.lastPacket = name;
    };
    packets.on('packet', notePacket).once('login', () => packets.off('packet', notePacket));
    packets.on('custom_payload', ({ channel, data }: { channel: string; data: Buffer }) => {
      if (channel === 'minecraft:brand') this.brand = data.toString('utf8', 1);
    });
    packets.on('spawn_position', (packet: { location: Position; globalPos?: { location: Position } }) => {
      this.spawn = (packet.globalPos ?? packet).location;
    });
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
    if (name !== 'block_dig') this.uses = [...this.uses, performance.now()].slice(-USES.most);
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
  async catchUp(signal: AbortSignal | undefined): Promise<void> {
    await this.awaitTurn(signal);
    return this.ask('use_item', this.emptyUse(), signal);
  }

  /** Resolves when the server will hear another click. */
  async awaitTurn(signal: AbortSignal | undefined): Promise<void> {
    const wait = (this.uses.at(-USES.most) ?? -Infinity) + USES.perMs - performance.now();
    if (wait > 0 && !UNLIMITED.includes(this.brand)) await this.until(() => false, wait, signal);
    this.check(signal);
  }

  /** A player, mob, boat or minecart in a block's cell or in the one above it: the server refuses a block there. */
  entityAt(block: Position): { name: string; isPlayer: boolean } | undefined {
    const found = Object.values(this.game.entities).find(({ id, name = '', position, width, height }) => {
      const isBeside = (['x', 'z'] as const).some(
        (axis) => Math.abs(position[axis] - block[axis] - 0.5) >= (width + 1) / 2,
      );
      const isLevel = position.y < block.y + 2 && position.y + height > block.y;
      return id !== this.game.entity.id && !isBeside && isLevel && !NO_OBSTACLE.test(name);
    });
    return found && { name: found.username ?? found.name ?? 'mob', isPlayer: found.name === 'player' };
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
