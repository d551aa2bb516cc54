// The connection to NATS that every role uses: subscriptions, retries of JetStream calls, and access to missions.
import { InputError, messageOf, MoundError } from '@mound/model/core';
import { decode, encode, type Message, type MessageOf, type World } from '@mound/mission/protocol';
import { jetstreamManager, type JetStreamManager } from '@nats-io/jetstream';
import type { NatsConnection } from '@nats-io/transport-node';
import { addressOf, doubtfulWaitSeconds, open, type NatsOptions, type WaitOptions } from './connection';
import { explain, hasCode, isTransient, isUnanswered } from './errors';
import { Mission } from './mission';
import { checkName, isDomain, STREAM_PREFIX, subjectFor, subjectOf, WORLDS_SUBJECT, type Topic } from './names';
import { sleep } from './retry';
import type { Listener, Transport } from './transport';

const API_TIMEOUT_MS = 4000;
/** Once the signal has fired, a call still gets this long, so that a role can say why it stops. */
const LAST_CALL_MS = 1000;
/** Mound does without these where it can, so a denial of one is left to the call that needs it. */
const OPTIONAL_REQUESTS = /\.API\.(INFO|CONSUMER\.|STREAM\.(LIST|PURGE|UPDATE|DELETE))/;

export interface ConnectOptions extends WaitOptions {
  /** How the connection shows in NATS's monitoring. */
  readonly name?: string;
}

/** Decodes a payload, or returns `undefined` if it is malformed or of a newer protocol version. */
export function tryDecode(bytes: Uint8Array): Message | undefined {
  try {
    return decode(bytes);
  } catch {
    return undefined;
  }
}

function managerFor(nats: NatsConnection, domain: string | undefined): Promise<JetStreamManager> {
  return jetstreamManager(nats, { checkAPI: false, timeout: API_TIMEOUT_MS, domain });
}

/** A connection to NATS. It reconnects for ever, and its subscriptions come back with it. */
export class Bus implements Transport {
  private readonly watchers = new Set<(connected: boolean) => void>();
  private lostAt: number | undefined;
  private denial: string | undefined;
  /** What the server said before it last hung up. */
  private complaint: string | undefined;
  private readonly domains = new Map<string, JetStreamManager>();
  private readonly interrupts = new Set<() => void>();
  private readonly interruptAll = (): void => this.interrupts.forEach((interrupt) => interrupt());

  private constructor(
    readonly nats: NatsConnection,
    readonly jetStream: JetStreamManager,
    /** Without credentials. */
    readonly address: string,
    /** The JetStream domain that the user gave. */
    readonly domain: string | undefined,
    readonly patienceSeconds: number,
    private readonly signal: AbortSignal | undefined,
  ) {
    signal?.addEventListener('abort', this.interruptAll);
    void this.watchStatus();
  }

  static async connect(options: NatsOptions, how: ConnectOptions = {}): Promise<Bus> {
    const { domain } = options;
    if (domain !== undefined && !isDomain(domain)) {
      throw new InputError(`${JSON.stringify(domain)} cannot name a JetStream domain: it has no spaces, dots, * or >`);
    }
    const nats = await open(options, how.name ?? 'mound', how);
    const jetStream = await managerFor(nats, domain);
    const bus = new Bus(nats, jetStream, addressOf(options), domain, how.patienceSeconds ?? 120, how.signal);
    try {
      await bus.checkJetStream(doubtfulWaitSeconds(how));
    } catch (error) {
      await bus.close();
      throw error;
    }
    return bus;
  }

  get connected(): boolean {
    return this.lostAt === undefined;
  }

  mission(id: string): Mission {
    return new Mission(this, checkName('mission', id));
  }

  jetStreamOf(mission: string): JetStreamManager {
    return this.domains.get(mission) ?? this.jetStream;
  }

  /** From now on, looks for this mission's stream in a JetStream domain, or without one in the connection's own. */
  async useDomain(mission: string, domain: string | undefined): Promise<void> {
    if (domain !== undefined && isDomain(domain)) this.domains.set(mission, await managerFor(this.nats, domain));
    else this.domains.delete(mission);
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
      const cause = this.complaint === undefined ? '' : `: ${this.complaint}`;
      throw new MoundError(`NATS at ${this.address} has been unreachable for ${this.patienceSeconds} s${cause}`);
    }
  }

  /** Repeats a JetStream call while the server is away, and explains a refusal. The call must be safe to repeat. */
  async withRetry<T>(call: () => Promise<T>): Promise<T> {
    const deadline = performance.now() + this.patienceSeconds * 1000;
    for (let pause = 50; ; pause = Math.min(2 * pause, 500)) {
      try {
        if (this.connected) return await this.interruptibly(call());
      } catch (error) {
        this.check();
        if (!isTransient(error)) throw explain(error, `NATS at ${this.address}`);
        if (performance.now() > deadline) {
          const cause = isUnanswered(error) ? 'no server offers it, or the stream is gone' : messageOf(error);
          throw new MoundError(`JetStream at ${this.address} has not answered for ${this.patienceSeconds} s: ${cause}`);
        }
      }
      this.check();
      if (this.signal?.aborted) throw new MoundError('interrupted');
      await sleep(pause, this.signal);
    }
  }

  /** Sends what is still buffered, if it can. */
  async close(): Promise<void> {
    this.signal?.removeEventListener('abort', this.interruptAll);
    const closed = new AbortController();
    if (this.connected) await Promise.race([this.nats.flush().catch(() => undefined), sleep(1000, closed.signal)]);
    closed.abort();
    await this.nats.close();
  }

  private interruptibly<T>(call: Promise<T>): Promise<T> {
    return new Promise((resolve, reject) => {
      let timer: NodeJS.Timeout | undefined;
      const interrupt = (): void => {
        timer = setTimeout(() => reject(new MoundError('interrupted')), LAST_CALL_MS);
      };
      if (this.signal?.aborted) interrupt();
      else this.interrupts.add(interrupt);
      void call.then(resolve, reject).finally(() => {
        clearTimeout(timer);
        this.interrupts.delete(interrupt);
      });
    });
  }

  /**
   * Asks for a message of a stream that cannot exist, which every role may. The server's greeting would not do: a leaf
   * node without JetStream may use its hub's, and an account may lack it on a server that has it.
   */
  private async checkJetStream(waitSeconds: number): Promise<void> {
    const { address, domain } = this;
    for (const deadline = performance.now() + waitSeconds * 1000; ; await sleep(250, this.signal)) {
      try {
        await this.interruptibly(this.jetStream.streams.getMessage(STREAM_PREFIX, { seq: 1 }));
        return;
      } catch (error) {
        if (hasCode(error, 'offForAccount')) throw explain(error, `NATS at ${address}`);
        if (!isUnanswered(error)) return;
      }
      if (performance.now() >= deadline || this.signal?.aborted) break;
    }
    // A server that has JetStream may still be starting it, and `withRetry` waits for that.
    if (domain === undefined && this.nats.info?.jetstream) return;
    throw new MoundError(
      domain === undefined
        ? `NATS at ${address} has no JetStream: start it with --jetstream, or on a leaf node give --nats-domain`
        : `NATS at ${address} reaches no JetStream domain ${domain}: check --nats-domain, and the link to that server`,
    );
  }

  private async watchStatus(): Promise<void> {
    for await (const status of this.nats.status()) {
      if (status.type === 'error') {
        const { name, message } = status.error;
        if (name !== 'PermissionViolationError') this.complaint = message;
        else if (message.includes(`.GET.${STREAM_PREFIX}"`) || OPTIONAL_REQUESTS.test(message)) continue;
        else this.denial = message;
      }
      if (status.type === 'reconnect') this.complaint = undefined;
      if (status.type !== 'disconnect' && status.type !== 'reconnect') continue;
      this.lostAt = status.type === 'disconnect' ? (this.lostAt ?? performance.now()) : undefined;
      for (const watcher of this.watchers) watcher(this.connected);
    }
  }
}
