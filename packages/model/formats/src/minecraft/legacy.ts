// MCEdit's `.schematic`, with the numeric block ids of Minecraft 1.12 and before.
import { gameData, legacyBlockState } from '@mound/minecraft/blocks';
import { Compound, damaged } from './nbt';
import { volumeOf, type Volume } from './volume';

export async function readLegacy(root: Compound): Promise<Volume> {
  const game = await gameData();
  const volume = volumeOf(root);
  const blocks = root.bytes('Blocks');
  if (blocks.length !== volume.cells.length) {
    throw damaged(`it has ${blocks.length} blocks, but its size calls for ${volume.cells.length}`);
  }
  const optional = (name: string): Buffer => (root.has(name) ? root.bytes(name) : Buffer.alloc(0));
  const [data, highBits] = [optional('Data'), optional('AddBlocks')];
  // Two blocks share a byte of high bits. WorldEdit puts the first into the low half, other tools into the high half.
  const lowFirst = root.has('WEOffsetX') || root.has('WEOriginX');
  const modded = moddedNames(root);

  const ids = new Int32Array(2 ** 16).fill(-1);
  for (let cell = 0; cell < blocks.length; cell++) {
    const pair = highBits[cell >> 1] ?? 0;
    const block = blocks[cell]! | (((cell % 2 === 0) === lowFirst ? pair & 0xf : pair >> 4) << 8);
    const variant = (data[cell] ?? 0) & 0xf;
    const key = (block << 4) | variant;
    if (ids[key]! < 0) {
      const vanilla = legacyBlockState(game, block, variant);
      ids[key] = volume.idOf(modded.get(block) ?? vanilla ?? `id:${block}`);
    }
    volume.cells[cell] = ids[key]!;
  }
  return volume;
}

const DYES =
  'white orange magenta light_blue yellow lime pink gray light_gray cyan purple blue brown green red black'.split(' ');
const HEADS = ['skeleton', 'wither_skeleton', 'zombie', 'player', 'creeper', 'dragon'];

/** The colours of beds and banners and the kinds of heads are not in their ids, but in their tile entities. */
export function applyTileEntities(root: Compound, volume: Volume): void {
  const entities = root.tags.get('TileEntities');
  for (const entity of Array.isArray(entities) ? entities : []) {
    if (!(entity instanceof Compound)) continue;
    const [x, y, z, color, base, skull, turn] = ['x', 'y', 'z', 'color', 'Base', 'SkullType', 'Rot'].map((name) => {
      const tag = entity.tags.get(name);
      return typeof tag === 'number' ? tag : NaN;
    });
    const cell = volume.indexOf(x!, y!, z!);
    const drawn = volume.states[volume.cells[cell] ?? 0]!;
    const [bed, banner, head] = [DYES[color!], DYES[15 - base!], HEADS[skull!]];
    let state = drawn;
    if (bed) state = state.replace('red_bed', `${bed}_bed`);
    if (banner) state = state.replace(/white(?=_(wall_)?banner)/, banner);
    if (head) {
      state = state
        .replace(/skeleton(_wall)?_skull/, `${head}$1_${skull! < 2 ? 'skull' : 'head'}`)
        .replace(/rotation=\d+/, `rotation=${turn}`);
    }
    if (state !== drawn) volume.cells[cell] = volume.idOf(state);
  }
}

/** Schematica records the names of the ids that it used. */
function moddedNames(root: Compound): Map<number, string> {
  if (!root.has('SchematicaMapping')) return new Map();
  const mapping = root.compound('SchematicaMapping');
  const names = [...mapping.tags.keys()].filter((name) => !name.startsWith('minecraft:'));
  return new Map(names.map((name) => [mapping.number(name), name]));
}
