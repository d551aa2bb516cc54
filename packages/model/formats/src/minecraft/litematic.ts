// Litematica's `.litematic`: any number of regions, each with a palette of its own.
import { damaged, type Compound } from './nbt';
import { AIR, notInPalette, Volume } from './volume';

type Triple = [x: number, y: number, z: number];

interface Region {
  readonly tags: Compound;
  readonly corner: Triple;
  readonly size: Triple;
}

export function readLitematic(root: Compound): Volume {
  const all = root.compound('Regions');
  const regions = [...all.tags.keys()]
    .map((name) => regionOf(all.compound(name)))
    .filter(({ size }) => !size.includes(0));
  if (regions.length === 0) return new Volume(0, 0, 0);
  const perAxis = (value: (axis: 0 | 1 | 2) => number): Triple => [value(0), value(1), value(2)];
  const low = perAxis((axis) => regions.reduce((least, { corner }) => Math.min(least, corner[axis]), Infinity));
  const extent = perAxis((axis) =>
    regions.reduce((most, { corner, size }) => Math.max(most, corner[axis] + size[axis] - low[axis]), 0),
  );
  const volume = new Volume(...extent);
  for (const region of regions)
    paste(
      volume,
      region,
      perAxis((axis) => region.corner[axis] - low[axis]),
    );
  return volume;
}

/** A negative size runs back from the position, yet the blocks are stored from the lowest corner. */
function regionOf(tags: Compound): Region {
  const triple = (name: string): Triple => ['x', 'y', 'z'].map((axis) => tags.compound(name).number(axis)) as Triple;
  const size = triple('Size');
  const corner = triple('Position').map((start, axis) => (size[axis]! < 0 ? start + size[axis]! + 1 : start));
  if (![...size, ...corner].every(Number.isInteger)) throw damaged('a region has no whole position or size');
  return { tags, corner: corner as Triple, size: size.map(Math.abs) as Triple };
}

function paste(volume: Volume, { tags, size: [width, height, depth] }: Region, [left, bottom, back]: Triple): void {
  const ids = volume.idsOf(tags.list('BlockStatePalette'));
  const bits = Math.max(2, 32 - Math.clz32(Math.max(1, ids.length - 1)));
  const longs = tags.bytes('BlockStates');
  if (longs.length < Math.ceil((width * height * depth * bits) / 64) * 8) {
    throw damaged('a region has fewer blocks than its size calls for');
  }
  // The indices form one stream of bits, from the low end of each big-endian long and across their edges.
  let [next, buffer, buffered] = [0, 0, 0];
  for (let y = 0; y < height; y++) {
    for (let z = 0; z < depth; z++) {
      const row = volume.indexOf(left, bottom + y, back + z);
      for (let x = 0; x < width; x++) {
        for (; buffered < bits; buffered += 8) buffer |= longs[next++ ^ 7]! << buffered;
        const index = buffer & ((1 << bits) - 1);
        buffer >>>= bits;
        buffered -= bits;
        const id = ids[index] ?? notInPalette(index);
        if (id !== AIR) volume.cells[row + x] = id;
      }
    }
  }
}
