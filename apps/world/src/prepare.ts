// Makes a site ready for the bots.
import { DamagedSiteError } from '@mound/mission/leases';
import { describeMismatch, layFloor, type Operator } from '@mound/minecraft/operator';
import { InputError } from '@mound/model/core';
import type { Placement } from './sites';
import { progressOf, type WorldTask } from './task';

/** Lays the floor, and lays or checks the instance's initial blocks. */
export async function prepareSite(task: WorldTask, operator: Operator, { ground, replaces }: Placement): Promise<void> {
  const { site } = task;
  const initial = task.confirmedBlocks.blocks;
  await replaces?.demolish();
  if (ground === 'takeOver') {
    const [mismatch] = await site.compare(initial);
    if (mismatch) throw new DamagedSiteError(`the site has changed since it was read: ${describeMismatch(mismatch)}`);
    await layFloor(operator, site.layout);
  }
  try {
    await site.prepare({ clear: ground === 'clear', initial });
  } catch (error) {
    if (!(error instanceof InputError) || ground === 'clear') throw error;
    if (ground === 'takeOver') throw new DamagedSiteError(error.message);
    const { x, y, z } = site.layout.origin;
    throw new InputError(
      ground === 'beside'
        ? `the next site, at ${x},${y},${z}, is not as the build needs it: make room there, or build it in a run of its own`
        : `${error.message}. mound run --repair takes the site as it stands`,
    );
  }
}

/**
 * For a mission that began on an earlier run of the embedded server. If that kept no world, or one that differs from
 * the journal, the confirmed blocks are laid.
 */
export async function restoreSite(task: WorldTask, operator: Operator): Promise<void> {
  const { mission, site, confirmedBlocks } = task;
  const progress = await progressOf(task);
  confirmedBlocks.advance(progress);
  const { changed } = confirmedBlocks.inProgress(progress);
  if ((await site.compare(confirmedBlocks.blocks)).every(changed)) return layFloor(operator, site.layout);
  await site.prepare({ clear: true, initial: confirmedBlocks.blocks });
  mission.publish({
    type: 'notice',
    kind: 'RECOVERY',
    text: 'the embedded server was lost, and a new one holds the confirmed blocks',
  });
}
