// The benchmark suites. Results are compared across versions, so a suite never changes: a test fixes its checksum, and
// other instances need another name.
import { createHash } from 'node:crypto';
import { identityOf, InputError, PROFILES, surround } from '@mound/model/core';
import type { AnyInstance, Durations, Instance, PlacedBlock, Rules, VoxelInstance } from '@mound/model/core';
import { Random } from '@mound/planning/engine';
import { HEIGHT_MAP_GENERATORS } from './height-maps';
import { sixStructures } from './six';
import { VOXEL_GENERATORS, type Position, type VoxelGenerator } from './voxels';

interface Size {
  /** Of the structure, in columns and levels. */
  readonly side: number;
  readonly top: number;
  readonly maxAgents: number;
}

/** The empty rings around each generated structure, the border included. */
const RINGS = 2;

const SMALL: Size = { side: 3, top: 2, maxAgents: 16 };
const MEDIUM: Size = { side: 8, top: 4, maxAgents: 20 };
const LARGE: Size = { side: 24, top: 8, maxAgents: 50 };

/** One instance from each generator. Both rule sets get the same structures. */
function heightMaps({ side, top, maxAgents }: Size, rules: Rules, durations: Durations = PROFILES.unit): Instance[] {
  return Object.entries(HEIGHT_MAP_GENERATORS).map(([name, generate], index) => {
    const heights = surround(generate(side, top, new Random(side, index)), RINGS, 0);
    return { name, heights, maxAgents, rules, durations };
  });
}

function voxels({ side, top, maxAgents }: Size, capacity: number): VoxelInstance[] {
  const place = ([x, y, z]: Position): PlacedBlock => [x + RINGS, y + RINGS, z, 0];
  return Object.entries<VoxelGenerator>(VOXEL_GENERATORS).map(([name, generate], index) => {
    const { target, initial } = generate(side, top, new Random(side, index));
    return {
      name,
      rules: 'voxel',
      maxAgents,
      capacity,
      durations: PROFILES.minecraft,
      size: [side + 2 * RINGS, side + 2 * RINGS],
      palette: [{ block: 'cobblestone' }],
      target: target.map(place),
      ...(initial && { initial: initial.map(place) }),
    };
  });
}

const SUITES: Readonly<Record<string, () => AnyInstance[]>> = {
  six: sixStructures,
  'classic-small': () => heightMaps(SMALL, 'classic'),
  'classic-medium': () => heightMaps(MEDIUM, 'classic'),
  'classic-large': () => heightMaps(LARGE, 'classic'),
  'exclusive-small': () => heightMaps(SMALL, 'exclusive'),
  'exclusive-medium': () => heightMaps(MEDIUM, 'exclusive', PROFILES.termes),
  'exclusive-large': () => heightMaps(LARGE, 'exclusive', PROFILES.termes),
  'voxel-small': () => voxels({ side: 3, top: 3, maxAgents: 1 }, 8),
  'voxel-medium': () => voxels({ side: 9, top: 8, maxAgents: 6 }, 16),
  'voxel-large': () => voxels({ side: 21, top: 16, maxAgents: 20 }, 64),
};

export const SUITE_NAMES = Object.keys(SUITES);

/** Each has a name that is unique in its suite. */
export function suiteInstances(suite: string): AnyInstance[] {
  if (!SUITE_NAMES.includes(suite))
    throw new InputError(`there is no suite ${JSON.stringify(suite)}: use one of ${SUITE_NAMES.join(', ')}`);
  return SUITES[suite]!();
}

/** Equal for instances that are the same problem, whatever their names and files. */
export function checksumOf(instance: AnyInstance): string {
  const hash = createHash('sha256');
  for (const [, value] of identityOf(instance)) hash.update(`${value};`);
  return hash.digest('hex').slice(0, 16);
}
