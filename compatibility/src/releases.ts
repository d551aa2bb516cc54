// Where the pinned releases are: one folder of fixtures for each.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';

export const COMPATIBILITY = join(__dirname, '..');
export const FIXTURES = join(COMPATIBILITY, 'fixtures');

export class Release {
  constructor(
    readonly name: string,
    readonly folder = join(FIXTURES, name),
  ) {}

  path(...parts: string[]): string {
    return join(this.folder, ...parts);
  }

  text(file: string): string {
    return readFileSync(this.path(file), 'utf8');
  }

  json<T>(file: string): T {
    return JSON.parse(this.text(file)) as T;
  }
}

/** As rows for `describe.each`. */
export function pinnedReleases(): [name: string, release: Release][] {
  return readdirSync(FIXTURES).map((name) => [name, new Release(name)]);
}
