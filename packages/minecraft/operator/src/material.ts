import { InputError } from '@mound/model/core';

/** Names reach game commands, so nothing but an identifier passes. */
export function checkMaterial(name: string): string {
  if (!/^[a-z0-9_]{1,64}$/.test(name)) throw new InputError(`${JSON.stringify(name)} is no block name`);
  return name;
}
