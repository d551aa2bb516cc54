// The block that looks most like a colour.

/** Plain, opaque cubes that never change, each with the mean colour of its sides. */
const BLOCKS = `white_concrete:cfd5d6 orange_concrete:e06101 magenta_concrete:a9309f light_blue_concrete:2489c7
  yellow_concrete:f1af15 lime_concrete:5ea919 pink_concrete:d6658f gray_concrete:373a3e light_gray_concrete:7d7d73
  cyan_concrete:157788 purple_concrete:64209c blue_concrete:2d2f8f brown_concrete:603c20 green_concrete:495b24
  red_concrete:8e2121 black_concrete:080a0f white_wool:eaeced orange_wool:f17614 magenta_wool:be45b4 yellow_wool:f9c628
  lime_wool:70b91a pink_wool:ee8dac gray_wool:3f4448 light_gray_wool:8e8e87 cyan_wool:158a91 purple_wool:7a2aad
  blue_wool:35399d brown_wool:724829 green_wool:556e1c red_wool:a12723 black_wool:15151a terracotta:985e44
  white_terracotta:d2b2a1 orange_terracotta:a25426 magenta_terracotta:96586d light_blue_terracotta:716d8a
  yellow_terracotta:ba8523 lime_terracotta:687635 pink_terracotta:a24e4f gray_terracotta:3a2a24
  light_gray_terracotta:876b62 cyan_terracotta:575b5b purple_terracotta:764656 blue_terracotta:4a3c5b
  brown_terracotta:4d3324 green_terracotta:4c532a red_terracotta:8f3d2f black_terracotta:251710 oak_planks:a2834f
  spruce_planks:735531 birch_planks:c0af79 jungle_planks:a07351 dark_oak_planks:432b14 cherry_planks:e3b3ad
  warped_planks:2b6963 stone:7e7e7e smooth_stone:9f9f9f polished_diorite:c1c1c3 clay:a1a7b3 sandstone:d8cb9b
  snow_block:f9fefe quartz_block:ece6df gold_block:f6d03e diamond_block:62ede4 emerald_block:2acb58 lapis_block:1f438c
  prismarine_bricks:63ac9e purpur_block:aa7eaa end_stone:dbdf9e`;

type Triple = readonly [number, number, number];

/** CIELAB, under daylight, from sRGB. Equal distances in it look about equally different. */
function toLab(rgb: number): Triple {
  const [r, g, b] = [16, 8, 0].map((shift) => {
    const value = ((rgb >> shift) & 0xff) / 255;
    return value <= 0.04045 ? value / 12.92 : ((value + 0.055) / 1.055) ** 2.4;
  }) as unknown as Triple;
  const compress = (value: number): number => (value > 0.008856 ? Math.cbrt(value) : 7.787 * value + 16 / 116);
  const x = compress((0.4124 * r + 0.3576 * g + 0.1805 * b) / 0.9505);
  const y = compress(0.2126 * r + 0.7152 * g + 0.0722 * b);
  const z = compress((0.0193 * r + 0.1192 * g + 0.9505 * b) / 1.089);
  return [116 * y - 16, 500 * (x - y), 200 * (y - z)];
}

/** The CIE94 difference, squared. It forgives a duller colour more than another hue, and blocks are dull. */
function difference([l, a, b]: Triple, [otherL, otherA, otherB]: Triple): number {
  const chroma = Math.hypot(a, b);
  const inChroma = (chroma - Math.hypot(otherA, otherB)) ** 2;
  const inHue = (a - otherA) ** 2 + (b - otherB) ** 2 - inChroma;
  return (l - otherL) ** 2 + inChroma / (1 + 0.045 * chroma) ** 2 + inHue / (1 + 0.015 * chroma) ** 2;
}

const COLOURS = BLOCKS.split(/\s+/).map((pair) => {
  const [name, hex] = pair.split(':');
  return { name: name!, lab: toLab(parseInt(hex!, 16)) };
});

/** `rgb` is `0xRRGGBB`. */
export function nearestBlock(rgb: number): string {
  const lab = toLab(rgb);
  return COLOURS.reduce((best, next) => (difference(lab, next.lab) < difference(lab, best.lab) ? next : best)).name;
}
