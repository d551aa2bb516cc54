// The page's colours. Those that must be told apart differ on the blue-yellow axis or in lightness, which the common
// kinds of colour blindness preserve. What they mark also differs in pattern or shape.

export const COLOURS = {
  block: '#f0bf7a',
  scaffolding: '#3f9fe6',
  ghost: '#d5e3ff',
  agent: '#ff7038',
  chosen: '#ffe94d',
  alert: '#ff6fae',
  text: '#e9edf5',
  faint: '#97a2b8',
  line: '#2b3447',
  enterLeave: '#7d62b8',
  moveEmpty: '#46526c',
  moveLoaded: '#93a1bd',
  deliver: '#f5b13d',
} as const;

/** Block colours. The first pattern that matches a word of the block's name is used. */
const MATERIALS: readonly (readonly [words: string, colour: string])[] = [
  ['red_sandstone|acacia', '#c9713a'],
  ['sandstone|end_stone', COLOURS.block],
  ['light_blue', '#8fd0ea'],
  ['light_gray', '#adb0b0'],
  ['nether_brick|blackstone|obsidian|coal_block|black|basalt|sculk', '#3b3a45'],
  ['deepslate|gray|tuff|netherite', '#666a74'],
  ['white|quartz|snow|diorite|calcite|bone|iron_block', '#efece4'],
  ['orange|pumpkin|honey', '#e58a35'],
  ['magenta|purpur', '#b873b4'],
  ['yellow|gold|hay|glowstone|sponge|bamboo', '#ecca4e'],
  ['lime|emerald|melon', '#84c24a'],
  ['pink|cherry', '#eba9b8'],
  ['cyan|prismarine|warped|oxidized|weathered|diamond', '#4aa6a0'],
  ['purple|amethyst', '#8a5cc0'],
  ['blue|lapis', '#4660bd'],
  ['mossy', '#9aae88'],
  ['green|moss|kelp', '#6b9442'],
  ['red|crimson|nether|mangrove', '#b9503f'],
  ['dark_oak|brown|soul', '#6b4a30'],
  ['spruce|dirt|podzol|mud|log|wood', '#8a6642'],
  ['birch', '#dccb96'],
  ['oak|jungle|planks|bookshelf', '#bd955c'],
  ['glass|sea_lantern', '#cfe6e8'],
  ['polished_andesite|smooth_stone', '#e0ded8'],
  ['stone|cobble|andesite|clay|ore', '#c4c2bd'],
  ['brick|terracotta|granite|copper', '#b46d55'],
];

export function colourOf(material: string): string {
  return MATERIALS.find(([words]) => new RegExp(`(^|_)(${words})`).test(material))?.[1] ?? '#b8ab97';
}
