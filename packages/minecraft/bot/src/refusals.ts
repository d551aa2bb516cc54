// Turns a server's reason for refusing a bot into advice for the user.
import { GAME_VERSIONS, VERSION_RANGE, type GameVersion } from '@mound/minecraft/common';

export const THROTTLED = /throttl|too fast|wait before reconnecting/i;

export const ONLINE_MODE =
  'is in online mode, and bots have no accounts: set online-mode=false in server.properties, on a network you trust';

const WRONG_VERSION = /outdated|incompatible|protocol version/i;

const REFUSALS: readonly (readonly [RegExp, string])[] = [
  [/server_full|server is full/i, 'is full: raise max-players in server.properties, or plan for fewer agents'],
  [WRONG_VERSION, `runs another version, and Mound needs one from Minecraft ${VERSION_RANGE}`],
  [/white-?listed/i, 'has a whitelist: add the bots to it, or set white-list=false in server.properties'],
  [/banned/i, 'has banned it: pardon it, or choose another --player-prefix'],
  [/unverified_username|verify username/i, ONLINE_MODE],
];

/** Whether to try again is of no use. Any other kick may come of a busy machine, or of a server that restarts. */
export const isFinal = (reason: string): boolean => REFUSALS.some(([pattern]) => pattern.test(reason));

/** The version that a server asks for when it turns another away, if Mound supports it. */
export function versionAskedFor(reason: string): GameVersion | undefined {
  const named = WRONG_VERSION.test(reason) ? /\d+(\.\d+)+/.exec(reason)?.[0] : undefined;
  return GAME_VERSIONS.find(({ name }) => name === named);
}

/** Completes "the server …". */
export function explainRefusal(reason: string): string {
  const advice = REFUSALS.find(([pattern]) => pattern.test(reason))?.[1] ?? 'turned it away';
  return `${advice} (it said ${JSON.stringify(reason)})`;
}

/** The words of a chat component, which is JSON text during the login and NBT after it. */
export function textOf(component: unknown): string {
  if (typeof component === 'string') {
    try {
      return /^[{["]/.test(component) ? textOf(JSON.parse(component)) : component;
    } catch {
      return component;
    }
  }
  if (typeof component !== 'object' || component === null) return '';
  const parts = component as Record<string, unknown>;
  const inner = Array.isArray(component)
    ? component
    : [parts.value, parts.text, parts.translate, parts.with, parts.extra];
  return inner.map(textOf).filter(Boolean).join(' ');
}
