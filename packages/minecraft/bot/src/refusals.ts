// Turns a server's reason for refusing a bot into advice for the user.
import { GAME_VERSION } from '@mound/minecraft/common';

export const THROTTLED = /throttl|too fast|wait before reconnecting/i;

export const ONLINE_MODE =
  'is in online mode, and bots have no accounts: set online-mode=false in server.properties, on a network you trust';

const REFUSALS: readonly (readonly [RegExp, string])[] = [
  [/server_full|server is full/i, 'is full: raise max-players in server.properties, or plan for fewer agents'],
  [/outdated|incompatible|protocol version/i, `runs another version, and Mound needs Minecraft ${GAME_VERSION}`],
  [/white-?listed/i, 'has a whitelist: add the bots to it, or set white-list=false in server.properties'],
  [/unverified_username|verify username/i, ONLINE_MODE],
];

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
