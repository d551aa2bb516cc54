// Converts between the core's faces and the protocol's.
import type { Face } from '@mound/model/core';
import type { Face as WireFace } from './generated/schema';

export function packFace(face: Face | undefined): WireFace {
  return (face?.toUpperCase() ?? 'NO_FACE') as WireFace;
}

export function unpackFace(face: WireFace | undefined): Face | undefined {
  return face === 'NO_FACE' ? undefined : (face?.toLowerCase() as Face | undefined);
}
