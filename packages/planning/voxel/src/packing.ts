// Trips as one typed array, which passes between threads without being copied.
import { ACTION_TYPES, FACE_NAMES, SCAFFOLDING, type VoxelAction } from '@mound/model/core';

/** The numbers of an action: type, start, end, x, y, z, the block or the load, and the face. */
export const ACTION_LENGTH = 8;

export function pack(trips: readonly (readonly VoxelAction[])[]): Float64Array<ArrayBuffer> {
  const actions = trips.flat();
  const packed = new Float64Array(actions.length * ACTION_LENGTH);
  actions.forEach((action, index) => {
    const at = index * ACTION_LENGTH;
    packed.set([ACTION_TYPES.indexOf(action.type), action.start, action.end], at);
    if (action.type === 'enter') packed.set([action.x, action.y, 0, action.carrying], at + 3);
    else if ('x' in action) packed.set([action.x, action.y, action.z], at + 3);
    if (action.type === 'deliver')
      packed.set([action.block ?? SCAFFOLDING, FACE_NAMES.indexOf(action.against)], at + 6);
  });
  return packed;
}

export function unpack(packed: Float64Array): VoxelAction[][] {
  const trips: VoxelAction[][] = [];
  for (let at = 0; at < packed.length; at += ACTION_LENGTH) {
    const action = actionAt(packed, at);
    if (action.type === 'enter') trips.push([]);
    trips.at(-1)!.push(action);
  }
  return trips;
}

function actionAt(packed: Float64Array, at: number): VoxelAction {
  const type = ACTION_TYPES[packed[at]!]!;
  const [start, end] = [packed[at + 1]!, packed[at + 2]!];
  if (type === 'wait' || type === 'leave') return { type, start, end };
  // `| 0` makes small integers of them, which take less memory than floating-point numbers.
  const [x, y, z, block] = [packed[at + 3]! | 0, packed[at + 4]! | 0, packed[at + 5]! | 0, packed[at + 6]! | 0];
  if (type === 'enter') return { type, start, end, x, y, carrying: block };
  if (type !== 'deliver') return { type, start, end, x, y, z };
  const against = FACE_NAMES[packed[at + 7]!]!;
  return block === SCAFFOLDING ? { type, start, end, x, y, z, against } : { type, start, end, x, y, z, block, against };
}
