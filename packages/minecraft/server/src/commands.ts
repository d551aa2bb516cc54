// The vanilla commands that an operator needs for a site, with vanilla's limits and answers.
import type { Position } from '@mound/minecraft/common';
import { AIR, data, named, say } from './data';
import type { Game } from './game';
import { GAME_MODES, type Guest } from './guest';
import { dismiss } from './join';
import { chunkKey, isInWorld } from './terrain';

/** The default of the game rule `commandModificationBlockLimit`, and the fixed limit of `execute if blocks`. */
const MOST_BLOCKS = 32768;

/** A command that fails: its message is the answer. */
class Failure extends Error {}

function fail(key: string, ...values: (string | number)[]): never {
  throw new Failure(say(key, ...values));
}

/** A command's arguments, read from the left. */
class Words {
  constructor(
    private readonly game: Game,
    readonly rest: string[],
  ) {}

  word(): string {
    return this.rest.shift() ?? fail('command.unknown.command');
  }

  oneOf<T extends string>(...choices: readonly T[]): T {
    const word = this.word();
    return choices.find((choice) => choice === word) ?? fail('command.unknown.argument');
  }

  number(pattern = /^-?\d{1,9}$/): number {
    const word = this.word();
    return pattern.test(word) ? Number(word) : fail('argument.pos.missing.int');
  }

  /** As in vanilla, a block can be named only while a player or `forceload` keeps its chunk loaded. */
  block(): Position {
    const block = { x: this.number(), y: this.number(), z: this.number() };
    const key = chunkKey(block);
    const { forcedChunks, guests } = this.game;
    if (!forcedChunks.has(key) && ![...guests.values()].some(({ player }) => player.loadedChunks[key])) {
      fail('argument.pos.unloaded');
    }
    return isInWorld(block) ? block : fail('argument.pos.outofworld');
  }

  box(tooBig: string): Position[] {
    const [a, b] = [this.block(), this.block()];
    const size = (axis: keyof Position): number => Math.abs(a[axis] - b[axis]) + 1;
    const [width, depth, length] = [size('x'), size('z'), size('x') * size('y') * size('z')];
    if (length > MOST_BLOCKS) fail(tooBig, MOST_BLOCKS, length);
    return Array.from({ length }, (_, at) => ({
      x: Math.min(a.x, b.x) + (at % width),
      y: Math.min(a.y, b.y) + Math.floor(at / width / depth),
      z: Math.min(a.z, b.z) + (Math.floor(at / width) % depth),
    }));
  }

  material(): { id: number; defaultState: number } {
    const id = this.word();
    return named(data.blocksByName, id) ?? fail('argument.block.id.invalid', id);
  }

  guest(kind: 'player' | 'entity'): Guest {
    return this.game.guests.get(this.word().toLowerCase()) ?? fail(`argument.entity.notfound.${kind}`);
  }
}

const COMMANDS: Record<string, (words: Words, game: Game) => string> = {
  data(words) {
    words.oneOf('get');
    words.oneOf('entity');
    const { name, saved } = words.guest('entity');
    words.oneOf('Pos');
    const doubles = [saved.feet.x, saved.feet.y, saved.feet.z].map((n) => `${Number.isInteger(n) ? n.toFixed(1) : n}d`);
    return say('commands.data.entity.query', name, `[${doubles.join(', ')}]`);
  },

  execute(words, { terrain }) {
    for (;;) {
      words.oneOf('if');
      if (words.oneOf('block', 'blocks') === 'blocks') {
        const [source, to] = [words.box('commands.execute.blocks.toobig'), words.block()];
        const compared =
          words.oneOf('all', 'masked') === 'all' ? source : source.filter((at) => terrain.get(at) !== AIR);
        const from = source[0]!;
        const matches = (at: Position): boolean =>
          terrain.get(at) ===
          terrain.get({ x: at.x + to.x - from.x, y: at.y + to.y - from.y, z: at.z + to.z - from.z });
        if (!compared.every(matches)) fail('commands.execute.conditional.fail');
        return say('commands.execute.conditional.pass_count', compared.length);
      }
      const holds = data.blocksByStateId[terrain.get(words.block())]!.id === words.material().id;
      if (words.rest.length === 0) return say(`commands.execute.conditional.${holds ? 'pass' : 'fail'}`);
      // A condition that fails before the last one ends the command without a word.
      if (!holds) return '';
    }
  },

  fill(words, game) {
    const count = game.setBlocks(words.box('commands.fill.toobig'), words.material().defaultState);
    return count > 0 ? say('commands.fill.success', count) : say('commands.fill.failed');
  },

  forceload(words, { forcedChunks }) {
    const adding = words.oneOf('add', 'remove') === 'add';
    const key = chunkKey({ x: words.number(), y: 0, z: words.number() });
    const outcome = `commands.forceload.${adding ? 'added' : 'removed'}`;
    if (forcedChunks.has(key) === adding) fail(`${outcome}.failure`);
    forcedChunks[adding ? 'add' : 'delete'](key);
    return say(`${outcome}.single`, `[${key.replace(',', ', ')}]`, 'minecraft:overworld');
  },

  gamemode(words) {
    const [mode, guest] = [words.oneOf(...GAME_MODES), words.guest('player')];
    if (guest.saved.mode === mode) return '';
    guest.setMode(mode);
    return say('commands.gamemode.success.other', guest.name, say(`gameMode.${mode}`));
  },

  item(words) {
    words.oneOf('replace');
    words.oneOf('entity');
    const guest = words.guest('entity');
    words.oneOf('weapon.mainhand');
    words.oneOf('with');
    const id = words.word();
    const item = named(data.itemsByName, id) ?? fail('argument.item.id.invalid', id);
    guest.hold(item.name === 'air' ? undefined : item.id);
    return say('commands.item.entity.set.success.single', guest.name, `[${item.displayName}]`);
  },

  kick(words) {
    const guest = words.guest('player');
    const reason = words.rest.join(' ') || say('multiplayer.disconnect.kicked');
    dismiss(guest, reason);
    return say('commands.kick.success', guest.name, reason);
  },

  list(_, { guests, settings }) {
    const names = [...guests.values()].map(({ name }) => name);
    return say('commands.list.players', names.length, settings.maxPlayers, names.join(', '));
  },

  setblock(words, game) {
    const block = words.block();
    if (game.setBlocks([block], words.material().defaultState) === 0) fail('commands.setblock.failed');
    return say('commands.setblock.success', block.x, block.y, block.z);
  },

  /** Players never collide here, so a team has nothing but its name. */
  team(words, { teams }) {
    const [verb, team] = [words.oneOf('add', 'modify', 'join'), words.word()];
    if (verb === 'add') {
      if (teams.has(team)) fail('commands.team.add.duplicate');
      teams.add(team);
      return say('commands.team.add.success', `[${team}]`);
    }
    if (!teams.has(team)) fail('team.notFound', team);
    if (verb === 'join') return say('commands.team.join.success.single', words.word(), `[${team}]`);
    words.oneOf('collisionRule');
    return say(
      'commands.team.option.collisionRule.success',
      `[${team}]`,
      say(`team.collision.${words.oneOf('never')}`),
    );
  },

  tp(words) {
    const guest = words.guest('entity');
    // A whole number means the middle of the block.
    const coordinate = (middle: number): number =>
      (words.rest[0]?.includes('.') ? 0 : middle) + words.number(/^-?\d{1,8}(\.\d+)?$/);
    const feet = { x: coordinate(0.5), y: coordinate(0), z: coordinate(0.5) };
    guest.teleport(feet);
    return say(
      'commands.teleport.success.location.single',
      guest.name,
      ...Object.values(feet).map((n) => n.toFixed(6)),
    );
  },
};

export function runCommand(game: Game, command: string): string {
  const words = new Words(game, command.replace(/^\//, '').split(' '));
  try {
    return (named(COMMANDS, words.word()) ?? fail('command.unknown.command'))(words, game);
  } catch (error) {
    if (error instanceof Failure) return error.message;
    throw error;
  }
}
