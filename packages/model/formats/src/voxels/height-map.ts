// Height maps of what voxel rules build.
import { cellsOf, InputError, type AnyInstance, type Heights } from '@mound/model/core';
import { toColumns } from '../minecraft/columns';
import { Volume } from '../minecraft/volume';
import type { Overhangs } from '../options';
import type { ParsedSite, ParsedStructure } from '../parsed-file';
import { boundsOf } from './site';

/** The top of each column. */
export function heightsOf(instance: AnyInstance): Heights {
  if (instance.rules !== 'voxel') return instance.heights;
  const { size, palette, target } = instance;
  const heights = Array.from({ length: size[1] }, () => new Array<number>(size[0]).fill(0));
  for (const [x, y, z, block] of target) {
    for (const cell of cellsOf(palette, { x, y, z }, block)) {
      heights[cell.y]![cell.x] = Math.max(heights[cell.y]![cell.x]!, cell.z + 1);
    }
  }
  return heights;
}

/** An instance file for voxel rules, to be built under the others. */
export function heightMapOf({ site, ...settings }: ParsedSite, overhangs: Overhangs | undefined): ParsedStructure {
  if (site.initial?.length) throw new InputError('it has initial blocks, which only voxel rules allow');
  const volume = new Volume(site.size[0], boundsOf(site).high[2]! + 1, site.size[1]);
  const ids = site.palette.map(({ block }) => volume.idOf(block));
  for (const [x, y, z, block] of site.target) {
    for (const cell of cellsOf(site.palette, { x, y, z }, block)) {
      volume.cells[volume.indexOf(cell.x, cell.z, cell.y)] = ids[block]!;
    }
  }
  return { ...settings, rules: undefined, capacity: undefined, ...toColumns(volume, overhangs) };
}
