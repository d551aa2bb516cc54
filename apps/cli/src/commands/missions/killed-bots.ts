// The game cannot change a player who is offline. So the name of a bot that was killed is logged in once more, to take
// creative mode and the bot's load from it.
import { dismissBot, listKilledBots, Operator, removeTeamIfEmpty } from '@mound/minecraft/operator';
import type { GameSettings } from '@mound/mission/role-settings';
import { messageOf } from '@mound/model/core';
import { note } from '../../output';

/** Enough for a server that throttles joins. */
const JOIN_MS = 30_000;
/** Of a bot on any site, without --player-prefix. */
const DEFAULT_NAME = /^Mound[\da-f]{4}_\d+$/;

/** Also those of earlier runs. It never throws: what it cannot do is left to the next run. */
export async function dismissKilledBots({ server, rcon, origin, playerPrefix }: GameSettings): Promise<void> {
  // A server's owner may have put a person in the bots' team, whose inventory must not be touched.
  const isBot = (name: string): boolean =>
    DEFAULT_NAME.test(name) || (name.startsWith(playerPrefix) && /^\d+$/.test(name.slice(playerPrefix.length)));
  let operator: Operator | undefined;
  let left: string[] = [];
  try {
    operator = await Operator.connect(rcon);
    left = (await listKilledBots(operator)).filter(isBot);
    if (left.length === 0) return;
    const { joinBot } = await import('@mound/minecraft/bot');
    for (const name of [...left]) {
      // Another run may have begun meanwhile, and use the name.
      if ((await listKilledBots(operator)).includes(name)) {
        const bot = await joinBot({ server, name, origin, signal: AbortSignal.timeout(JOIN_MS) });
        await dismissBot(operator, name).finally(() => bot.close());
      }
      left.shift();
    }
    await removeTeamIfEmpty(operator);
  } catch (error) {
    if (left.length > 0) note(`These bots stay in creative mode for now: ${left.join(', ')} (${messageOf(error)})`);
  } finally {
    operator?.close();
  }
}
