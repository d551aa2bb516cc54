// The items that place blocks.

/** Blocks whose item has another name. */
const OTHER_NAMES = new Map([
  ['bamboo_sapling', 'bamboo'],
  ['beetroots', 'beetroot_seeds'],
  ['carrots', 'carrot'],
  ['cave_vines', 'glow_berries'],
  ['cocoa', 'cocoa_beans'],
  ['melon_stem', 'melon_seeds'],
  ['pitcher_crop', 'pitcher_pod'],
  ['potatoes', 'potato'],
  ['powder_snow', 'powder_snow_bucket'],
  ['pumpkin_stem', 'pumpkin_seeds'],
  ['redstone_wire', 'redstone'],
  ['sweet_berry_bush', 'sweet_berries'],
  ['torchflower_crop', 'torchflower_seeds'],
  ['tripwire', 'string'],
  ['wheat', 'wheat_seeds'],
]);

/** Blocks that take a second click or a tool, that grow out of another, or that only the game makes. */
const WITHOUT_ITEM = new RegExp(
  '^(?:(?:cave_|void_)?air|water|lava|bubble_column|(?:soul_)?fire|.+_portal|end_gateway|frosted_ice|piston_head|' +
    'moving_piston|potted_.+|.+_cauldron|.*candle_cake|attached_.+|(?:kelp|.+_vines)_plant|big_dripleaf_stem|' +
    'tall_seagrass|bamboo)$',
);

/**
 * The item that places a block of the game with one click, if there is one. A wall variant (`wall_torch`,
 * `oak_wall_sign`) shares its item with the standing one, and the clicked face decides between them.
 */
export function itemFor(blockName: string): string | undefined {
  if (WITHOUT_ITEM.test(blockName)) return undefined;
  return OTHER_NAMES.get(blockName) ?? blockName.replace(/wall_(?=torch|sign|hanging_sign|banner|skull|head|fan)/, '');
}
