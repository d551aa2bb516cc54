// Encodes and decodes NATS payloads with a given copy of the .proto files.
import { join } from 'node:path';
import { Root } from 'protobufjs';

/** The parts of `mound.v1.Message` that the tests read. */
export interface Message {
  readonly version: number;
  /** The name of the field that is set. */
  readonly body?: string;
  readonly report?: { readonly agent: number; readonly index: number };
  readonly progress?: {
    readonly state: string;
    readonly confirmed: readonly number[];
    readonly verdict?: { readonly mismatches: number };
  };
}

export function loadProto(folder: string, files = ['mound/v1/message.proto']): Root {
  const root = new Root();
  root.resolvePath = (_origin, target) => join(folder, target);
  root.loadSync(files).resolveAll();
  return root;
}

export function codecOf(folder: string): { decode(bytes: Uint8Array): Message; encode(body: object): Uint8Array } {
  const type = loadProto(folder).lookupType('mound.v1.Message');
  return {
    decode: (bytes) => type.toObject(type.decode(bytes), { enums: String, defaults: true, oneofs: true }) as Message,
    encode: (body) => type.encode(type.fromObject({ version: 1, ...body })).finish(),
  };
}
