import type { Face } from '@mound/model/core';

/** Clockwise, seen from above. */
export const SIDES: readonly Face[] = ['north', 'east', 'south', 'west'];

export function turned(side: Face, quarters: number): Face {
  return SIDES[(SIDES.indexOf(side) + quarters + 4) % 4]!;
}

export function opposite(face: Face): Face {
  if (face === 'up' || face === 'down') return face === 'up' ? 'down' : 'up';
  return turned(face, 2);
}
