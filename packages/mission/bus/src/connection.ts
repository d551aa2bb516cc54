// Opens a NATS connection from the user's options. No error message made here contains a secret.
import { readFileSync } from 'node:fs';
import { createConnection } from 'node:net';
import { InputError, messageOf, MoundError } from '@mound/model/core';
import { connect, credsAuthenticator, type NatsConnection, type NodeConnectionOptions } from '@nats-io/transport-node';
import { sleep } from './retry';

/** Plain data, so that it can be handed to a child process. */
export interface NatsOptions {
  /** One URL, or several with commas between. `tls://` insists on TLS. */
  readonly url: string;
  readonly token?: string;
  readonly user?: string;
  readonly password?: string;
  /** Paths of a NATS credentials file, and of PEM files. */
  readonly creds?: string;
  readonly ca?: string;
  readonly cert?: string;
  readonly key?: string;
  /** The JetStream domain that keeps missions. By default, whichever answers at this server. */
  readonly domain?: string;
}

export interface WaitOptions {
  /** How long to wait for a server that is not up yet. 0 by default. */
  readonly waitSeconds?: number;
  /** How long a call waits for a server that went away, before it throws. 120 by default. */
  readonly patienceSeconds?: number;
  /** These options have worked before, so a server that is full or has no JetStream is waited for too. */
  readonly hasWorked?: boolean;
  /** Called once for each cause of a wait. */
  readonly onWait?: (text: string) => void;
  /** Ends the wait, and later that of any call. */
  readonly signal?: AbortSignal;
}

const LATE_LOGINS = 5;
const RETRY_MS = 250;
const GREETING_MS = 500;
const DEFAULT_PORT = 4222;
const HUNG_UP = /^$|undefined error|closed|ECONNRESET|EPIPE|socket disconnected/i;
const HANDSHAKE_MS = { least: 4000, most: 10_000 };
/** How long to wait for what is more likely a wrong set-up than a server that is starting. */
const BRIEF_WAIT_SECONDS = 2;
const PROXY_WAIT_SECONDS = 10;

export const doubtfulWaitSeconds = ({ waitSeconds = 0, hasWorked }: WaitOptions): number =>
  hasWorked ? waitSeconds : Math.min(waitSeconds, BRIEF_WAIT_SECONDS);

function parse(url: string): URL[] {
  return url.split(',').map((part) => {
    const text = part.includes('://') ? part.trim() : `nats://${part.trim()}`;
    const parsed = URL.canParse(text) ? new URL(text) : undefined;
    if (parsed?.hostname && ['nats:', 'tls:'].includes(parsed.protocol)) return parsed;
    throw new InputError('the NATS address must look like nats://HOST:PORT or tls://HOST:PORT');
  });
}

/** The address without any credentials. */
export function addressOf({ url }: NatsOptions): string {
  return parse(url)
    .map(({ protocol, host }) => `${protocol}//${host}`)
    .join(',');
}

function read(what: string, path: string | undefined): string | undefined {
  try {
    return path === undefined ? undefined : readFileSync(path, 'utf8');
  } catch (error) {
    throw new InputError(`cannot read the NATS ${what} file: ${messageOf(error)}`);
  }
}

function settingsOf(options: NatsOptions): NodeConnectionOptions {
  const urls = parse(options.url);
  const [name, pass] = [urls[0]!.username, urls[0]!.password].map((part) => decodeURIComponent(part) || undefined);
  const creds = read('credentials', options.creds);
  if (creds !== undefined && !/USER JWT[^]*NKEY SEED/.test(creds)) {
    throw new InputError(`${options.creds} is no NATS credentials file: it must hold a user's JWT and seed`);
  }
  const tls = { ca: read('CA', options.ca), cert: read('certificate', options.cert), key: read('key', options.key) };
  const secure = urls.some(({ protocol }) => protocol === 'tls:') || Object.values(tls).some(Boolean);
  return {
    servers: urls.map(({ host }) => host),
    token: options.token ?? (pass === undefined ? name : undefined),
    user: options.user ?? (pass === undefined ? undefined : name),
    pass: options.password ?? pass,
    ...(creds !== undefined && { authenticator: credsAuthenticator(Buffer.from(creds)) }),
    ...(secure && { tls }),
    maxReconnectAttempts: -1,
    ignoreAuthErrorAbort: true,
    reconnectTimeWait: 250,
    // A link that a partition has silenced must be given up soon, so that another server can be tried.
    pingInterval: 5000,
    maxPingOut: 3,
    noAsyncTraces: true,
  };
}

/** Settles at once if the signal fires, and closes a connection that comes too late. */
function connectOnce(settings: NodeConnectionOptions, signal: AbortSignal | undefined): Promise<NatsConnection> {
  return new Promise((resolve, reject) => {
    const stop = (): void => reject(new Error('interrupted'));
    if (signal?.aborted) return stop();
    signal?.addEventListener('abort', stop);
    // A client that reconnects drops the reason for which a server hangs up on it, and reports a timeout much later.
    connect({ ...settings, reconnect: false })
      .then((nats) => {
        (nats as NatsConnection & { options: NodeConnectionOptions }).options.reconnect = true;
        if (signal?.aborted) void nats.close();
        resolve(nats);
      }, reject)
      .finally(() => signal?.removeEventListener('abort', stop));
  });
}

/**
 * What a server says to a client that says nothing. A full server sends an error and hangs up, and the real client,
 * which writes before it reads, sees only a broken pipe.
 */
function greetingOf({ hostname, port }: URL): Promise<string> {
  return new Promise((resolve) => {
    let greeting = '';
    const socket = createConnection(Number(port || DEFAULT_PORT), hostname.replace(/^\[|\]$/g, ''));
    const timer = setTimeout(() => socket.destroy(), GREETING_MS);
    socket.on('data', (chunk: Buffer) => (greeting += chunk.toString()));
    socket.on('error', () => undefined);
    socket.on('close', () => {
      clearTimeout(timer);
      resolve(greeting);
    });
  });
}

/** Why a connection failed, and for how many seconds another try makes sense. */
async function diagnose(
  error: unknown,
  options: NatsOptions,
  how: WaitOptions,
): Promise<{ cause: string; seconds: number }> {
  let said = error instanceof Error ? error.message || ((error as NodeJS.ErrnoException).code ?? '') : '';
  const greetings = HUNG_UP.test(said) ? (await Promise.all(parse(options.url).map(greetingOf))).join('\n') : '';
  said = /^-ERR '(.*)'/m.exec(greetings)?.[1] ?? said;
  const { waitSeconds: seconds = 0, patienceSeconds = 0 } = how;
  if (/maximum.*connections/i.test(said)) {
    const cause = `it takes no further connection (${said}): raise max_connections, as each role and agent needs one`;
    return { cause, seconds: doubtfulWaitSeconds(how) };
  }
  if (HUNG_UP.test(said) && /^INFO /m.test(greetings)) {
    // The server's reason can be lost in the same way after the login.
    return { cause: 'it hangs up after the login, as when the account has reached max_connections', seconds };
  }
  if (HUNG_UP.test(said)) {
    // Something listens, so the address is likely right, and even a command that waits for no server waits a little.
    const least = Math.min(patienceSeconds, PROXY_WAIT_SECONDS);
    return { cause: 'the port accepts a connection and hangs up', seconds: Math.max(seconds, least) };
  }
  if (/refused|timeout|ETIMEDOUT|unreach|EAI_AGAIN|ENOTFOUND/i.test(said)) return { cause: said, seconds };
  const advice = /certificate/i.test(said) ? ' (see --nats-ca, --nats-cert and --nats-key)' : '';
  return { cause: said + advice, seconds: 0 };
}

export async function open(options: NatsOptions, name: string, how: WaitOptions): Promise<NatsConnection> {
  const { waitSeconds = 0, signal, onWait } = how;
  const timeout = Math.min(HANDSHAKE_MS.most, Math.max(HANDSHAKE_MS.least, waitSeconds * 1000 || Infinity));
  const settings = { ...settingsOf(options), name, timeout };
  const began = performance.now();
  const mentioned = new Set<string>();
  for (let attempt = 1; ; attempt++) {
    try {
      return await connectOnce(settings, signal);
    } catch (error) {
      // By default a server gives a client 2 s to show its credentials, which a busy machine can miss.
      const isLate = /authentication timeout/i.test(messageOf(error));
      if (isLate && attempt < LATE_LOGINS) continue;
      if (!isLate && /authoriz|authentic/i.test(messageOf(error))) {
        const advice = 'set MOUND_NATS_TOKEN, or MOUND_NATS_USER and MOUND_NATS_PASSWORD, or give --nats-creds';
        throw new MoundError(`NATS at ${addressOf(options)} refused the credentials: ${advice}`);
      }
      const { cause, seconds } = await diagnose(error, options, how);
      const problem = `cannot connect to NATS at ${addressOf(options)}: ${cause}`;
      if (performance.now() - began >= seconds * 1000) throw new MoundError(problem);
      if (!mentioned.has(cause) && !signal?.aborted) onWait?.(`${problem}; trying for ${seconds} s`);
      mentioned.add(cause);
    }
    await sleep(RETRY_MS, signal);
  }
}
