// Finds room for a trial on a server, so that taking the trial away leaves the world as it was.
import { InputError } from '@mound/model/core';
import { WORLD } from '@mound/minecraft/common';
import { countBlocks } from './compare';
import { wholeBox, type Layout } from './layout';
import type { Operator } from './operator';
import { BuildSite } from './site';

/** The site of a layout, raised as far as it takes for its floor and all above it to be air. */
export async function findEmptySite(operator: Operator, layout: Layout): Promise<BuildSite> {
  const { origin } = layout;
  const mostRise = WORLD.top - wholeBox(layout).high.y;
  const probe = new BuildSite(operator, layout);
  try {
    await probe.isEmpty({ x: 0, y: 0, z: 0 });
    for (let rise = 0; rise <= mostRise; rise += 1 + (rise >> 1)) {
      const raised = { ...layout, origin: { ...origin, y: origin.y + rise } };
      if ((await countBlocks(operator, wholeBox(raised))) === 0) return new BuildSite(operator, raised);
    }
  } finally {
    await probe.release();
  }
  throw new InputError(`no air was found above ${origin.x},${origin.y},${origin.z}: choose another --origin`);
}
