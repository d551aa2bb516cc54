// Opens a NATS connection from the user's options. No error message made here contains a secret.
import { readFileSync } from 'node:fs';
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
}

const LATE_LOGINS = 5;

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
    timeout: 10_000,
    maxReconnectAttempts: -1,
    ignoreAuthErrorAbort: true,
    reconnectTimeWait: 250,
    // A link that a partition has silenced must be given up soon, so that another server can be tried.
    pingInterval: 5000,
    maxPingOut: 3,
    noAsyncTraces: true,
  };
}

/** Keeps trying for `waitSeconds` while nothing listens. */
export async function open(options: NatsOptions, name: string, waitSeconds: number): Promise<NatsConnection> {
  const settings = { ...settingsOf(options), name };
  const deadline = performance.now() + waitSeconds * 1000;
  for (let attempt = 1; ; attempt++) {
    try {
      return await connect(settings);
    } catch (error) {
      const cause = messageOf(error);
      // By default a server gives a client 2 s to show its credentials, which a busy machine can miss.
      const isLate = /authentication timeout/i.test(cause);
      if (isLate && attempt < LATE_LOGINS) continue;
      if (!isLate && /authoriz|authentic/i.test(cause)) {
        const advice = 'set MOUND_NATS_TOKEN, or MOUND_NATS_USER and MOUND_NATS_PASSWORD, or give --nats-creds';
        throw new MoundError(`NATS at ${addressOf(options)} refused the credentials: ${advice}`);
      }
      if (!/refused|timeout|unreach|EAI_AGAIN/i.test(cause) || performance.now() > deadline) {
        const advice = /certificate/i.test(cause) ? ' (see --nats-ca, --nats-cert and --nats-key)' : '';
        throw new MoundError(`cannot connect to NATS at ${addressOf(options)}: ${cause}${advice}`);
      }
    }
    await sleep(250);
  }
}
