// Which properties of a block a builder sets, and which states in the game count as that block.
import { parseBlockState, type BlockState } from '@mound/model/core';
import { namesOfBlock } from './versions';

/** What a builder chooses, and the game then leaves alone. */
const LASTING = new Set(
  `attachment axis candles copper_golem_pose delay face facing flower_amount half hanging hinge layers mode orientation part pickles
   rotation segment_amount type vertical_direction`.split(/\s+/),
);
/** What the game works out. To set these would spill water, make leaves decay, or show a signal that is not there. */
const LEFT_TO_GAME = new Set(
  `bottom distance enabled extended has_book has_record in_wall instrument locked occupied persistent power powered
   side_chain signal_fire snowy thickness tip triggered waterlogged`.split(/\s+/),
);
/** Blocks that take their form from their neighbours. */
const JOINING = /_stairs$|_fence$|_wall$|_pane$|_bars$|^(redstone_wire|tripwire|chorus_plant)$/;
const JOINS = new Set(['shape', 'north', 'east', 'south', 'west', 'up', 'down']);

/** What a block turns into with time, or because of a neighbour. */
const BECOMES = new Map(
  Object.entries({
    attached_melon_stem: ['melon_stem'],
    attached_pumpkin_stem: ['pumpkin_stem'],
    bamboo: ['bamboo_sapling'],
    bamboo_sapling: ['bamboo'],
    big_dripleaf: ['big_dripleaf_stem'],
    big_dripleaf_stem: ['big_dripleaf'],
    cauldron: ['water_cauldron', 'powder_snow_cauldron'],
    cave_vines: ['cave_vines_plant'],
    cave_vines_plant: ['cave_vines'],
    closed_eyeblossom: ['open_eyeblossom'],
    crimson_nylium: ['netherrack'],
    dirt: ['grass_block', 'mycelium'],
    dirt_path: ['dirt', 'grass_block'],
    farmland: ['dirt', 'grass_block'],
    grass_block: ['dirt'],
    melon_stem: ['attached_melon_stem'],
    mycelium: ['dirt'],
    open_eyeblossom: ['closed_eyeblossom'],
    pumpkin_stem: ['attached_pumpkin_stem'],
    torchflower_crop: ['torchflower'],
    twisting_vines: ['twisting_vines_plant'],
    twisting_vines_plant: ['twisting_vines'],
    warped_nylium: ['netherrack'],
    weeping_vines: ['weeping_vines_plant'],
    weeping_vines_plant: ['weeping_vines'],
  }),
);
const OXIDATION = ['', 'exposed_', 'weathered_', 'oxidized_'];
const COPPER =
  /^(exposed_|weathered_)?((?:cut_|chiseled_)?copper(?:_(?:stairs|slab|door|trapdoor|grate|bulb|bars|chain|lantern|chest|golem_statue))?|lightning_rod)(?:_block)?$/;

export const isLasting = (property: string): boolean => LASTING.has(property);

/** The properties that are set when the block is placed. */
export function propertiesToSet({ name, properties }: BlockState): BlockState['properties'] {
  return only(properties, (key) => !LEFT_TO_GAME.has(key) && !(JOINS.has(key) && JOINING.test(name)));
}

/**
 * The states that count as a block, each with only the properties that must match. The first is the block as it is
 * placed, and the others are what the game may make of it.
 */
export function acceptedStates(block: string): BlockState[] {
  const { name, properties: given } = parseBlockState(block);
  const lasting = only(given, isLasting);
  // An open trapdoor is part of the design, where an open door is one that somebody used.
  const isTrapdoor = name.endsWith('_trapdoor');
  const properties = isTrapdoor ? { ...lasting, ...only(given, (key) => key === 'open') } : lasting;
  const states = [name, ...oxidised(name)].map((name) => ({ name, properties }));
  if (isTrapdoor) states.push({ name, properties: { ...lasting, powered: 'true' } });
  if (name === 'bell' && given.attachment?.endsWith('_wall')) {
    states.push(...['single_wall', 'double_wall'].map((attachment) => ({ name, properties: { attachment } })));
  }
  if (/^(tube|brain|bubble|fire|horn)_coral/.test(name)) states.push({ name: `dead_${name}`, properties });
  return [...states, ...(BECOMES.get(name) ?? []).map((name) => ({ name, properties: {} }))];
}

/** Whether a state in the game counts as the block. A chest is single until its other half is there. */
export function countsAs(found: BlockState, block: string): boolean {
  const matches = ([key, value]: [string, string]): boolean =>
    found.properties[key] === value || (key === 'type' && found.properties.type === 'single');
  return acceptedStates(block).some(
    ({ name, properties }) => namesOfBlock(name).includes(found.name) && Object.entries(properties).every(matches),
  );
}

function oxidised(name: string): string[] {
  const [, stage = '', form] = COPPER.exec(name) ?? [];
  return form ? OXIDATION.slice(OXIDATION.indexOf(stage) + 1).map((later) => later + form) : [];
}

function only(properties: BlockState['properties'], keep: (key: string) => boolean): BlockState['properties'] {
  return Object.fromEntries(Object.entries(properties).filter(([key]) => keep(key)));
}
