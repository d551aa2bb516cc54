// Guards against cross-site requests and DNS rebinding. The viewer can start builds, so it serves only its own page.
import type { IncomingHttpHeaders } from 'node:http';
import { isIP } from 'node:net';

/** Why a request is refused, or `undefined`. `names` are the allowed host names other than localhost. */
export function refusalOf(headers: IncomingHttpHeaders, isPage: boolean, names: readonly string[]): string | undefined {
  const { host = '', origin } = headers;
  const name = URL.canParse(`http://${host}`) ? new URL(`http://${host}`).hostname : '';
  // Another site can point a name of its own at this address, and would then count as the same origin.
  if (name !== 'localhost' && !isIP(name.replace(/^\[|\]$/g, '')) && !names.some((own) => own.toLowerCase() === name)) {
    return 'the viewer does not go by this name: start it with --allow-host NAME';
  }
  const isOwn = origin === undefined || [`http://${host}`, `https://${host}`].includes(origin);
  const site = headers['sec-fetch-site'];
  const isLink = isPage && headers['sec-fetch-dest'] === 'document';
  if (!isOwn || (site !== undefined && site !== 'same-origin' && site !== 'none' && !isLink)) {
    return "the viewer refuses other origins' requests";
  }
  return undefined;
}
