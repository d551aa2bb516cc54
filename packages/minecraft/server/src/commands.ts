// The vanilla commands that an operator needs for a site, with vanilla's limits and answers.
import { isBlockState, parseBlockState, type BlockState } from '@mound/model/core';
import type { Position } from '@mound/minecraft/common';
import { AIR, changed, defaultState, propertiesOf, type State } from './blocks/states';
import { data, lookUp, translate } from './data';
import type { Game } from './game';
import { EMPTY, GAME_MODES, type Session } from './session';
import { disconnect } from './join';
import { chunkKey, isInWorld } from './terrain';

/** The default of the game rule `commandModificationBlockLimit`, and the fixed limit of `execute if blocks`. */
const MOST_BLOCKS = 32768;

/** A command that fails: its message is the answer. */
class CommandFailure extends Error {}

function fail(key: string, ...values: (string | number)[]): never {
  throw new CommandFailure(translate(key, ...values));
}

/** A command's arguments, read from the left. */
class ArgumentReader {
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
    const { sessions } = this.game;
    if (!this.game.value(`forced ${key}`) && ![...sessions.values()].some(({ player }) => player.loadedChunks[key])) {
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

  /** A block's name, with any of its properties. */
  predicate(): BlockState {
    const text = this.word();
    const block = isBlockState(text) ? parseBlockState(text) : fail('argument.block.id.invalid', text);
    if (!lookUp(data.blocksByName, block.name)) fail('argument.block.id.invalid', block.name);
    const known = new Map(propertiesOf(block.name));
    for (const [property, value] of Object.entries(block.properties)) {
      const values = known.get(property) ?? fail('argument.block.property.unknown', block.name, property);
      if (!values.includes(value)) fail('argument.block.property.invalid', block.name, value, property);
    }
    return block;
  }

  /** Properties that are not given have their defaults. */
  state(): State {
    const { name, properties } = this.predicate();
    return changed(defaultState(name), properties);
  }

  item(): { id: number; name: string; displayName: string } {
    const id = this.word();
    return lookUp(data.itemsByName, id) ?? fail('argument.item.id.invalid', id);
  }

  session(kind: 'player' | 'entity'): Session {
    return this.game.sessions.get(this.word().toLowerCase()) ?? fail(`argument.entity.notfound.${kind}`);
  }
}

const COMMANDS: Record<string, (args: ArgumentReader, game: Game) => string> = {
  data(args) {
    args.oneOf('get');
    args.oneOf('entity');
    const { name, saved } = args.session('entity');
    args.oneOf('Pos');
    const doubles = [saved.feet.x, saved.feet.y, saved.feet.z].map((n) => `${Number.isInteger(n) ? n.toFixed(1) : n}d`);
    return translate('commands.data.entity.query', name, `[${doubles.join(', ')}]`);
  },

  execute(args, { level }) {
    const { terrain } = level;
    for (;;) {
      args.oneOf('if');
      const kind = args.oneOf('block', 'blocks', 'items');
      if (kind === 'items') return countItems(args);
      if (kind === 'blocks') {
        const [source, to] = [args.box('commands.execute.blocks.toobig'), args.block()];
        const compared =
          args.oneOf('all', 'masked') === 'all' ? source : source.filter((at) => terrain.get(at) !== AIR.id);
        const from = source[0]!;
        const matches = (at: Position): boolean =>
          terrain.get(at) ===
          terrain.get({ x: at.x + to.x - from.x, y: at.y + to.y - from.y, z: at.z + to.z - from.z });
        if (!compared.every(matches)) fail('commands.execute.conditional.fail');
        return translate('commands.execute.conditional.pass_count', compared.length);
      }
      const [found, { name, properties }] = [level.get(args.block()), args.predicate()];
      const holds =
        found.name === name && Object.entries(properties).every(([key, value]) => found.properties[key] === value);
      if (args.rest.length === 0) return translate(`commands.execute.conditional.${holds ? 'pass' : 'fail'}`);
      // A condition that fails before the last one ends the command silently.
      if (!holds) return '';
    }
  },

  fill(args, { level }) {
    const [blocks, state] = [args.box('commands.fill.toobig'), args.state()];
    const count = blocks.filter((block) => level.setByCommand(block, state)).length;
    return count > 0 ? translate('commands.fill.success', count) : translate('commands.fill.failed');
  },

  forceload(args, game) {
    const adding = args.oneOf('add', 'remove') === 'add';
    const key = chunkKey({ x: args.number(), y: 0, z: args.number() });
    const outcome = `commands.forceload.${adding ? 'added' : 'removed'}`;
    if (!game.setValue(`forced ${key}`, adding ? 'yes' : undefined)) fail(`${outcome}.failure`);
    return translate(`${outcome}.single`, `[${key.replace(',', ', ')}]`, 'minecraft:overworld');
  },

  gamemode(args) {
    const [mode, session] = [args.oneOf(...GAME_MODES), args.session('player')];
    if (session.saved.mode === mode) return '';
    session.setMode(mode);
    return translate('commands.gamemode.success.other', session.name, translate(`gameMode.${mode}`));
  },

  item(args) {
    args.oneOf('replace');
    args.oneOf('entity');
    const session = args.session('entity');
    args.oneOf('weapon.mainhand');
    args.oneOf('with');
    const item = args.item();
    const components = { addedComponentCount: 0, removedComponentCount: 0, components: [], removeComponents: [] };
    session.setSlot(session.handSlot, item.name === 'air' ? EMPTY : { itemCount: 1, itemId: item.id, ...components });
    return translate('commands.item.entity.set.success.single', session.name, `[${item.displayName}]`);
  },

  kick(args) {
    const session = args.session('player');
    const reason = args.rest.join(' ') || translate('multiplayer.disconnect.kicked');
    disconnect(session, reason);
    return translate('commands.kick.success', session.name, reason);
  },

  list(_, { sessions, settings }) {
    const names = [...sessions.values()].map(({ name }) => name);
    return translate('commands.list.players', names.length, settings.maxPlayers, names.join(', '));
  },

  setblock(args, { level }) {
    const block = args.block();
    if (!level.setByCommand(block, args.state())) fail('commands.setblock.failed');
    return translate('commands.setblock.success', block.x, block.y, block.z);
  },

  /** Players never collide here, so a team has nothing but its name. */
  team(args, game) {
    const [verb, team] = [args.oneOf('add', 'modify', 'join'), args.word()];
    if (verb === 'add') {
      if (!game.setValue(`team ${team}`, 'yes')) fail('commands.team.add.duplicate');
      return translate('commands.team.add.success', `[${team}]`);
    }
    if (!game.value(`team ${team}`)) fail('team.notFound', team);
    if (verb === 'join') return translate('commands.team.join.success.single', args.word(), `[${team}]`);
    args.oneOf('collisionRule');
    return translate(
      'commands.team.option.collisionRule.success',
      `[${team}]`,
      translate(`team.collision.${args.oneOf('never')}`),
    );
  },

  tp(args) {
    const session = args.session('entity');
    // A whole number means the middle of the block.
    const coordinate = (middle: number): number =>
      (args.rest[0]?.includes('.') ? 0 : middle) + args.number(/^-?\d{1,8}(\.\d+)?$/);
    const feet = { x: coordinate(0.5), y: coordinate(0), z: coordinate(0.5) };
    session.teleport(feet);
    return translate(
      'commands.teleport.success.location.single',
      session.name,
      ...Object.values(feet).map((n) => n.toFixed(6)),
    );
  },
};

/** The rest of `execute if items`. */
function countItems(args: ArgumentReader): string {
  args.oneOf('entity');
  const { saved } = args.session('entity');
  args.oneOf('container.*');
  const { id } = args.item();
  const count = [...saved.slots.values()].reduce((sum, stack) => sum + (stack.itemId === id ? stack.itemCount : 0), 0);
  return translate(`commands.execute.conditional.${count > 0 ? 'pass_count' : 'fail'}`, count);
}

export function runCommand(game: Game, command: string): string {
  const args = new ArgumentReader(game, command.replace(/^\//, '').split(' '));
  try {
    return (lookUp(COMMANDS, args.word()) ?? fail('command.unknown.command'))(args, game);
  } catch (error) {
    if (error instanceof CommandFailure) return error.message;
    throw error;
  } finally {
    game.settle();
  }
}
