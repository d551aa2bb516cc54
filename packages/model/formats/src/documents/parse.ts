// Parses JSON and YAML, and finds the line and column of a value for error messages.
import { InputError, messageOf } from '@mound/model/core';
import type * as Yaml from 'yaml';
import { checkNesting, FILE_LIMITS, MB, needHeap } from '../limits';
import { placeOf } from '../messages';
import type { Path } from './fields';
import { foldLongLists, unfold, type Folded } from './folding';

/** Above this size, speed matters more than the place of an error. */
const SMALL = MB / 4;
/** Python writes a repeated row as an alias. */
const MOST_ALIASES = 2 * FILE_LIMITS.side;

const isJson = (text: string): boolean => /^(\s|\/\/.*\n)*([{[]|\/\*)/.test(text.slice(0, 4096));

export async function parseDocument(text: string): Promise<unknown> {
  const { values, containers, keys } = countTokens(text);
  needHeap(values * 16 + containers * 128 + text.length);
  if (isJson(text)) {
    try {
      const value: unknown = JSON.parse(text);
      // JSON.parse keeps the last of two equal keys in silence. The YAML parser names them.
      if (text.length > SMALL || countKeys(value) === keys) return value;
    } catch (error) {
      if (text.length > FILE_LIMITS.yamlBytes) throw brokenJson(text, error);
    }
  }
  const source = text.length > SMALL ? foldLongLists(text) : { text, tags: [] };
  if (source.text.length > FILE_LIMITS.yamlBytes) {
    throw new InputError(`it holds more than the limit of ${FILE_LIMITS.yamlBytes / MB} MB of YAML: save it as JSON`);
  }
  needHeap(source.text.length * 400);
  const document = await parseYaml(source);
  const [error] = document.errors;
  if (error) {
    const why = error.code === 'MULTIPLE_DOCS' ? 'a second document starts here' : error.message;
    const place = source.text === text ? `${placeOf(text, error.pos[0])}: ` : '';
    throw new InputError(`${place}this is no valid ${isJson(text) ? 'JSON' : 'YAML'}: ${why}`);
  }
  let value: unknown;
  try {
    value = document.toJS({ maxAliasCount: MOST_ALIASES });
  } catch (cause) {
    throw new InputError(`its YAML aliases cannot be resolved: ${messageOf(cause)}`);
  }
  return unfold(value);
}

/** Where a path leads in the text: to its key, if the key is what is wrong. */
export async function locate(text: string, path: Path, atKey: boolean): Promise<string | undefined> {
  if (text.length > SMALL) return undefined;
  const { isMap, isNode, isScalar, isSeq } = await import('yaml');
  let node: unknown = (await parseYaml({ text, tags: [] })).contents;
  for (const [index, step] of path.entries()) {
    const pair = isMap(node) ? node.items.find(({ key }) => isScalar(key) && String(key.value) === step) : undefined;
    const next = isSeq(node)
      ? node.items[step as number]
      : atKey && index === path.length - 1
        ? pair?.key
        : pair?.value;
    if (!isNode(next)) break;
    node = next;
  }
  return isNode(node) && node.range ? placeOf(text, node.range[0]) : undefined;
}

/** YAML is a superset of JSON that also accepts trailing commas, bare keys and single quotes. */
async function parseYaml({ text, tags }: Folded): Promise<Yaml.Document.Parsed> {
  checkNesting(/(- ){65}/.test(text) ? Infinity : 0);
  const blank = (match: string): string => (match.startsWith('"') ? match : match.replace(/[^\n]/g, ' '));
  const source = isJson(text) ? text.replace(/"(?:[^"\\\n]|\\.){0,1000}"|\/\/.*|\/\*[^]*?(?:\*\/|$)|\t/g, blank) : text;
  const { parseDocument } = await import('yaml');
  // The search for equal keys takes quadratic time.
  const uniqueKeys = text.length < SMALL;
  const options = { prettyErrors: false, merge: true, logLevel: 'error', customTags: tags, uniqueKeys } as const;
  return parseDocument(source.replaceAll('\u00a0', ' '), options);
}

/** Counts what a parser would have to build, and refuses deep nesting before one is started. */
function countTokens(text: string): { values: number; containers: number; keys: number } {
  let [values, containers, keys, depth] = [0, 0, 0, 0];
  for (let at = 0; at < text.length; at++) {
    switch (text[at]) {
      case '"':
        for (at++; at < text.length && text[at] !== '"' && text[at] !== '\n'; at++) if (text[at] === '\\') at++;
        break;
      case '[':
      case '{':
        containers++;
        checkNesting(++depth);
        break;
      case ']':
      case '}':
        depth = Math.max(0, depth - 1);
        break;
      case ',':
        values++;
        break;
      case ':':
        keys++;
        break;
      default:
    }
  }
  return { values, containers, keys };
}

function countKeys(value: unknown): number {
  if (typeof value !== 'object' || value === null) return 0;
  const children = Object.values(value);
  return children.reduce<number>((sum, child) => sum + countKeys(child), Array.isArray(value) ? 0 : children.length);
}

function brokenJson(text: string, error: unknown): InputError {
  const [, why, position] = /^(.*?)(?: in JSON at position (\d+).*)?$/s.exec(messageOf(error))!;
  const place = position === undefined ? '' : `${placeOf(text, Number(position))}: `;
  return new InputError(`${place}this is no valid JSON, or it is cut short: ${why}`);
}
