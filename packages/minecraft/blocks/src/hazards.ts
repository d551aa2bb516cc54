// Replaces blocks that, where they stand, would change themselves or wreck the build.
import type { Cell } from '@mound/model/core';
import { cached, type Block, type Layout } from './layout';
import { completesMob, harmlessHead, HEADS } from './mobs';
import { disarmRedstone } from './redstone';
import { isSolid } from './shapes';

/** Ice melts where a block's light is stronger than this. */
const MELTING_LIGHT = 11;

export function removeHazards(layout: Layout): void {
  disarmRedstone(layout);
  for (const head of layout.named(HEADS)) {
    if (!completesMob(head, (cell) => layout.at(cell)?.state.name)) continue;
    layout.replace(head, harmlessHead(head.state.name), 'would act on the build');
  }
  preventMelting(layout);
  for (const block of layout.named(/^(?:farmland|dirt_path)$/)) {
    const cover = layout.beside(block, 'up')?.state;
    if (cover && isSolid(cover, layout.game) && !cover.name.endsWith('_fence_gate')) {
      layout.replace(block, 'dirt', 'covered');
    }
  }
}

/** Whether a block that passes the test is at most `steps` steps along the axes from a cell. */
function near(layout: Layout, from: Cell, steps: number, test: (block: Block, distance: number) => boolean): boolean {
  for (let x = -steps; x <= steps; x++) {
    for (let y = Math.abs(x) - steps; y <= steps - Math.abs(x); y++) {
      const across = Math.abs(x) + Math.abs(y);
      for (let z = across - steps; z <= steps - across; z++) {
        const block = layout.at({ x: from.x + x, y: from.y + y, z: from.z + z });
        if (block && test(block, across + Math.abs(z))) return true;
      }
    }
  }
  return false;
}

function preventMelting(layout: Layout): void {
  const lightOf = cached(({ name, properties }: Block['state']) => {
    if (properties.lit === 'false') return 0;
    return Math.max(layout.game.lightOf(name), properties.lit === 'true' ? 15 : 0);
  });
  const ice = layout.named(/^ice$/);
  if (ice.length === 0 || ![...layout.blocks()].some(({ state }) => lightOf(state) > MELTING_LIGHT)) return;
  for (const block of ice) {
    if (near(layout, block, 15 - MELTING_LIGHT, ({ state }, distance) => lightOf(state) - distance >= MELTING_LIGHT)) {
      layout.replace(block, 'packed_ice', 'would act on the build');
    }
  }
}
