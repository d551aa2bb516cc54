// Finds the neighbour that holds each block that needs one, and replaces or removes the blocks that nothing holds.
import { FACE_NAMES, type BlockState } from '@mound/model/core';
import { opposite } from './directions';
import { spansOf } from './halves';
import { cached, type Block, type Layout } from './layout';
import { findStandIn } from './stand-ins';
import { falls, supportsOf, type Support } from './supports';

/**
 * Sets `needs`. A block is held only by one that is held already, so the needs form no cycle, and what rests on a
 * removed block is removed too.
 */
export function attachBlocks(layout: Layout): void {
  const supportsFor = cached(supportsOf);
  const passes = cached(({ face, test }: Support) =>
    cached((other: BlockState) => test(other, opposite(face), layout.game)),
  );
  const loose = new Set([...layout.blocks()].filter(({ state, first }) => !first && supportsFor(state)));
  const holds = (block: Block, support: Support): boolean => {
    const other = layout.beside(block, support.face);
    const state = layout.stateBeside(block, support.face);
    return state !== undefined && !(other && loose.has(other.first ?? other)) && passes(support)(state);
  };
  const secondHalf = (block: Block): Block[] => {
    const face = spansOf(block.state);
    return face ? [layout.beside(block, face)!] : [];
  };
  /** Attaches a block if it can be, and then all that was waiting for it. */
  const attach = (start: Block): void => {
    for (const queue = [start]; queue.length > 0; ) {
      const block = queue.pop()!;
      if (!loose.has(block)) continue;
      const supports = supportsFor(block.state);
      block.needs = supports?.find((support) => holds(block, support))?.face;
      if (supports && !block.needs) continue;
      loose.delete(block);
      for (const cell of [block, ...secondHalf(block)]) {
        queue.push(...FACE_NAMES.flatMap((face) => layout.beside(cell, face) ?? []));
      }
    }
  };

  for (const block of loose) attach(block);
  // From the bottom up, so that only the lowest block of a floating heap is replaced.
  for (const block of [...loose].filter(({ state }) => falls(state.name)).sort((a, b) => a.z - b.z)) {
    const standIn = loose.has(block) && findStandIn(block.state.name, layout.game)?.to;
    if (!standIn) continue;
    layout.replace(block, standIn, 'nothing holds it');
    attach(block);
  }
  for (const block of loose) {
    const { hanging } = block.state.properties;
    if (!hanging) continue;
    layout.setProperties(block, { hanging: String(hanging === 'false') });
    attach(block);
  }
  for (const block of loose) for (const half of [...secondHalf(block), block]) layout.remove(half, 'nothing holds it');
}
