// How this machine reaches the web. Behind a proxy, npm has been set up already, so its settings count here too.
import { exec } from 'node:child_process';
import { readFile } from 'node:fs/promises';
import { rootCertificates } from 'node:tls';
import { promisify } from 'node:util';

export interface NetworkSettings {
  /** Empty for none. */
  readonly httpProxy: string;
  readonly httpsProxy: string;
  readonly noProxy: string;
  readonly tls: { readonly ca?: string[]; readonly rejectUnauthorized?: false };
}

const NPM_SETTINGS = ['proxy', 'https_proxy', 'noproxy', 'ca', 'cafile', 'strict_ssl'] as const;
type NpmSettings = Partial<Record<(typeof NPM_SETTINGS)[number], string>>;

/** As in npm, its own settings come before the usual variables. */
export async function networkSettings(signal?: AbortSignal): Promise<NetworkSettings> {
  const npm = await npmSettings(signal);
  const ca = await certificates(npm);
  return {
    httpProxy: proxyUrl(npm.proxy || npm.https_proxy || variable('http_proxy')),
    httpsProxy: proxyUrl(npm.https_proxy || npm.proxy || variable('https_proxy')),
    noProxy: [npm.noproxy, variable('no_proxy')].filter(Boolean).join(','),
    // npm passes `false` on as an empty value.
    tls: { ...(ca && { ca }), ...(['', 'false'].includes(npm.strict_ssl ?? 'true') && { rejectUnauthorized: false }) },
  };
}

/** npm's may be for a private registry alone, so Node's own stay. Like npm and Node, this passes over a missing file. */
async function certificates({ ca, cafile }: NpmSettings): Promise<string[] | undefined> {
  if (!ca && !cafile) return undefined;
  const files = [cafile, process.env.NODE_EXTRA_CA_CERTS].map(
    async (path) => path && readFile(path, 'utf8').catch(() => ''),
  );
  return [...rootCertificates, ca, ...(await Promise.all(files))].filter((text): text is string => Boolean(text));
}

const variable = (name: string): string | undefined => process.env[name] || process.env[name.toUpperCase()];

function proxyUrl(text = ''): string {
  const url = text === '' || text.includes('://') ? text : `http://${text}`;
  // The text may hold a password, so the message leaves it out.
  if (url !== '' && !URL.canParse(url)) throw new Error("the proxy's address is not a URL");
  return url;
}

/**
 * npm gives its settings, as variables, to whatever it runs. If it did not run this process, it is made to run one that
 * prints them: `npm config get` refuses to show a proxy that has a password.
 */
async function npmSettings(signal?: AbortSignal): Promise<NpmSettings> {
  const names = NPM_SETTINGS.map((name) => `npm_config_${name}`);
  let values = names.map((name) => process.env[name] ?? process.env[name.toUpperCase()]);
  if (!process.env.npm_command) {
    const call = `node -p "JSON.stringify([${names.map((name) => `process.env.${name}`).join()}])"`;
    const options = { env: { ...process.env, npm_config_call: call }, timeout: 30_000, signal, windowsHide: true };
    try {
      const { stdout } = await promisify(exec)('npm exec --offline --no-update-notifier', options);
      values = (JSON.parse(stdout) as (string | null)[]).map((value, index) => value ?? values[index]);
    } catch {
      // Without npm, the variables are all there is.
    }
  }
  return Object.fromEntries(NPM_SETTINGS.map((name, index) => [name, values[index]]));
}
