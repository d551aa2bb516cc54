// Finds out what a block is. No vanilla command returns a block's name, so this tests for one name after another.
import { formatBlockState, InputError, isFace, SCAFFOLD_MATERIAL } from '@mound/model/core';
import type { BlockState, PaletteEntry } from '@mound/model/core';
import { gameData, isSecondHalf, itemFor, spansOf, supportsOf } from '@mound/minecraft/blocks';
import { beyond, isLasting, type Position } from '@mound/minecraft/common';
import { formatPosition } from './box';
import { failing } from './compare';
import type { Operator } from './operator';

const LIQUID = /^(?:water|lava|bubble_column|kelp(?:_plant)?|(?:tall_)?seagrass)$/;
const UNBREAKABLE =
  /^(?:bedrock|barrier|light|jigsaw|structure_(?:block|void)|.*command_block|end_portal_frame|.+_portal|end_gateway)$/;

export interface FoundBlock {
  readonly at: Position;
  readonly entry: PaletteEntry;
}

/**
 * The blocks at places that the target does not account for. All but scaffolding count as fixtures, so that no bot
 * relies on one to stand on. Throws if bots cannot remove one. `likely` names are tried first.
 */
export async function identify(
  operator: Operator,
  places: readonly Position[],
  likely: Iterable<string>,
  isFilled: (at: Position) => boolean,
): Promise<FoundBlock[]> {
  const states = new Map<string, BlockState>();
  let names = [...new Set([SCAFFOLD_MATERIAL, ...likely, 'water', 'lava'])];
  for (const at of places) {
    const state = await stateAt(operator, at, names);
    checkRemovable(at, state);
    states.set(formatPosition(at), state!);
    names = [...new Set([state!.name, ...names])];
  }

  const secondHalves = new Set<BlockState>();
  const found = places.map((at) => {
    const state = states.get(formatPosition(at))!;
    const towards = isSecondHalf(state) ? undefined : spansOf(state);
    const other = towards && states.get(formatPosition(beyond(at, towards)));
    const spans = other?.name === state.name && isSecondHalf(other) ? towards : undefined;
    if (spans) secondHalves.add(other!);
    const needs = supportsOf(state)?.find(({ face }) => isFilled(beyond(at, face)))?.face;
    const facts = { ...(needs && { needs }), ...(spans && { spans }) };
    const isScaffolding = state.name === SCAFFOLD_MATERIAL;
    return { at, state, entry: { block: textOf(state), ...(!isScaffolding && { fixture: true, ...facts }) } };
  });
  return found.filter(({ state }) => !secondHalves.has(state)).map(({ at, entry }) => ({ at, entry }));
}

/** With the properties that tell how the block is held, and whether it holds water. */
async function stateAt(operator: Operator, at: Position, likely: readonly string[]): Promise<BlockState | undefined> {
  const first = async (choices: Iterable<string>, text = (choice: string) => choice): Promise<string | undefined> => {
    for (const choice of choices) {
      if ((await failing(operator, [{ ...at, block: text(choice) }])).length === 0) return choice;
    }
    return undefined;
  };
  const name = (await first(likely)) ?? (await first((await gameData()).isFullCube.keys()));
  if (name === undefined || name === SCAFFOLD_MATERIAL) return name ? { name, properties: {} } : undefined;
  const properties: Record<string, string> = {};
  for (const { name: key, values, byDefault } of (await gameData()).propertiesOf(name)) {
    if (!isLasting(key) && !isFace(key) && key !== 'waterlogged') continue;
    properties[key] = (await first(values, (value) => `${name}[${key}=${value}]`)) ?? byDefault;
  }
  return { name, properties };
}

/** Leaves out which half of a door, bed or chest it is. */
function textOf(state: BlockState): string {
  const { name, properties } = state;
  const halves = spansOf(state) ? ['half', 'part'] : name.endsWith('chest') ? ['type'] : [];
  const kept = Object.entries(properties).filter(([key]) => isLasting(key) && !halves.includes(key));
  return formatBlockState({ name, properties: Object.fromEntries(kept) });
}

function checkRemovable(at: Position, state: BlockState | undefined): void {
  const refuse = (what: string, why: string): never => {
    throw new InputError(
      `the site cannot be repaired: it holds ${what} at ${formatPosition(at)}, and ${why}. ` +
        'Remove it yourself, or give --clear to have the site emptied',
    );
  };
  if (!state) return refuse('a block of a mod', 'bots do not know it');
  const { name, properties } = state;
  if (LIQUID.test(name)) refuse(name, 'bots cannot remove liquids');
  if (properties.waterlogged === 'true') refuse(`waterlogged ${name}`, 'bots cannot remove liquids');
  if (UNBREAKABLE.test(name)) refuse(name, 'that is unbreakable');
  if (!itemFor(name)) refuse(name, 'bots can carry off only what has an item');
}
