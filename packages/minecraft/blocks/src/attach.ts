// Finds the neighbour that holds each block that needs one, and replaces or removes the blocks that nothing holds.
import { FACE_NAMES, type BlockState, type Face } from '@mound/model/core';
import { opposite, SIDES } from './directions';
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
    cached((other: BlockState) => test(withoutCorner(other), opposite(face), layout.game)),
  );
  const loose = new Set([...layout.blocks()].filter(({ state, first }) => !first && supportsFor(state)));
  const holds = (block: Block, support: Support): boolean => {
    const other = layout.beside(block, support.face);
    const state = layout.stateBeside(block, support.face);
    if (state === undefined || (other && loose.has(other.first ?? other)) || !passes(support)(state)) return false;
    if (other?.state.name !== 'vine' || block.state.name !== 'vine') return true;
    const wall = wallOf(other);
    return wall !== undefined && block.state.properties[wall] === 'true';
  };
  /** Of a vine's faces, only the one that holds it is sure to be there while the walls are being built. */
  const wallOf = (vine: Block): Face | undefined => {
    if (vine.needs !== 'up') return vine.needs;
    const above = layout.beside(vine, 'up');
    return above?.state.name === 'vine' ? wallOf(above) : undefined;
  };
  const secondHalf = (block: Block): Block[] => {
    const face = spansOf(block.state);
    return face ? [layout.beside(block, face)!] : [];
  };
  /** Attaches a block if it can be, and then all that was waiting for it. */
  const attach = (start: Block): void => {
    for (const queue = [start]; queue.length > 0;) {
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
    const other = otherWays(block.state)
      .map((state) => layout.intern(state))
      .find((state) => supportsFor(state)!.some((support) => holds(block, support)));
    if (!other) continue;
    if (other.name !== block.state.name) block.reason = 'nothing holds it';
    block.state = other;
    attach(block);
  }
  for (const block of loose) for (const half of [...secondHalf(block), block]) layout.remove(half, 'nothing holds it');
}

/** Stairs turn a corner only once the stairs beside them are there, which may be later than what they are to hold. */
function withoutCorner(state: BlockState): BlockState {
  return state.name.endsWith('_stairs') ? { ...state, properties: { ...state.properties, shape: 'straight' } } : state;
}

/** A lantern may stand instead of hanging, or the reverse, and a torch with no floor may go on a wall. */
function otherWays({ name, properties }: BlockState): BlockState[] {
  if (properties.hanging) return [{ name, properties: { hanging: String(properties.hanging === 'false') } }];
  if (!/^(?:soul_|redstone_|copper_)?torch$/.test(name)) return [];
  return SIDES.map((facing) => ({ name: name.replace('torch', 'wall_torch'), properties: { ...properties, facing } }));
}
