// Java Edition's Named Binary Tag format. prismarine-nbt has no limits and turns every byte of an array into a heap
// value, so a small file could exhaust memory there. Here an array is a view of the file's bytes.
import { InputError } from '@mound/model/core';
import { checkNesting, FILE_LIMITS, needHeap } from '../limits';

export enum TagType {
  End,
  Byte,
  Short,
  Int,
  Long,
  Float,
  Double,
  ByteArray,
  String,
  List,
  Compound,
  IntArray,
  LongArray,
}

/** An array of any width is its bytes. */
export type Tag = number | string | Buffer | Tag[] | Compound;

/** Tags by name. Each getter refuses a tag that is missing or of another type. */
export class Compound {
  readonly tags = new Map<string, Tag>();

  has(name: string): boolean {
    return this.tags.has(name);
  }

  number(name: string): number {
    return this.typed(name, 'a number', (tag) => typeof tag === 'number');
  }

  string(name: string): string {
    return this.typed(name, 'text', (tag) => typeof tag === 'string');
  }

  bytes(name: string): Buffer {
    return this.typed(name, 'an array', (tag) => Buffer.isBuffer(tag));
  }

  compound(name: string): Compound {
    return this.typed(name, 'a compound', (tag) => tag instanceof Compound);
  }

  list(name: string): Tag[] {
    return this.typed(name, 'a list', (tag) => Array.isArray(tag));
  }

  private typed<T extends Tag>(name: string, kind: string, is: (tag: Tag) => tag is T): T {
    const tag = this.tags.get(name);
    if (tag === undefined || !is(tag))
      throw damaged(`its tag ${name} is ${tag === undefined ? 'missing' : `not ${kind}`}`);
    return tag;
  }
}

export const damaged = (why: string): InputError => new InputError(`this schematic is damaged: ${why}`);

/** How often the parser asks whether the heap has room for as many tags again. */
const BATCH = 50_000;
const BYTES_PER_TAG = 300;

export function parseNbt(bytes: Buffer): Compound {
  let at = 0;
  let tags = 0;
  const take = (length: number): number => {
    if (length < 0 || at + length > bytes.length) throw damaged('it is cut short');
    return (at += length) - length;
  };
  const slice = (length: number): Buffer => bytes.subarray(take(length), at);
  const type = (): TagType => bytes[take(1)]!;
  const int = (): number => bytes.readInt32BE(take(4));
  const string = (): string => bytes.toString('utf8', take(bytes.readUInt16BE(take(2))), at);
  const checkCount = (count: number): void => {
    if (count > FILE_LIMITS.tags) throw new InputError(`it holds more than the limit of ${FILE_LIMITS.tags} NBT tags`);
  };

  const payload = (of: TagType, depth: number): Tag => {
    checkNesting(depth);
    checkCount(++tags);
    if (tags % BATCH === 0) needHeap(2 * BATCH * BYTES_PER_TAG);
    switch (of) {
      case TagType.Byte:
        return bytes.readInt8(take(1));
      case TagType.Short:
        return bytes.readInt16BE(take(2));
      case TagType.Int:
        return int();
      case TagType.Long:
        return Number(bytes.readBigInt64BE(take(8)));
      case TagType.Float:
        return bytes.readFloatBE(take(4));
      case TagType.Double:
        return bytes.readDoubleBE(take(8));
      case TagType.String:
        return string();
      case TagType.ByteArray:
        return slice(int());
      case TagType.IntArray:
        return slice(int() * 4);
      case TagType.LongArray:
        return slice(int() * 8);
      case TagType.List: {
        const [item, length] = [type(), Math.max(0, int())];
        if (length > bytes.length - at) throw damaged('it is cut short');
        checkCount(tags + length);
        if (length > BATCH) needHeap(length * 16);
        return Array.from({ length }, () => payload(item, depth + 1));
      }
      case TagType.Compound: {
        const compound = new Compound();
        for (let next = type(); next !== TagType.End; next = type())
          compound.tags.set(string(), payload(next, depth + 1));
        return compound;
      }
      default:
        throw damaged(`${of} is no type of NBT tag`);
    }
  };

  const root = type();
  string();
  return payload(root, 0) as Compound;
}
