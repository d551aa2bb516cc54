// An interface is described as a set of facts, each one line of text, such as "plan --out has the short form -o".
// A later version is compatible if it still has every fact: an addition makes new ones, and a removal or a change
// loses old ones.
import type { Release } from '../releases';
import type { Workspace } from '../workspace';

/** Lists the facts of the workspace's copy of Mound. Any input files come from the release's fixtures. */
export type Probe = (workspace: Workspace, release: Release) => Promise<string[]>;

/** The path and type of each field of a JSON value, down to `depth` levels. */
export function fieldsOf(label: string, value: unknown, depth = Infinity, path = '$'): string[] {
  const type = value === null ? 'null' : Array.isArray(value) ? 'array' : typeof value;
  const children = depth > 0 && typeof value === 'object' && value !== null ? Object.entries(value) : [];
  return [
    `${label}: ${path} is ${type}`,
    ...children.flatMap(([key, child]) =>
      fieldsOf(label, child, depth - 1, type === 'array' ? `${path}[]` : `${path}.${key}`),
    ),
  ];
}

export const linesOf = (text: string): string[] => text.split('\n').filter(Boolean);
