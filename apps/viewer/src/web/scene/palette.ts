import { DEFAULT_MATERIAL, type Instance } from '@mound/model/core';
import { SCAFFOLDING } from '@mound/viewing/playback';
import { Color } from 'three';
import { colourOf, COLOURS } from '../colours';

/** The colour of each look. */
export type Palette = (look: number) => Color;

export function paletteOf({ materials }: Instance): Palette {
  const colours = (materials?.palette ?? [DEFAULT_MATERIAL]).map((name) => new Color(colourOf(name)));
  const scaffolding = new Color(COLOURS.scaffolding).multiplyScalar(0.8);
  return (look) => (look === SCAFFOLDING ? scaffolding : colours[look]!);
}
