// Reads the arguments of commands, and refuses them as vanilla does.
import { isBlockState, parseBlockState, type BlockState } from '@mound/model/core';
import type { Position } from '@mound/minecraft/common';
import { changed, defaultState, propertiesOf, type State } from '../blocks/states';
import { data, lookUp, translate } from '../data';
import { bodyOf, type Entity } from '../entities';
import type { Game } from '../game';
import { overlaps } from '../rules';
import type { Session } from '../session';
import { chunkKey, isInWorld } from '../terrain';

/** The default of the game rule `commandModificationBlockLimit`, and the fixed limit of `execute if blocks`. */
const MOST_BLOCKS = 32768;

/** A command that fails: its message is the answer. */
export class CommandFailure extends Error {}

export function fail(key: string, ...values: (string | number)[]): never {
  throw new CommandFailure(translate(key, ...values));
}

/** A command's arguments, read from the left. */
export class ArgumentReader {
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

  position(): Position {
    return { x: this.number(), y: this.number(), z: this.number() };
  }

  /** A whole number means the middle of the block. */
  feet(): Position {
    const coordinate = (middle: number): number =>
      (this.rest[0]?.includes('.') ? 0 : middle) + this.number(/^-?\d{1,8}(\.\d+)?$/);
    return { x: coordinate(0.5), y: coordinate(0), z: coordinate(0.5) };
  }

  /** As in vanilla, a block can be named only while a player or `forceload` keeps its chunk loaded. */
  block(block = this.position()): Position {
    const key = chunkKey(block);
    const { sessions } = this.game;
    if (!this.game.value(`forced ${key}`) && ![...sessions.values()].some(({ chunks }) => chunks.has(key))) {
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
    if (!lookUp(data.blocksByName, block.name)) fail('argument.block.id.invalid', `minecraft:${block.name}`);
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

  /** Of the selector `@e`, this knows `type=!NAME`, and a box from `x`, `y` and `z` with `dx`, `dy` and `dz`. */
  mobs(): Entity[] {
    const list = /^@e\[(.*)\]$/.exec(this.word())?.[1] ?? fail('command.unknown.argument');
    const options = list.split(',').map((option) => option.split('='));
    const numberOf = (name: string): number => Number(options.find(([key]) => key === name)?.[1]);
    const low = { x: numberOf('x'), y: numberOf('y'), z: numberOf('z') };
    const box = [0, 0, 0, ...['dx', 'dy', 'dz'].map((name) => numberOf(name) + 1)];
    const found = [...this.game.mobs].filter(
      (mob) =>
        !options.some(([key, value]) => key === 'type' && value === `!${mob.type}`) &&
        (Number.isNaN(low.x) || overlaps(bodyOf(mob), low, box)),
    );
    return found.length > 0 ? found : fail('argument.entity.notfound.entity');
  }
}

export type Commands = Record<string, (args: ArgumentReader, game: Game) => string>;

/** Whether a block is what a command's predicate asks for. */
export function matches(found: State, { name, properties }: BlockState): boolean {
  return found.name === name && Object.entries(properties).every(([key, value]) => found.properties[key] === value);
}
