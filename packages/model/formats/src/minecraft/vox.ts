// MagicaVoxel's `.vox`: models of coloured voxels, and a scene graph that places them. Its z points up.
import { nearestBlock } from '@mound/minecraft/blocks';
import { InputError } from '@mound/model/core';
import { checkNesting, FILE_LIMITS } from '../limits';
import { counted } from '../messages';
import { Volume } from './volume';
import { damagedVox, parseVox, type Model, type VoxFile } from './vox-chunks';

type Vector = readonly number[];

/** Takes a point p to `rows` · p + `offset`. */
interface Transform {
  readonly rows: readonly Vector[];
  readonly offset: Vector;
}

interface PlacedModel extends Transform {
  readonly model: Model;
}

/** The byte that stands for no rotation. */
const UNROTATED = 4;
const IDENTITY: Transform = { rows: rotationOf(UNROTATED), offset: [0, 0, 0] };
/** A scene graph may use a node many times, so a small file can describe a huge scene. */
const MOST_NODES = 100_000;

export function isVox(bytes: Buffer): boolean {
  return bytes.toString('latin1', 0, 4) === 'VOX ' && bytes[7] === 0;
}

export function readVox(bytes: Buffer): { volume: Volume; notes: string[] } {
  const file = parseVox(bytes);
  const hasScene = file.nodes.size > 0;
  // Without a scene graph, several models are the frames of an animation.
  const placed = hasScene ? placeModels(file) : file.models.slice(0, 1).map((model) => ({ ...IDENTITY, model }));
  const notes =
    !hasScene && file.models.length > 1 ? [`Read the first of ${counted(file.models.length, 'frame')}.`] : [];
  const count = placed.reduce((sum, { model }) => sum + model.voxels.length / 4, 0);
  if (count === 0) throw new InputError('this model holds no visible voxels');
  if (count > FILE_LIMITS.cells) {
    throw new InputError(`it has more than the limit of ${FILE_LIMITS.cells.toLocaleString('en')} voxels`);
  }

  const corners = placed.flatMap((one) => [
    cellOf(one, [0, 0, 0]),
    cellOf(
      one,
      one.model.size.map((side) => side - 1),
    ),
  ]);
  const bound = (pick: typeof Math.min): number[] =>
    corners.reduce((found, corner) => found.map((at, axis) => pick(at, corner[axis]!)));
  const [[left, front, bottom], [right, back, top]] = [bound(Math.min), bound(Math.max)];
  const volume = new Volume(right! - left! + 1, top! - bottom! + 1, back! - front! + 1);
  const ids: number[] = [];
  for (const one of placed) {
    // Its y points away from the viewer, which is north. The game's z points south.
    const indexOf = (voxel: Vector): number => {
      const [x, y, z] = cellOf(one, voxel);
      return volume.indexOf(x! - left!, z! - bottom!, back! - y!);
    };
    const origin = indexOf([0, 0, 0]);
    const [perX, perY, perZ] = IDENTITY.rows.map((step) => indexOf(step) - origin);
    const { voxels } = one.model;
    for (let at = 0; at < voxels.length; at += 4) {
      const colour = voxels[at + 3]!;
      if (colour === 0) continue;
      ids[colour] ??= volume.idOf(nearestBlock(file.colours[colour - 1]!));
      volume.cells[origin + voxels[at]! * perX! + voxels[at + 1]! * perY! + voxels[at + 2]! * perZ!] = ids[colour];
    }
  }
  return { volume, notes };
}

function placeModels({ nodes, models, hiddenLayers }: VoxFile): PlacedModel[] {
  const placed: PlacedModel[] = [];
  let visits = 0;
  const visit = (id: number, outer: Transform, depth: number): void => {
    checkNesting(depth);
    if (++visits > MOST_NODES) throw new InputError(`its scene has more than the limit of ${MOST_NODES} nodes`);
    const node = nodes.get(id);
    if (!node) throw damagedVox(`its scene lacks node ${id}`);
    if (node.hidden || hiddenLayers.has(node.layer ?? NaN)) return;
    const rows = rotationOf(node.rotation ?? UNROTATED);
    const inner = {
      rows: outer.rows.map((row) =>
        [0, 1, 2].map((axis) =>
          dot(
            row,
            rows.map((other) => other[axis]!),
          ),
        ),
      ),
      offset: apply(outer, node.offset ?? IDENTITY.offset),
    };
    for (const child of node.children) visit(child, inner, depth + 1);
    if (node.model === undefined) return;
    const model = models[node.model];
    if (!model) throw damagedVox(`its scene uses model ${node.model}, which it lacks`);
    if (model.voxels.length > 0) placed.push({ ...inner, model });
  };
  visit(0, IDENTITY, 0);
  return placed;
}

/** Two bits each give the column of the 1 in the first two rows, and three more bits the signs of the rows. */
function rotationOf(byte: number): Vector[] {
  const [first, second] = [byte & 3, (byte >> 2) & 3];
  if (first === second || first === 3 || second === 3) throw damagedVox(`${byte} is no rotation`);
  return [first, second, 3 - first - second].map((column, row) =>
    [0, 1, 2].map((axis) => (axis !== column ? 0 : byte & (16 << row) ? -1 : 1)),
  );
}

function dot(a: Vector, b: Vector): number {
  return a[0]! * b[0]! + a[1]! * b[1]! + a[2]! * b[2]!;
}

function apply({ rows, offset }: Transform, point: Vector): number[] {
  return rows.map((row, axis) => dot(row, point) + offset[axis]!);
}

/** A model turns about the corner of its middle voxel. */
function cellOf(placed: PlacedModel, voxel: Vector): number[] {
  const centre = voxel.map((at, axis) => at + 0.5 - Math.floor(placed.model.size[axis]! / 2));
  return apply(placed, centre).map(Math.floor);
}
