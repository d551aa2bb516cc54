// How much of each build in a folder the voxel target has as drawn: the right block, facing, axis, half and type, with
// liquids and markers aside. It compares cell by cell, and does not rely on the reader's own list of replacements.
// Usage: node benchmarks/scripts/voxel/as-drawn.mjs FOLDER
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { load } from '../load.mjs';

const kit = load(
  'model/core',
  'model/formats',
  'minecraft/blocks',
  ...['minecraft/read', 'source'].map((file) => `./packages/model/formats/src/${file}`),
  ...['old-names', 'states'].map((file) => `./packages/minecraft/blocks/src/${file}`),
);
const ASIDE = /^(water|lava|bubble_column|jigsaw|structure_block)$/;
const COUNTED = ['facing', 'axis', 'half', 'type'];

const [folder] = process.argv.slice(2);
if (!folder) throw new Error('name a folder of builds');
const game = await kit.gameData();

async function measure(path) {
  const { volume, dataVersion } = await kit.readSchematic(kit.unpack(readFileSync(path)), { rules: 'voxel' });
  const states = volume.states.map((text) => kit.upToDate(kit.parseDrawn(text), dataVersion, game));
  const drawn = [...volume.blocks()].filter((block) => !ASIDE.test(states[block[3]].name));
  const { instance, replacements } = await kit.readInput(path, { rules: 'voxel' });
  const halves = instance.palette.map((entry) =>
    [kit.firstHalfOf(entry), kit.secondHalfOf(entry)].map(kit.parseBlockState),
  );
  const cells = instance.target.flatMap(([x, y, z, block]) =>
    kit
      .cellsOf(instance.palette, { x, y, z }, block)
      .map((cell, half) => [cell.x, cell.y, cell.z, halves[block][half]]),
  );
  const built = new Map(cells.map(([x, y, z, state]) => [`${x},${y},${z}`, state]));
  const same = (want, got) =>
    want.name === got?.name &&
    COUNTED.every((key) => !want.properties[key] || want.properties[key] === got.properties[key]);

  // The target is cropped, so the two are aligned by their lowest corners, or by their highest.
  const shifts = [0, 1, 2].map((axis) => {
    const end = (list, pick) => list.reduce((found, cell) => pick(found, cell[axis]), list[0][axis]);
    return [...new Set([Math.min, Math.max].map((pick) => end(cells, pick) - end(drawn, pick)))];
  });
  const matches = (east, south, up) =>
    drawn.filter(([x, y, z, kind]) => same(states[kind], built.get(`${x + east},${y + south},${z + up}`))).length;
  const best = Math.max(...shifts[0].flatMap((x) => shifts[1].flatMap((y) => shifts[2].map((z) => matches(x, y, z)))));
  const causes = replacements.filter(({ from }) => !ASIDE.test(from)).slice(0, 4);
  return { blocks: drawn.length, share: (100 * best) / drawn.length, causes };
}

const rows = [];
for (const file of readdirSync(folder).filter((name) => /\.(schem|schematic|litematic|nbt|vox)$/.test(name))) {
  rows.push({ file, ...(await measure(join(folder, file))) });
}
rows.sort((a, b) => a.share - b.share);
for (const { file, blocks, share, causes } of rows) {
  const why = causes.map(({ from, count, reason }) => `${count} ${from}: ${reason}`).join('; ');
  console.log(`${share.toFixed(1).padStart(5)}%  ${String(blocks).padStart(6)}  ${file}  ${why}`.trimEnd());
}
const median = (rows[(rows.length - 1) >> 1].share + rows[rows.length >> 1].share) / 2;
console.log(`${rows.length} builds: median ${median.toFixed(1)}%, worst ${rows[0].share.toFixed(1)}%`);
