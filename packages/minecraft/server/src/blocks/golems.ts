// A pumpkin that is placed on the right body, lying in any direction, becomes a golem.
import { axisOf, beyond, DIRECTIONS, opposite, SINCE, type Position } from '@mound/minecraft/common';
import { version } from '../version';
import { isAir, type Blocks } from './states';

/** The blocks that vanish when the one at `head` has been placed: none, unless it completes a golem. */
export function golemAt(blocks: Blocks, head: Position): Position[] {
  const are = (pattern: RegExp, ...parts: Position[]): boolean =>
    parts.every((at) => pattern.test(blocks.get(at).name));
  if (!are(/^(carved_pumpkin|jack_o_lantern)$/, head)) return [];
  for (const down of DIRECTIONS) {
    const chest = beyond(head, down);
    const legs = beyond(chest, down);
    if (are(/^snow_block$/, chest, legs)) return [head, chest, legs];
    for (const side of DIRECTIONS.filter((face) => axisOf(face) !== axisOf(down))) {
      const beside = (at: Position): Position[] => [beyond(at, side), beyond(at, opposite(side))];
      const isFree = [head, legs].flatMap(beside).every((at) => isAir(blocks.get(at)));
      if (isFree && are(/^iron_block$/, chest, legs, ...beside(chest))) return [head, chest, legs, ...beside(chest)];
    }
    const isCopper = are(/^(waxed_)?(copper_block|(exposed|weathered|oxidized)_copper)$/, chest);
    if (isCopper && version.protocol >= SINCE.copperGolem) return [head, chest];
  }
  return [];
}
