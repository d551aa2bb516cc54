import { DEFAULT_MATERIAL, type Instance } from '@mound/model/core';
import { SCAFFOLDING } from '@mound/viewing/playback';
import { Color } from 'three';
import { colourOf, COLOURS } from '../colours';

/** The colour of a block's appearance: an index into the instance's palette, or `SCAFFOLDING`. */
export type Palette = (appearance: number) => Color;

export function paletteOf({ materials }: Instance): Palette {
  const colours = (materials?.palette ?? [DEFAULT_MATERIAL]).map((name) => new Color(colourOf(name)));
  const scaffolding = new Color(COLOURS.scaffolding).multiplyScalar(0.8);
  return (appearance) => (appearance === SCAFFOLDING ? scaffolding : colours[appearance]!);
}
