// The commands that read and change the world.
import { SINCE, type Position } from '@mound/minecraft/common';
import { AIR } from '../blocks/states';
import { translate } from '../data';
import type { Game } from '../game';
import { chunkKey } from '../terrain';
import { version } from '../version';
import { fail, matches, type ArgumentReader, type Commands } from './arguments';

const SNOW_RULE =
  version.protocol >= SINCE.renamedGameRules ? 'max_snow_accumulation_height' : 'snowAccumulationHeight';
const DIMENSION = 'minecraft:overworld';

export const WORLD_COMMANDS: Commands = {
  execute(args, game) {
    const { level } = game;
    const { terrain } = level;
    for (;;) {
      args.oneOf('if');
      const kind = args.oneOf('block', 'blocks', 'entity', 'items');
      if (kind === 'entity') return countTeam(args, game);
      if (kind === 'items') return countItems(args);
      if (kind === 'blocks') {
        const [source, to] = [args.box('commands.execute.blocks.toobig'), args.block()];
        const compared =
          args.oneOf('all', 'masked') === 'all' ? source : source.filter((at) => terrain.get(at) !== AIR.id);
        const from = source[0]!;
        const isSame = (at: Position): boolean =>
          terrain.get(at) ===
          terrain.get({ x: at.x + to.x - from.x, y: at.y + to.y - from.y, z: at.z + to.z - from.z });
        if (!compared.every(isSame)) fail('commands.execute.conditional.fail');
        return translate('commands.execute.conditional.pass_count', compared.length);
      }
      const [at, predicate] = [args.position(), args.predicate()];
      const holds = matches(level.get(args.block(at)), predicate);
      if (args.rest.length === 0) return translate(`commands.execute.conditional.${holds ? 'pass' : 'fail'}`);
      // A condition that fails before the last one ends the command silently.
      if (!holds) return '';
    }
  },

  fill(args, { level }) {
    const [blocks, state] = [args.box('commands.fill.toobig'), args.state()];
    const only = args.rest.length > 0 && args.oneOf('replace') && args.predicate();
    const chosen = only ? blocks.filter((block) => matches(level.get(block), only)) : blocks;
    const count = chosen.filter((block) => level.setByCommand(block, state)).length;
    return count > 0 ? translate('commands.fill.success', count) : translate('commands.fill.failed');
  },

  forceload(args, game) {
    const verb = args.oneOf('add', 'remove', 'query');
    const show = (key: string): string => `[${key.replace(',', ', ')}]`;
    if (verb === 'query' && args.rest.length === 0) {
      const all = game.valuesUnder('forced').map(([key]) => show(key));
      if (all.length === 0) fail('commands.forceload.added.none', DIMENSION);
      if (all.length === 1) return translate('commands.forceload.list.single', DIMENSION, all[0]!);
      return translate('commands.forceload.list.multiple', all.length, DIMENSION, all.join(', '));
    }
    const key = chunkKey({ x: args.number(), y: 0, z: args.number() });
    if (verb === 'query') {
      return translate(
        `commands.forceload.query.${game.value(`forced ${key}`) ? 'success' : 'failure'}`,
        show(key),
        DIMENSION,
      );
    }
    const outcome = `commands.forceload.${verb === 'add' ? 'added' : 'removed'}`;
    if (!game.setValue(`forced ${key}`, verb === 'add' ? 'yes' : undefined)) fail(`${outcome}.failure`);
    return translate(`${outcome}.single`, show(key), DIMENSION);
  },

  gamerule(args, game) {
    args.oneOf(SNOW_RULE);
    if (args.rest.length === 0) return translate('commands.gamerule.query', SNOW_RULE, game.snowHeight);
    game.setValue('rule snow', String(args.number()));
    return translate('commands.gamerule.set', SNOW_RULE, game.snowHeight);
  },

  setblock(args, { level }) {
    const block = args.block();
    if (!level.setByCommand(block, args.state())) fail('commands.setblock.failed');
    return translate('commands.setblock.success', block.x, block.y, block.z);
  },
};

/** The rest of `data … storage`. A storage here holds only whole numbers, under plain names. */
export function useStorage(verb: 'get' | 'modify' | 'remove', args: ArgumentReader, game: Game): string {
  const storage = args.word();
  if (verb === 'get') {
    const pairs = game.valuesUnder(`storage ${storage}`).map((pair) => pair.join(': '));
    return translate('commands.data.storage.query', storage, `{${pairs.join(', ')}}`);
  }
  const key = `storage ${storage} ${args.word()}`;
  const value = verb === 'modify' ? args.oneOf('set') && args.oneOf('value') && String(args.number()) : undefined;
  if (!game.setValue(key, value)) fail('commands.data.merge.failed');
  return translate('commands.data.storage.modified', storage);
}

/** The rest of `execute if entity @a[team=NAME]`. */
function countTeam(args: ArgumentReader, game: Game): string {
  const team = /^@a\[team=(\w+)\]$/.exec(args.word())?.[1] ?? fail('command.unknown.argument');
  return passIfAny([...game.sessions.values()].filter(({ name }) => game.value(`member ${name}`) === team).length);
}

/** The rest of `execute if items`. */
function countItems(args: ArgumentReader): string {
  args.oneOf('entity');
  const { saved } = args.session('entity');
  args.oneOf('container.*');
  const { id } = args.item();
  return passIfAny(
    [...saved.slots.values()].reduce((sum, stack) => sum + (stack.itemId === id ? stack.itemCount : 0), 0),
  );
}

function passIfAny(count: number): string {
  return translate(`commands.execute.conditional.${count > 0 ? 'pass_count' : 'fail'}`, count);
}
