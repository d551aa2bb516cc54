// The connection to NATS that every role uses: subscriptions, retries of JetStream calls, and access to missions.
import { messageOf, MoundError } from '@mound/model/core';
import { decode, encode, type Message, type MessageOf, type World } from '@mound/mission/protocol';
import { jetstreamManager, type JetStreamManager } from '@nats-io/jetstream';
import type { NatsConnection } from '@nats-io/transport-node';
import { addressOf, open, type NatsOptions } from './connection';
import { Mission } from './mission';
import { checkName, subjectFor, subjectOf, WORLDS_SUBJECT, type Topic } from './names';
import { isTransient, sleep } from './retry';
import type { Listener, Transport } from './transport';

export interface ConnectOptions {
  /** How the connection shows in NATS's monitoring. */
  readonly name?: string;
  /** How long to wait for a server that is not up yet. 0 by default. */
  readonly waitSeconds?: number;
  /** How long a call waits for a server that went away, before it throws. 120 by default. */
  readonly patienceSeconds?: number;
}

/** Decodes a payload, or returns `undefined` if it is malformed or of a newer protocol version. */
export function tryDecode(bytes: Uint8Array): Message | undefined {
  try {
    return decode(bytes);
  } catch {
    return undefined;
  }
}

/** A connection to NATS. It reconnects for ever, and its subscriptions come back with it. */
export class Bus implements Transport {
  private readonly watchers = new Set<(connected: boolean) => void>();
  private lostAt: number | undefined;
  private denial: string | undefined;

  private constructor(
    readonly nats: NatsConnection,
    readonly jetStream: JetStreamManager,
    /** Without credentials. */
    readonly address: string,
    readonly patienceSeconds: number,
  ) {
    void this.watchStatus();
  }

  static async connect(options: NatsOptions, how: ConnectOptions = {}): Promise<Bus> {
    const nats = await open(options, how.name ?? 'mound', how.waitSeconds ?? 0);
    if (!nats.info?.jetstream) {
      await nats.close();
      throw new MoundError(`NATS at ${addressOf(options)} has no JetStream: start it with --jetstream`);
    }
    const jetStream = await jetstreamManager(nats, { checkAPI: false, timeout: 4000 });
    return new Bus(nats, jetStream, addressOf(options), how.patienceSeconds ?? 120);
  }

  get connected(): boolean {
    return this.lostAt === undefined;
  }

  mission(id: string): Mission {
    return new Mission(this, checkName('mission', id));
  }

  /**
   * Calls `watcher` at each disconnect and reconnect. Like every `on…` and `listen`, it returns a function that
   * unsubscribes.
   */
  onConnection(watcher: (connected: boolean) => void): () => void {
    this.watchers.add(watcher);
    return () => this.watchers.delete(watcher);
  }

  /** Subscribes to the well-formed live messages of one kind, of one mission or of all (`*`). */
  listen<T extends Topic>(mission: string, topic: T, listener: Listener<T>, token?: number): () => void {
    const subscription = this.nats.subscribe(subjectFor(mission, topic, token), {
      callback: (error, raw) => {
        const message = error ? undefined : tryDecode(raw.data);
        if (message?.type !== topic) return;
        const id = mission === '*' ? raw.subject.split('.')[1]! : mission;
        if (subjectOf(id, message) !== raw.subject) return;
        listener(message as MessageOf<T>, (answer) => this.nats.isClosed() || raw.respond(encode(answer)), id);
      },
    });
    return () => subscription.unsubscribe();
  }

  /** The worlds that answer within the time. To have a plan built, publish it for the crew of one that is `open`. */
  async worlds(milliseconds = 500): Promise<World[]> {
    const worlds: World[] = [];
    try {
      const query = encode({ type: 'worldQuery' });
      for await (const raw of await this.nats.requestMany(WORLDS_SUBJECT, query, { maxWait: milliseconds })) {
        const answer = tryDecode(raw.data);
        if (answer?.type === 'world') worlds.push(answer);
      }
    } catch (error) {
      if (!isTransient(error)) throw error;
    }
    return worlds;
  }

  onWorldQuery(describe: () => World): () => void {
    const subscription = this.nats.subscribe(WORLDS_SUBJECT, {
      callback: (error, raw) => void (error ?? raw.respond(encode({ type: 'world', ...describe() }))),
    });
    return () => subscription.unsubscribe();
  }

  /** Throws once the connection is of no more use: closed, short of a permission, or gone for too long. */
  check(): void {
    if (this.denial) throw new MoundError(`NATS at ${this.address} denies what this role needs: ${this.denial}`);
    if (this.nats.isClosed()) throw new MoundError(`the connection to NATS at ${this.address} is closed`);
    if (this.lostAt !== undefined && performance.now() - this.lostAt > this.patienceSeconds * 1000) {
      throw new MoundError(`NATS at ${this.address} has been unreachable for ${this.patienceSeconds} s`);
    }
  }

  /** Repeats a JetStream call while the server is away. The call must be safe to repeat. */
  async withRetry<T>(call: () => Promise<T>): Promise<T> {
    const deadline = performance.now() + this.patienceSeconds * 1000;
    for (let pause = 50; ; pause = Math.min(2 * pause, 500)) {
      try {
        if (this.connected) return await call();
      } catch (error) {
        this.check();
        if (!isTransient(error)) throw error;
        if (performance.now() > deadline) {
          throw new MoundError(`JetStream at ${this.address} does not answer: ${messageOf(error)}`);
        }
      }
      this.check();
      await sleep(pause);
    }
  }

  /** Sends what is still buffered, if it can. */
  async close(): Promise<void> {
    const closed = new AbortController();
    if (this.connected) await Promise.race([this.nats.flush().catch(() => undefined), sleep(1000, closed.signal)]);
    closed.abort();
    await this.nats.close();
  }

  private async watchStatus(): Promise<void> {
    for await (const status of this.nats.status()) {
      if (status.type === 'error' && status.error.name === 'PermissionViolationError') {
        this.denial = status.error.message;
      }
      if (status.type !== 'disconnect' && status.type !== 'reconnect') continue;
      this.lostAt = status.type === 'disconnect' ? (this.lostAt ?? performance.now()) : undefined;
      for (const watcher of this.watchers) watcher(this.connected);
    }
  }
}
