import { InputError, isVoxelPlan, type Instance, type Plan } from '@mound/model/core';
import { loadInput, type InputFlags } from '../../input';

/** Reads the input of a command that rests on the exact model, which has no counterpart for the voxel rules. */
export async function loadHeightMap(
  file: string,
  flags: InputFlags,
): Promise<{ instance: Instance; plan?: Plan; horizon?: number }> {
  const { instance, plan, horizon } = await loadInput(file, flags);
  if (instance.rules === 'voxel' || (plan && isVoxelPlan(plan))) {
    throw new InputError(
      `${file} follows the voxel rules, and this command takes only height maps. --overhangs fill or drop makes one of a schematic`,
    );
  }
  return { instance, plan, horizon };
}
