// Players and mobs as others see them.
import type { Position } from '@mound/minecraft/common';
import { data } from './data';
import type { Body } from './rules';

export interface Entity {
  readonly id: number;
  readonly uuid: string;
  readonly type: string;
  feet: Position;
}

type Packet = [name: string, fields: object];

/** A short move is sent in these parts of a block, as a 16-bit number. */
const STEPS_PER_BLOCK = 4096;
const AT_REST = { dx: 0, dy: 0, dz: 0, velocity: { x: 0, y: 0, z: 0 }, yaw: 0, pitch: 0, headPitch: 0 };

let entities = 0;
export const newEntityId = (): number => ++entities;

export function appear({ id, uuid, type, feet }: Entity): Packet {
  const kind = { type: data.entitiesByName[type]!.id, objectData: 0 };
  return ['spawn_entity', { entityId: id, objectUUID: uuid, ...kind, ...feet, ...AT_REST }];
}

export function movement(entityId: number, from: Position, to: Position, onGround: boolean): Packet {
  const steps = (axis: keyof Position): number =>
    Math.floor(to[axis] * STEPS_PER_BLOCK) - Math.floor(from[axis] * STEPS_PER_BLOCK);
  const short = { dX: steps('x'), dY: steps('y'), dZ: steps('z') };
  if (Object.values(short).every((count) => Math.abs(count) < 2 ** 15)) {
    return ['rel_entity_move', { entityId, ...short, onGround }];
  }
  const name = data.version['<']('1.21.2') ? 'entity_teleport' : 'sync_entity_position';
  return [name, { entityId, ...to, ...AT_REST, onGround }];
}

export function bodyOf({ type, feet }: Entity): Body {
  const { width, height } = data.entitiesByName[type]!;
  return { feet, width: width!, height: height! };
}
