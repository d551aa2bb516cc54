// Draws the placed blocks, and the rest of the target as a translucent ghost. A change redraws only the cells near it.
import { cellKey, type Cell } from '@mound/model/core';
import type { CellGrid } from '@mound/viewing/playback';
import { Group, MeshBasicMaterial } from 'three';
import type { ModelLibrary } from '../blocks/model-library';
import { Surface } from '../blocks/surface';
import { FaceBatch } from './face-batch';
import { blockMaterial, ghostMaterial } from './materials';

const matrix = new Float32Array(16);
const corners = new Float32Array(4);

function seedOf({ x, y, z }: Cell): number {
  return Math.imul(Math.imul(x, 73_856_093) ^ Math.imul(y, 19_349_663) ^ Math.imul(z, 83_492_791), 0x9e3779b1) >>> 24;
}

/** Faces that can be removed cell by cell. Cells are named by `cellKey`. */
class CellFaces extends FaceBatch {
  readonly indices = new Map<number, number[]>();
  private readonly owners: number[] = [];

  override empty(): void {
    super.empty();
    this.indices.clear();
  }

  drawCell(key: number, cell: Cell, surface: Surface, isShaded: boolean): void {
    const model = surface.modelAt(cell.x, cell.y, cell.z)!;
    const own: number[] = [];
    for (const face of model.faces) {
      if (surface.isHidden(face, model, cell)) continue;
      if (this.isFull) {
        this.overflowed = true;
        break;
      }
      matrix.set(face.matrix);
      matrix[12]! += cell.x;
      matrix[13]! += cell.z + 0.5;
      matrix[14]! += cell.y;
      if (isShaded) surface.occlusion(face, cell, corners);
      const index = this.pushFace(face, matrix, seedOf(cell), corners);
      this.owners[index] = key;
      own.push(index);
    }
    if (own.length > 0) this.indices.set(key, own);
  }

  eraseCell(key: number): void {
    const own = this.indices.get(key);
    while (own?.length) {
      const [index, last] = [own.pop()!, this.copies - 1];
      if (index !== last) {
        const moved = this.indices.get((this.owners[index] = this.owners[last]!))!;
        moved[moved.indexOf(last)] = index;
      }
      this.discard(index);
    }
    this.indices.delete(key);
  }
}

export class Blocks extends Group {
  private readonly solid = new CellFaces([blockMaterial()], true);
  private readonly clearFaces = new CellFaces([blockMaterial(true)], false);
  // A depth pre-pass, so that only the ghost's nearest surface shows, and not the edges behind it.
  private readonly ghost = new CellFaces(
    [
      new MeshBasicMaterial({ colorWrite: false, transparent: true, polygonOffset: true, polygonOffsetUnits: 2 }),
      ghostMaterial(),
    ],
    false,
  );
  private shown: { cells: CellGrid; built: Surface; wanted: Surface | undefined } | undefined;

  constructor() {
    super();
    // After the glass, which the ghost's pre-pass would hide.
    this.ghost.renderOrder = 1;
    this.add(this.solid, this.clearFaces, this.ghost);
  }

  get overflowed(): boolean {
    return this.batches.some(({ overflowed }) => overflowed);
  }

  private get batches(): CellFaces[] {
    return [this.solid, this.clearFaces, this.ghost];
  }

  /** Draws the lowest `levels` of a site afresh. Without a `target` there is no ghost. */
  show(cells: CellGrid, target: CellGrid | undefined, library: ModelLibrary, levels: number): void {
    const old = this.shown?.wanted;
    const built = new Surface(cells, library, levels);
    const wanted = target && (old?.shows(target, library, levels) ? old : new Surface(target, library, levels));
    this.shown = { cells, built, wanted };
    for (const batch of this.batches) batch.empty();
    cells.forEach((x, y, z) => built.isEnclosed(x, y, z) || this.drawBuilt({ x, y, z }));
    target?.forEach(
      (x, y, z) => cells.get(x, y, z) !== 0 || wanted!.isEnclosed(x, y, z) || this.drawGhost({ x, y, z }),
    );
    for (const batch of this.batches) batch.commit();
  }

  update(changed: readonly Cell[]): void {
    if (this.shown) this.redraw(this.shown.built.update(changed), changed);
  }

  cut(levels: number): void {
    if (this.shown) this.redraw(this.shown.built.cut(levels), this.shown.wanted?.cut(levels) ?? []);
  }

  isSolid(x: number, y: number, z: number): boolean {
    return this.shown?.built.isSolid(x, y, z) ?? false;
  }

  /** For each column, the level above the highest cell of which a face is drawn. */
  measure(): number[][] {
    const { width = 0, depth = 0 } = this.shown?.cells.extent ?? {};
    const heights = Array.from({ length: depth }, () => new Array<number>(width).fill(0));
    for (const key of [...this.solid.indices.keys(), ...this.clearFaces.indices.keys()]) {
      const row = heights[Math.floor(key / width) % depth]!;
      row[key % width] = Math.max(row[key % width]!, Math.floor(key / (width * depth)) + 1);
    }
    return heights;
  }

  private redraw(built: Iterable<Cell>, ghostly: Iterable<Cell>): void {
    for (const cell of built) this.drawBuilt(cell);
    for (const cell of ghostly) this.drawGhost(cell);
    for (const batch of this.batches) batch.commit();
  }

  private drawBuilt(cell: Cell): void {
    const { cells, built } = this.shown!;
    const key = cellKey(cells.extent, cell);
    this.solid.eraseCell(key);
    this.clearFaces.eraseCell(key);
    const model = built.modelAt(cell.x, cell.y, cell.z);
    if (model) (model.isClear ? this.clearFaces : this.solid).drawCell(key, cell, built, true);
  }

  private drawGhost(cell: Cell): void {
    const { cells, wanted } = this.shown!;
    const { x, y, z } = cell;
    const key = cellKey(cells.extent, cell);
    this.ghost.eraseCell(key);
    if (cells.get(x, y, z) === 0 && wanted?.modelAt(x, y, z)) this.ghost.drawCell(key, cell, wanted, false);
  }
}
