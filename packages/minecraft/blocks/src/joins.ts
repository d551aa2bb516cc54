// Derives what files from before 1.13 (`old`), or without properties, do not store:
// the shapes of stairs, and the joins of fences, panes and walls.
import type { BlockState, Face } from '@mound/model/core';
import { opposite, SIDES, turned } from './directions';
import type { Block, Layout } from './layout';
import { isSturdy } from './shapes';

export function deriveJoins(layout: Layout, old: boolean): void {
  const lacking = (pattern: RegExp): Block[] => layout.named(pattern).filter(({ isBare }) => old || isBare);
  for (const block of lacking(/_stairs$/)) layout.setProperties(block, { shape: stairShape(layout, block) });
  for (const block of lacking(/_fence$|_pane$|_wall$|_bars$/)) {
    const joined = SIDES.map((side) => joins(layout, block, side));
    const [yes, no] = block.state.name.endsWith('_wall') ? ['low', 'none'] : ['true', 'false'];
    const isStraight = joined[0] === joined[2] && joined[1] === joined[3] && joined[0] !== joined[1];
    layout.setProperties(block, {
      ...Object.fromEntries(SIDES.map((side, index) => [side, joined[index] ? yes : no])),
      up: String(!isStraight || layout.beside(block, 'up') !== undefined),
    });
  }
}

/** Stairs turn a corner where they meet crosswise stairs, unless that would break a straight run. */
function stairShape(layout: Layout, block: Block): string {
  const facing = block.state.properties.facing as Face;
  const facingAt = (side: Face): Face | undefined => {
    const other = layout.beside(block, side)?.state;
    const isLevel = other?.name.endsWith('_stairs') && other.properties.half === block.state.properties.half;
    return isLevel ? (other!.properties.facing as Face) : undefined;
  };
  for (const corner of ['outer', 'inner']) {
    const other = facingAt(corner === 'outer' ? facing : opposite(facing));
    if (!other || other === facing || other === opposite(facing)) continue;
    if (facingAt(corner === 'outer' ? opposite(other) : other) === facing) continue;
    return `${corner}_${other === turned(facing, -1) ? 'left' : 'right'}`;
  }
  return 'straight';
}

const NEVER_JOINED = /pumpkin$|^jack_o_lantern$|^melon$|shulker_box$|^barrier$/;

function joins(layout: Layout, block: Block, side: Face): boolean {
  const other = layout.beside(block, side)?.state;
  if (!other) return false;
  if (other.name.endsWith('_fence_gate')) {
    const isAcross = [1, -1].some((quarters) => turned(side, quarters) === other.properties.facing);
    return isAcross && /_fence$|_wall$/.test(block.state.name);
  }
  if (familyOf(other) === familyOf(block.state)) return true;
  return !NEVER_JOINED.test(other.name) && isSturdy(other, opposite(side), 'full', layout.game);
}

/** Blocks of one family join each other. */
function familyOf({ name }: BlockState): string {
  if (/_pane$|_wall$|_bars$/.test(name)) return 'wall';
  return name.endsWith('_fence') && name !== 'nether_brick_fence' ? 'fence' : name;
}
