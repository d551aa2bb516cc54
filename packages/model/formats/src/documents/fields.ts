// Typed access to a parsed document. Each value knows its path, so that an error can be traced to its line.
import { InputError } from '@mound/model/core';
import { toNumber } from '../numbers';
import { normaliseName, showValue, unknownName } from '../messages';

export type Path = readonly (string | number)[];

export class FieldError extends InputError {
  constructor(
    message: string,
    readonly path: Path,
    readonly atKey = false,
  ) {
    super(message);
  }
}

export const isMap = (value: unknown): value is Record<string, unknown> =>
  typeof value === 'object' && value !== null && !Array.isArray(value);

export class Field {
  constructor(
    readonly value: unknown,
    readonly path: Path = [],
  ) {}

  private get name(): string {
    return this.path.findLast((step) => typeof step === 'string') ?? 'the file';
  }

  at(step: string | number): Field {
    return new Field((this.value as Record<string | number, unknown>)[step], [...this.path, step]);
  }

  refuse(why: string): never {
    throw new FieldError(why, this.path);
  }

  expected(what: string): never {
    return this.refuse(`${this.name} must be ${what}, not ${showValue(this.value)}`);
  }

  /** Reads the value with a function that knows nothing of paths. */
  read<T>(reader: (value: unknown) => T): T {
    try {
      return reader(this.value);
    } catch (error) {
      if (error instanceof InputError) this.refuse(error.message);
      throw error;
    }
  }

  /** A map's entries, by names that are matched in any case. Other keys are refused, unless they are to be ignored. */
  entries<Name extends string>(names: readonly Name[], others?: 'ignore'): { [name in Name]?: Field } {
    if (!isMap(this.value)) return this.expected('a map of keys and values');
    const found: { [name in Name]?: Field } = {};
    for (const key of Object.keys(this.value)) {
      const name = names.find((known) => normaliseName(known) === normaliseName(key));
      const path = [...this.path, key];
      if (!name && !others) throw new FieldError(unknownName('key', key, names), path, true);
      if (name && found[name]) throw new FieldError(`${name} is given twice`, path, true);
      if (name) found[name] = this.at(key);
    }
    return found;
  }

  /** YAML reads a key with no items under it as null. */
  list(): unknown[] {
    if (this.value === null) return [];
    return Array.isArray(this.value) ? this.value : this.expected('a list');
  }

  text(): string {
    return typeof this.value === 'string' || typeof this.value === 'number'
      ? String(this.value)
      : this.expected('text');
  }

  whole(least: number, most = Infinity): number {
    const value = toNumber(this.value);
    if (Number.isInteger(value) && value >= least && value <= most) return value;
    return this.expected(`a whole number ${most < Infinity ? `from ${least} to ${most}` : `of ${least} or more`}`);
  }

  choice<Choice extends string>(choices: readonly Choice[]): Choice {
    return (
      choices.find((choice) => normaliseName(choice) === normaliseName(this.text())) ??
      this.expected(choices.join(' or '))
    );
  }

  /** Refuses any version but the given one, and one beyond the newest by name. */
  version(known: number, kind: string, newest = known): void {
    const version = toNumber(this.value);
    if (version > newest)
      this.refuse(`this is ${kind} of version ${version}, and Mound reads version ${newest}: update Mound`);
    if (version !== known) this.expected(String(known));
  }
}
