// Encodes and decodes the protobuf `Message` envelope.
import { MoundError } from '@mound/model/core';
import { Enum, Root, Type } from 'protobufjs/light';
import { descriptor, type Bodies, type Rules } from './generated/schema';

/** The newest version of the protocol that this Mound knows. */
export const PROTOCOL_VERSION = 2;
const FIRST_VERSION = 1;

/** The oldest version of the protocol that can build under these rules. A mission's `Opening` is sent with it. */
export function versionFor(rules: Rules | undefined): number {
  return rules === 'VOXEL' ? 2 : FIRST_VERSION;
}

export type MessageType = keyof Bodies;
export type MessageOf<T extends MessageType> = T extends unknown ? { readonly type: T } & Bodies[T] : never;
/** A decoded message: plain data that survives JSON, with every field that is not optional. */
export type Message = MessageOf<MessageType>;
/** A message to send. A field that is left out takes its default. */
export type OutgoingMessage<T extends MessageType = MessageType> = T extends unknown
  ? { readonly type: T } & Partial<Bodies[T]>
  : never;

export class NewerVersionError extends MoundError {
  override name = 'NewerVersionError';

  constructor(version: number) {
    super(`it speaks protocol version ${version}, and this Mound knows none after ${PROTOCOL_VERSION}`);
  }
}

type Fields = Record<string, unknown>;

const envelope = Root.fromJSON(descriptor).resolveAll().lookupType('mound.v1.Message');

export function encode(outgoing: OutgoingMessage): Uint8Array {
  const version = outgoing.type === 'opening' ? versionFor(outgoing.rules) : FIRST_VERSION;
  return envelope.encode(envelope.fromObject({ version, [outgoing.type]: outgoing })).finish();
}

/** Returns `undefined` for malformed bytes, and throws a `NewerVersionError` for a newer protocol version. */
export function decode(bytes: Uint8Array): Message | undefined {
  let wire: Fields;
  try {
    wire = envelope.decode(bytes);
  } catch {
    return undefined;
  }
  const version = wire.version as number;
  const type = wire.body as MessageType | undefined;
  if (type === undefined || version < FIRST_VERSION) return undefined;
  if (version > PROTOCOL_VERSION) throw new NewerVersionError(version);
  return plain(envelope.fields[type]!.resolvedType as Type, wire[type] as Fields, { type }) as unknown as Message;
}

/** Unlike protobufjs's `toObject`, this fills in absent messages and unknown enum values, so the types hold. */
function plain(type: Type, wire: Fields, into: Fields): Fields {
  for (const { name, resolvedType, repeated, partOf } of type.fieldsArray) {
    const value = wire[name];
    if (partOf && !Object.hasOwn(wire, name)) continue;
    if (resolvedType instanceof Type) {
      into[name] = repeated
        ? (value as Fields[]).map((item) => plain(resolvedType, item, {}))
        : plain(resolvedType, (value ?? resolvedType.create()) as Fields, {});
    } else if (resolvedType instanceof Enum) {
      into[name] = resolvedType.valuesById[value as number] ?? resolvedType.valuesById[0];
    } else {
      into[name] = value;
    }
  }
  return into;
}
