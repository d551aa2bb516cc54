// Draws the placed blocks, and the rest of the target as a translucent ghost.
import { appearanceAt, SCAFFOLDING, type SiteState } from '@mound/viewing/playback';
import { Color, Group, MeshBasicMaterial, PlaneGeometry } from 'three';
import { Batch } from './batch';
import { eachFace, occlusion, SIDES, TOP } from './faces';
import { blockMaterial, ghostMaterial } from './materials';
import type { Palette } from './palette';

const MATRICES = SIDES.map(
  ([normal, right, upper]) => new Float32Array([...right, 0, ...upper, 0, ...normal, 0, 0, 0, 0, 1]),
);

function place(x: number, y: number, level: number, side: number): Float32Array {
  const matrix = MATRICES[side]!;
  matrix[12] = x + matrix[8]! / 2;
  matrix[13] = level + 0.5 + matrix[9]! / 2;
  matrix[14] = y + matrix[10]! / 2;
  return matrix;
}

/** Each block is a little lighter or darker than its neighbours, which makes a wall read as blocks. */
function tone(x: number, y: number, level: number): number {
  const mixed = Math.imul(
    Math.imul(x, 73_856_093) ^ Math.imul(y, 19_349_663) ^ Math.imul(level, 83_492_791),
    0x9e3779b1,
  );
  return 0.9 + 0.16 * ((mixed >>> 24) / 255);
}

export class Blocks extends Group {
  private readonly solid = new Batch(new PlaneGeometry(), [blockMaterial()], {
    shadows: true,
    extras: { corners: 4, striped: 1 },
  });
  // A depth pre-pass, so that only the ghost's nearest surface shows, and not the edges behind it.
  private readonly ghost = new Batch(new PlaneGeometry(), [
    new MeshBasicMaterial({ colorWrite: false, transparent: true, polygonOffset: true, polygonOffsetUnits: 2 }),
    ghostMaterial(),
  ]);

  constructor() {
    super();
    this.add(this.solid, this.ghost);
  }

  get overflowed(): boolean {
    return this.solid.overflowed || this.ghost.overflowed;
  }

  show(site: SiteState, target: SiteState | undefined, palette: Palette): void {
    const { solid, ghost } = this;
    const colour = new Color();
    solid.empty();
    eachFace(site, undefined, (x, y, level, side) => {
      const appearance =
        level < site.permanent[y * site.width + x]! ? appearanceAt(site.instance, x, y, level) : SCAFFOLDING;
      const face = solid.push(
        place(x, y, level, side),
        colour.copy(palette(appearance)).multiplyScalar(tone(x, y, level)),
      );
      solid.values('striped')[face] = Number(appearance === SCAFFOLDING);
      const corners = solid.values('corners');
      for (let corner = 0; corner < 4; corner++)
        corners[4 * face + corner] = occlusion(site, x, y, level, side, corner);
    });
    solid.commit();
    ghost.empty();
    if (target) eachFace(target, site.heights, (x, y, level, side) => ghost.push(place(x, y, level, side)));
    ghost.commit();
  }

  /** The height map that is drawn, read back from the faces on top. */
  measure({ width, depth }: SiteState): number[][] {
    const heights = Array.from({ length: depth }, () => new Array<number>(width).fill(0));
    const matrices = this.solid.values('matrix');
    for (let at = 0; at < 16 * this.solid.copies; at += 16) {
      if (matrices[at + 9] === SIDES[TOP]![0][1]) heights[matrices[at + 14]!]![matrices[at + 12]!] = matrices[at + 13]!;
    }
    return heights;
  }
}
