// Replaces blocks that, where they stand, would change themselves or wreck the build.
import { FACE_NAMES, neighbour, type Cell } from '@mound/model/core';
import { opposite } from './directions';
import { cached, type Block, type Layout } from './layout';
import { disarmRedstone } from './redstone';
import { isSolid } from './shapes';

/** Ice melts where a block's light is stronger than this. */
const MELTING_LIGHT = 11;

export function removeHazards(layout: Layout): void {
  disarmRedstone(layout);
  preventMobs(layout);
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

/** A head on a body of snow, iron or soul sand comes alive, whichever way up the body lies. */
function preventMobs(layout: Layout): void {
  const hasBody = (head: Block, material: RegExp, needsArms: boolean): boolean => {
    const isBody = (cell: Cell): boolean => material.test(layout.at(cell)?.state.name ?? '');
    return FACE_NAMES.some((down) => {
      const chest = neighbour(head, down);
      const across = FACE_NAMES.filter((face) => face !== down && face !== opposite(down));
      const hasArms = across.some((arm) => isBody(neighbour(chest, arm)) && isBody(neighbour(chest, opposite(arm))));
      return isBody(chest) && isBody(neighbour(chest, down)) && (hasArms || !needsArms);
    });
  };
  for (const head of layout.named(/^(?:carved_pumpkin|jack_o_lantern)$/)) {
    if (hasBody(head, /^snow_block$/, false) || hasBody(head, /^iron_block$/, true)) {
      layout.replace(head, 'pumpkin', 'would act on the build');
    }
  }
  for (const head of layout.named(/^wither_skeleton_/)) {
    if (hasBody(head, /^soul_(?:sand|soil)$/, true)) {
      layout.replace(head, head.state.name.replace('wither_', ''), 'would act on the build');
    }
  }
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
