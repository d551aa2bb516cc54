// Block states by their numbers in the protocol.
import type { BlockState, Face } from '@mound/model/core';
import type { Position } from '@mound/minecraft/common';
import { data } from '../data';

/** There is one object for each state, so states may be compared with `===`. */
export interface State extends BlockState {
  readonly id: number;
}

/** Reads the world. */
export interface Blocks {
  get(block: Position): State;
}

export type Changes = Readonly<Record<string, string | number | boolean | undefined>>;

const states: State[] = [];

/** A block's properties with their values. States are numbered in this order, and the last property counts fastest. */
export function propertiesOf(name: string): [property: string, values: string[]][] {
  return (data.blocksByName[name]!.states ?? []).map(({ name, values }) => [
    name,
    (values as string[] | undefined) ?? ['true', 'false'],
  ]);
}

export function stateOf(id: number): State {
  if (states[id]) return states[id];
  const { name, minStateId } = data.blocksByStateId[id]!;
  const properties: Record<string, string> = {};
  let rest = id - minStateId;
  for (const [property, values] of propertiesOf(name).reverse()) {
    properties[property] = values[rest % values.length]!;
    rest = Math.floor(rest / values.length);
  }
  return (states[id] = { id, name, properties });
}

export const defaultState = (name: string): State => stateOf(data.blocksByName[name]!.defaultState);

/** Properties and values that the block does not have are ignored. */
export function changed(state: State, changes: Changes): State {
  const { name, properties } = state;
  if (Object.entries(changes).every(([property, value]) => properties[property] === String(value))) return state;
  const offset = propertiesOf(name).reduce((sum, [property, values]) => {
    const index = values.indexOf(String(changes[property]));
    return sum * values.length + (index >= 0 ? index : values.indexOf(properties[property]!));
  }, 0);
  return stateOf(data.blocksByName[name]!.minStateId + offset);
}

export const AIR = defaultState('air');

export const isAir = ({ name }: State): boolean => /^(cave_|void_)?air$/.test(name);
export const facingOf = ({ properties }: State): Face => properties.facing as Face;
