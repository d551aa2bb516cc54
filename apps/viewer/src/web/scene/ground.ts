import type { Extent } from '@mound/model/core';
import { DataTexture, Group, LinearFilter, Mesh, MeshLambertMaterial, PlaneGeometry, RedFormat } from 'three';
import type { BufferGeometry, Material } from 'three';
import { RoundedBoxGeometry } from 'three/addons/geometries/RoundedBoxGeometry.js';
import { groundMaterial } from './materials';

/** How far the slab reaches beyond the border. */
export const SLAB_MARGIN = 0.45;

export const slabThickness = ({ width, depth }: Extent): number => 0.3 + Math.max(width, depth) / 60;

/** The grid, on a slab. The border is darker. */
export class Ground extends Group {
  private readonly occupied: DataTexture;

  constructor(site: Extent) {
    super();
    const { width, depth } = site;
    this.occupied = new DataTexture(new Uint8Array(width * depth), width, depth, RedFormat);
    this.occupied.magFilter = this.occupied.minFilter = LinearFilter;
    const grid = new Mesh(
      new PlaneGeometry(width, depth).rotateX(-Math.PI / 2),
      groundMaterial(this.occupied, width, depth),
    );
    const thickness = slabThickness(site);
    const slab = new Mesh(
      new RoundedBoxGeometry(width + 2 * SLAB_MARGIN, thickness, depth + 2 * SLAB_MARGIN, 2, thickness / 4),
      new MeshLambertMaterial({ color: '#36425b' }),
    );
    slab.position.y = -thickness * 0.55;
    // Drawn after the grid, which hides most of it, so that the depth test skips those pixels.
    slab.renderOrder = 1;
    grid.receiveShadow = slab.receiveShadow = true;
    this.add(grid, slab).position.set((width - 1) / 2, 0, (depth - 1) / 2);
  }

  /** Darkens the ground around the columns whose lowest cell is solid. */
  shade(isSolid: (x: number, y: number) => boolean): void {
    const { data, width } = this.occupied.image;
    const texels = data as Uint8Array;
    for (let at = 0; at < texels.length; at++) texels[at] = isSolid(at % width, Math.floor(at / width)) ? 255 : 0;
    this.occupied.needsUpdate = true;
  }

  release(): void {
    this.removeFromParent();
    this.occupied.dispose();
    for (const { geometry, material } of this.children as Mesh<BufferGeometry, Material>[]) {
      geometry.dispose();
      material.dispose();
    }
  }
}
