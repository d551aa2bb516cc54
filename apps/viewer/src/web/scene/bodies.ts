// The agents' bodies. Each faces east, with its feet at the origin.
import { BoxGeometry, BufferAttribute, Color, CylinderGeometry, type BufferGeometry } from 'three';
import { RoundedBoxGeometry } from 'three/addons/geometries/RoundedBoxGeometry.js';
import { mergeGeometries } from 'three/addons/utils/BufferGeometryUtils.js';
import { COLOURS } from '../colours';

export interface Body {
  readonly shape: BufferGeometry;
  readonly height: number;
  /** Where the load rides, and the edge of a block there. */
  readonly rack: { readonly up: number; readonly behind: number; readonly edge: number };
  /** Where arms and legs are jointed, if it has any. `apart` is the distance to either side. */
  readonly limbs?: Readonly<Record<'shoulder' | 'hip', { readonly up: number; readonly apart: number }>>;
}

const DARK = '#1a1f2b';
const EYES = '#b8f4ff';

function part(shape: BufferGeometry, colour: string, x: number, up: number, side: number): BufferGeometry {
  const geometry = (shape.index ? shape.toNonIndexed() : shape).translate(x, up, side);
  const rgb = new Color(colour).toArray();
  const colours = Float32Array.from({ length: 3 * geometry.attributes.position!.count }, (_, at) => rgb[at % 3]!);
  return geometry.setAttribute('color', new BufferAttribute(colours, 3));
}

/** For height maps: one cell high, with one block on its deck. */
export function truck(): Body {
  const wheel = (): BufferGeometry => new CylinderGeometry(0.15, 0.15, 0.12, 10).rotateX(Math.PI / 2);
  const shape = mergeGeometries([
    part(new RoundedBoxGeometry(0.82, 0.27, 0.58, 1, 0.06), COLOURS.agent, 0, 0.235, 0),
    part(new RoundedBoxGeometry(0.27, 0.3, 0.48, 1, 0.07), '#ffffff', 0.29, 0.49, 0),
    part(new BoxGeometry(0.04, 0.15, 0.34), DARK, 0.415, 0.5, 0),
    ...[-1, 1].flatMap((side) => [
      part(new BoxGeometry(0.02, 0.07, 0.07), EYES, 0.435, 0.5, 0.085 * side),
      part(wheel(), DARK, 0.23, 0.15, 0.32 * side),
      part(wheel(), DARK, -0.23, 0.15, 0.32 * side),
    ]),
  ]);
  return { shape, height: 0.7, rack: { up: 0.37, behind: 0.13, edge: 0.52 } };
}

/** For voxel rules: two cells high, in a hard hat, with a rack on its back. */
export function walker(): Body {
  const shape = mergeGeometries([
    part(new RoundedBoxGeometry(0.38, 0.66, 0.56, 1, 0.08), COLOURS.agent, 0.02, 0.95, 0),
    part(new BoxGeometry(0.39, 0.07, 0.57), '#ffffff', 0.02, 0.9, 0),
    part(new RoundedBoxGeometry(0.48, 0.42, 0.52, 1, 0.1), '#ffffff', 0.04, 1.51, 0),
    part(new RoundedBoxGeometry(0.5, 0.2, 0.54, 1, 0.09), COLOURS.agent, 0.04, 1.75, 0),
    part(new BoxGeometry(0.62, 0.04, 0.56), COLOURS.agent, 0.09, 1.67, 0),
    part(new BoxGeometry(0.04, 0.18, 0.38), DARK, 0.27, 1.51, 0),
    part(new BoxGeometry(0.34, 0.05, 0.4), DARK, -0.32, 0.695, 0),
    ...[-1, 1].map((side) => part(new BoxGeometry(0.02, 0.08, 0.08), EYES, 0.29, 1.51, 0.095 * side)),
  ]);
  const limbs = { shoulder: { up: 1.2, apart: 0.35 }, hip: { up: 0.66, apart: 0.15 } };
  return { shape, height: 1.85, rack: { up: 0.72, behind: 0.35, edge: 0.3 }, limbs };
}
