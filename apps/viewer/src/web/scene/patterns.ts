// The shader code that draws planks, bricks, bark and the like over a block's colour.
import { PATTERNS } from '../blocks/paints';

const NAMES = PATTERNS.map((name, index) => `const int ${name.toUpperCase()} = ${index};`).join('\n');

/** `paint` gives the colour at a point of a cell's side. Patterns fade where they would be too fine to draw. */
export const PATTERN_FUNCTIONS = `
  ${NAMES}

  // From -1 to 1, and the same all over each unit square.
  float speckle(vec2 at, float seed) {
    vec3 mixed = fract(vec3(floor(at), seed) * vec3(0.1371, 0.2113, 0.1733) + 0.31);
    mixed += dot(mixed, mixed.yzx + 19.19);
    return 2.0 * fract((mixed.x + mixed.y) * mixed.z) - 1.0;
  }

  // The brightness of rows of pieces, with every other row shifted and a dark joint around each piece.
  float courses(vec2 at, vec2 count, float shift, float variety, float joint, float pixel, float seed) {
    vec2 piece = at * count;
    piece.x += shift * floor(piece.y);
    vec2 inside = (0.5 - abs(fract(piece) - 0.5)) / count;
    float line = 1.0 - smoothstep(0.014 - 0.5 * pixel, 0.014 + pixel, min(inside.x, inside.y));
    return 1.0 + variety * speckle(piece, seed) - joint * line;
  }

  vec4 paint(int pattern, vec3 colour, vec2 at, float seed) {
    vec2 pixels = fwidth(at);
    float pixel = max(pixels.x, pixels.y);
    float detail = 1.0 - smoothstep(0.07, 0.3, pixel);
    float fromMiddle = max(abs(at.x - 0.5), abs(at.y - 0.5));
    float light = 1.0;
    if (pattern == STRIPES) {
      float blur = 3.0 * (pixels.x + pixels.y);
      float stripe = smoothstep(0.34 - blur, 0.34 + blur, abs(fract(3.0 * (at.x + at.y)) - 0.5));
      colour = mix(colour, vec3(0.62, 0.82, 1.0), 0.6 * stripe);
    } else if (pattern == GLASS) {
      float frame = smoothstep(0.445 - pixel, 0.445 + pixel, fromMiddle);
      float glint = (1.0 - smoothstep(0.03, 0.04 + pixel, abs(at.y - at.x - 0.25))) * step(fromMiddle, 0.3);
      float tint = max(colour.r, max(colour.g, colour.b)) - 0.85 * min(colour.r, min(colour.g, colour.b));
      return vec4(mix(colour, vec3(1.0), 0.2 * frame + 0.4 * glint), 0.2 + 0.5 * tint + 0.45 * max(frame, 0.5 * glint));
    } else if (pattern == BOOKS) {
      vec2 book = at * vec2(7.0, 2.0);
      vec3 cover = 0.17 + 0.15 * cos(3.0 * speckle(book, seed) + vec3(0.0, 2.1, 4.2));
      float height = fract(book.y);
      if (height > 0.8 + 0.08 * speckle(book, seed + 7.0)) cover = 0.15 * colour;
      if (abs(height - 0.53) < 0.39 && abs(at.x - 0.5) < 0.43) colour = cover;
    } else if (pattern == PLANKS) {
      light = courses(at, vec2(1.0, 4.0), 0.4, 0.09, 0.36, pixel, seed);
    } else if (pattern == BRICKS) {
      light = courses(at, vec2(2.0, 4.0), 0.5, 0.12, 0.38, pixel, seed);
    } else if (pattern == TILES) {
      light = courses(at, vec2(2.0, 2.0), 0.0, 0.1, 0.36, pixel, seed);
    } else if (pattern == COBBLES) {
      vec2 bent = at + 0.035 * sin(12.566 * at.yx + seed);
      light = courses(bent, vec2(3.0, 3.0), 0.45, 0.22, 0.42, pixel, seed);
    } else if (pattern == GRAIN) {
      light += 0.09 * speckle(8.0 * at, seed);
    } else if (pattern == BARK || pattern == BARKACROSS) {
      vec2 strip = (pattern == BARK ? at : at.yx) * vec2(8.0, 1.5);
      light += 0.2 * speckle(strip + vec2(0.0, speckle(vec2(strip.x, 0.0), seed)), seed);
    } else if (pattern == RINGS) {
      light = fromMiddle > 0.43 ? 0.5 : 0.92 + 0.12 * sin(48.0 * fromMiddle);
    } else if (pattern == LEAVES) {
      light = 0.92 + 0.3 * speckle(6.0 * at, seed) + 0.14 * speckle(12.0 * at, seed);
    }
    return vec4(colour * mix(0.96, light, pattern == PLAIN ? 1.0 : detail), 1.0);
  }`;
