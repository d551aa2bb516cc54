// Finds the faces of a site that can be seen, and after a change only the cells whose faces differ.
import { cellKey, FACES, type Cell } from '@mound/model/core';
import { CellGrid } from '@mound/viewing/playback';
import { hides, SIDES, type Model, type ModelFace } from './model';
import type { ModelLibrary } from './model-library';

const SELF_AND_NEIGHBOURS = [{ x: 0, y: 0, z: 0 }, ...Object.values(FACES)];
const AROUND = [-1, 0, 1].flatMap((x) => [-1, 0, 1].flatMap((y) => [-1, 0, 1].map((z) => ({ x, y, z }))));

export class Surface {
  /** The id of each cell's model. */
  private readonly ids: CellGrid;

  /** Only the lowest `levels` are drawn. */
  constructor(
    private readonly cells: CellGrid,
    private readonly library: ModelLibrary,
    private levels: number,
  ) {
    this.ids = new CellGrid(cells.extent);
    cells.forEach((x, y, z) => this.ids.set(x, y, z, library.idAt(cells, x, y, z)));
  }

  modelAt(x: number, y: number, z: number): Model | undefined {
    return z < this.levels ? this.library.models[this.ids.get(x, y, z)] : undefined;
  }

  shows(cells: CellGrid, library: ModelLibrary, levels: number): boolean {
    return cells === this.cells && library === this.library && levels === this.levels;
  }

  /** Whether a solid block is hidden by others on every side, as most of a large structure are. */
  isEnclosed(x: number, y: number, z: number): boolean {
    return (
      this.isSolid(x, y, z) &&
      this.isSolid(x, y, z + 1) &&
      this.isSolid(x - 1, y, z) &&
      this.isSolid(x + 1, y, z) &&
      this.isSolid(x, y - 1, z) &&
      this.isSolid(x, y + 1, z) &&
      (z === 0 || this.isSolid(x, y, z - 1))
    );
  }

  isSolid(x: number, y: number, z: number): boolean {
    return this.modelAt(x, y, z)?.isSolid ?? false;
  }

  /** Takes note of cells that changed, and gives those to draw again. */
  update(changed: readonly Cell[]): Iterable<Cell> {
    const { cells, ids, library } = this;
    const stale = new Map<number, Cell>();
    for (const cell of changed) {
      for (const near of SELF_AND_NEIGHBOURS) {
        const [x, y, z] = [cell.x + near.x, cell.y + near.y, cell.z + near.z];
        const [old, id] = [ids.get(x, y, z), library.idAt(cells, x, y, z)];
        if (id === old) continue;
        ids.set(x, y, z, id);
        stale.set(cellKey(cells.extent, { x, y, z }), { x, y, z });
        // A solid block also shades the corners of those that it only touches by an edge.
        for (const offset of library.models[old]?.isSolid || library.models[id]?.isSolid
          ? AROUND
          : SELF_AND_NEIGHBOURS) {
          const other = { x: x + offset.x, y: y + offset.y, z: z + offset.z };
          if (ids.get(other.x, other.y, other.z) !== 0) stale.set(cellKey(cells.extent, other), other);
        }
      }
    }
    return stale.values();
  }

  /** Moves the cut, and gives the cells to draw again. */
  cut(levels: number): Cell[] {
    const [lowest, highest] = [Math.min(levels, this.levels) - 1, Math.max(levels, this.levels)];
    const stale: Cell[] = [];
    this.levels = levels;
    this.ids.forEach((x, y, z) => z >= lowest && z < highest && stale.push({ x, y, z }));
    return stale;
  }

  /** Glass hides only glass of its own kind. The floor hides what lies on it. */
  isHidden({ side, cover }: ModelFace, own: Model, { x, y, z }: Cell): boolean {
    if (side === undefined || !cover) return false;
    const normal = SIDES[side]![0];
    const other = this.modelAt(x + normal[0], y + normal[2], z + normal[1]);
    if (!other) return z + normal[1] < 0;
    return (
      other.isSolid ||
      ((!other.isClear || other.state.name === own.state.name) && hides(other.covers[side ^ 1]!, cover))
    );
  }

  /** Writes the ambient occlusion of a face's corners, each from 0 to 3. They count from the lower left, row by row. */
  occlusion({ side, cover }: ModelFace, { x, y, z }: Cell, corners: Float32Array): void {
    if (side === undefined) return void corners.fill(0);
    const [normal, right, upper] = SIDES[side]!;
    const out = cover ? 1 : 0;
    const solid = (across: number, along: number): number => {
      const level = z + out * normal[1] + along * upper[1];
      const model = this.modelAt(
        x + out * normal[0] + across * right[0],
        y + out * normal[2] + across * right[2] + along * upper[2],
        level,
      );
      return level < 0 || model?.isSolid ? 1 : 0;
    };
    for (let corner = 0; corner < 4; corner++) {
      const [across, along] = [corner & 1 ? 1 : -1, corner & 2 ? 1 : -1];
      const edges = solid(across, 0) + solid(0, along);
      corners[corner] = (edges === 2 ? 3 : edges + solid(across, along)) * (cover ? 1 : 0.6);
    }
  }
}
