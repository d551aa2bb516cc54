import { Color, PlaneGeometry, type Material } from 'three';
import type { ModelFace } from '../blocks/model';
import { PATTERNS } from '../blocks/paints';
import { Batch } from './batch';
import { FACE_ATTRIBUTES } from './materials';

const NO_OCCLUSION = [0, 0, 0, 0];
const colours = new Map<string, Color>();
const toned = new Color();

/** The faces of blocks, as copies of one square. */
export class FaceBatch extends Batch {
  constructor(materials: readonly Material[], shadows: boolean) {
    super(new PlaneGeometry(), materials, { shadows, extras: FACE_ATTRIBUTES });
  }

  /** `seed`, from 0 to 255, makes a block a little lighter or darker than its neighbours, so that a wall reads as blocks. */
  pushFace(
    face: ModelFace,
    matrix: ArrayLike<number>,
    seed: number,
    corners: ArrayLike<number> = NO_OCCLUSION,
  ): number {
    if (!colours.has(face.colour)) colours.set(face.colour, new Color(face.colour));
    const index = this.push(matrix, toned.copy(colours.get(face.colour)!).multiplyScalar(0.9 + (0.16 * seed) / 255));
    this.values('corners').set(corners, 4 * index);
    this.values('rectangle').set(face.rectangle, 4 * index);
    const surface = this.values('surface');
    surface[2 * index] = PATTERNS.indexOf(face.pattern);
    surface[2 * index + 1] = seed;
    return index;
  }
}
