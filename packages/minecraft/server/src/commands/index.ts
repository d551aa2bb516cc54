// The vanilla commands that an operator needs for a site, with vanilla's limits and answers.
import type { Game } from '../game';
import { ArgumentReader, CommandFailure, fail } from './arguments';
import { ENTITY_COMMANDS } from './entities';
import { WORLD_COMMANDS } from './world';

const COMMANDS = new Map(Object.entries({ ...ENTITY_COMMANDS, ...WORLD_COMMANDS }));
/** Those that EssentialsX replaces. */
const PLUGINS_COMMANDS = ['clear', 'gamemode', 'item', 'kick', 'list', 'tp'];

export function runCommand(game: Game, command: string): string {
  const args = new ArgumentReader(game, command.replace(/^\//, '').split(' '));
  const name = args.word();
  if (!game.conditions.paper) return run(name, args, game);
  if (PLUGINS_COMMANDS.includes(name)) return `§6A plugin has taken over §c/${name}§6.\n`;
  const answer = run(name.replace(/^minecraft:/, ''), args, game);
  return answer && `${answer}\n`;
}

function run(name: string, args: ArgumentReader, game: Game): string {
  try {
    return (COMMANDS.get(name) ?? fail('command.unknown.command'))(args, game);
  } catch (error) {
    if (error instanceof CommandFailure) return error.message;
    throw error;
  } finally {
    game.settle();
  }
}
