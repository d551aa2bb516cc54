import type { NetworkSettings } from './network-settings';

const SILENCE_SECONDS = 30;
const MAX_BYTES = 100 * 2 ** 20;
const MAX_REDIRECTS = 10;

/** Gets a whole file, through proxies and redirects. A user and a password in `url` go to its own host only. */
export async function download(url: URL, settings: NetworkSettings, signal?: AbortSignal): Promise<Buffer> {
  const { EnvHttpProxyAgent, interceptors, Pool, request } = await import('undici');
  signal?.throwIfAborted();
  let failure: string | undefined;
  const fail = (cause: string): void => {
    failure ??= cause;
    void agent.destroy();
  };
  const { tls, ...proxies } = settings;
  const agent = new EnvHttpProxyAgent({
    ...proxies,
    proxyTunnel: false,
    connect: tls,
    requestTls: tls,
    proxyTls: tls,
    // undici would ask a proxy that hangs up again and again, without a pause.
    clientFactory: (origin, options) =>
      new Pool(origin, options).on('disconnect', (_origin, _targets, { code }) => {
        if (code === 'UND_ERR_SOCKET') fail('the proxy closed the connection');
      }),
  });
  // A request's own signal has no effect until it is connected.
  const stop = (): void => fail('stopped');
  const silence = setTimeout(fail, SILENCE_SECONDS * 1000, `nothing came for ${SILENCE_SECONDS} s`);
  signal?.addEventListener('abort', stop);
  try {
    const login = Buffer.from(decodeURIComponent(`${url.username}:${url.password}`)).toString('base64');
    const { statusCode, body } = await request(url.origin + url.pathname, {
      dispatcher: agent.compose(interceptors.redirect({ maxRedirections: MAX_REDIRECTS })),
      headers: { 'user-agent': 'mound', ...(url.username && { authorization: `Basic ${login}` }) },
    });
    if (statusCode !== 200) {
      body.on('error', () => undefined);
      throw new Error(`HTTP status ${statusCode}`);
    }
    const chunks: Buffer[] = [];
    let bytes = 0;
    for await (const chunk of body as AsyncIterable<Buffer>) {
      silence.refresh();
      chunks.push(chunk);
      if ((bytes += chunk.length) > MAX_BYTES) throw new Error('the file is far too large');
    }
    return Buffer.concat(chunks);
  } catch (error) {
    const { code, message } = error as NodeJS.ErrnoException;
    const isCut = code === 'UND_ERR_SOCKET' || code === 'UND_ERR_RES_CONTENT_LENGTH_MISMATCH';
    // When each of a host's addresses fails, Node's error has a code and no message.
    throw new Error(failure ?? (isCut ? 'the connection was cut off' : message || code), { cause: error });
  } finally {
    clearTimeout(silence);
    signal?.removeEventListener('abort', stop);
    await agent.destroy();
  }
}
