// Writes seeded height maps of five kinds, to try the fast planner at scale.
// usage: node benchmarks/scripts/fast/generate.mjs FOLDER SIDE HEIGHT BLOCKS [SEED]
import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';

const [folder, ...numbers] = process.argv.slice(2);
const [side, height, blocks, seed = 1] = numbers.map(Number);
if (!folder || ![side, height, blocks, seed].every((value) => Number.isInteger(value) && value > 0)) {
  console.error('usage: node benchmarks/scripts/fast/generate.mjs FOLDER SIDE HEIGHT BLOCKS [SEED]');
  process.exit(2);
}

let state = seed;
const random = () => (state = (state * 48271) % 2147483647) / 2147483647;
const grid = (of) => Array.from({ length: side }, (_, y) => Array.from({ length: side }, (_, x) => of(x, y)));

function town() {
  const map = grid(() => 0);
  for (let houses = (side * side) / 8; houses > 0; houses--) {
    const [x, y, width, depth] = [side, side, 7, 7].map((most) => Math.floor(random() * most));
    const top = 1 + Math.floor(random() * height);
    for (const row of map.slice(y, y + 2 + depth)) row.fill(top, x, x + 2 + width);
  }
  return map;
}

const kinds = {
  block: grid(() => height),
  // Closed courtyards, one within the other.
  courts: grid((x, y) => (Math.min(x, y, side - 1 - x, side - 1 - y) % 6 < 4 ? height : 0)),
  hills: grid((x, y) => Math.round((height * (2 + Math.sin(x / 3) * Math.cos(y / 4) + Math.sin((x + y) / 6))) / 4)),
  // Pits and towers everywhere.
  noise: grid(() => Math.floor(random() * (height + 1))),
  town: town(),
};

/** Clears outer rings for as long as that brings the number of blocks nearer to the one asked for. */
function trimmed(map) {
  const inside = (rings) => grid((x, y) => (Math.min(x, y, side - 1 - x, side - 1 - y) < rings ? 0 : map[y][x]));
  const miss = (rings) =>
    Math.abs(
      inside(rings)
        .flat()
        .reduce((sum, each) => sum + each, 0) - blocks,
    );
  const choices = Array.from({ length: side >> 1 }, (_, index) => 2 + index);
  return inside(choices.reduce((best, rings) => (miss(rings) < miss(best) ? rings : best)));
}

mkdirSync(folder, { recursive: true });
for (const [name, map] of Object.entries(kinds)) {
  writeFileSync(
    join(folder, `${name}.txt`),
    trimmed(map)
      .map((row) => `${row.join(' ')}\n`)
      .join(''),
  );
}
