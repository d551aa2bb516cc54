// Detects a file's format and calls its reader. The content decides; the extension only breaks ties.
import { InputError } from '@mound/model/core';
import { readDocument } from './documents/read';
import type { ParsedFile } from './parsed-file';
import { readSchematic } from './minecraft/read';
import { isVox } from './minecraft/vox';
import { showValue } from './messages';
import type { ReadOptions } from './options';
import { decodeText, isLegacyText, wideEncoding } from './text/decode';
import { readDzn } from './text/dzn';
import { readTable } from './text/table';

const UNSUPPORTED: readonly (readonly [start: RegExp, advice: string])[] = [
  [/^504b0304/, 'it is a zip archive or a spreadsheet: unpack it, or save the sheet as CSV'],
  [/^d0cf11e0/, 'it is an Office file: save the sheet as CSV'],
  [/^934e554d5059/, 'it is a binary numpy array: write it with numpy.savetxt'],
  [/^(89504e47|ffd8ff|47494638)/, 'it is an image, not a height map or a schematic'],
  [/^0a0000030e00666f726d6174/, 'it is a Bedrock Edition structure: convert it to .schem first'],
];

/** Enough of a text to tell its format. */
const HEAD = 65_536;

export async function parseFile(bytes: Buffer, options: ReadOptions): Promise<ParsedFile> {
  const magic = bytes.toString('hex', 0, 16);
  const unsupported = UNSUPPORTED.find(([start]) => start.test(magic));
  if (unsupported) throw new InputError(unsupported[1]);
  const extension = /\.(\w+)$/.exec(options.fileName ?? '')?.[1]?.toLowerCase() ?? '';
  if (isVox(bytes) || (magic.startsWith('0a00') && !wideEncoding(bytes))) return readSchematic(bytes, options);

  const text = unfence(decodeText(bytes));
  const head = text.slice(0, HEAD);
  if (!/\S/.test(text)) throw new InputError('it is empty');
  if (/[^\P{Cc}\s\x80-\x9f]/u.test(head)) {
    const wanted = ['schem', 'schematic', 'litematic', 'nbt'].includes(extension) ? 'no NBT data' : 'no known format';
    throw new InputError(`it is binary, but holds ${wanted}`);
  }
  const content = head.replace(/^[ \t]*(#|%|\/\/).*/gm, '').trimStart();
  if (/(^|;)[ \t]*building\s*=/im.test(content) || (extension === 'dzn' && /^\w+\s*=/.test(content)))
    return readDzn(text);
  if (isDocument(content, extension)) return (isLegacyText(bytes) ? readLegacyDocument : readDocument)(text, options);
  return { format: 'height-map', ...readTable(text, options.scale !== undefined) };
}

/** Says where the guess at the code page may have done harm: it garbles names, and can turn a byte into a backslash. */
async function readLegacyDocument(text: string, options: ReadOptions): Promise<ParsedFile> {
  const file = await readDocument(text, options).catch((error: unknown) => {
    if (!(error instanceof InputError)) throw error;
    throw new InputError(`${error.message}. The file is not UTF-8, which may be the cause: save it as UTF-8`);
  });
  const { name } = 'plan' in file ? file.plan.instance : file;
  if (!name || !/\P{ASCII}/u.test(name)) return file;
  const doubt = `The file is not UTF-8, so its name was read as Latin-1: ${showValue(name)}. If that is garbled, save the file as UTF-8.`;
  return { ...file, notes: [...(file.notes ?? []), doubt] };
}

function isDocument(content: string, extension: string): boolean {
  // Numpy prints an array in brackets, but without commas.
  if (/^\[[\d\s.[\]e+]+$/.test(content) && /\d\.? +\d/.test(content)) return false;
  if (/^([{[]|\/\*|-\s+[[\d"'-]|-\n)/.test(content)) return true;
  if (/^[ \t]*["']?(agents|max_?agents|rules|durations|margin)["']?[ \t]*:|\w:\s*(\[[\s[\d]|[|>]-?$)/im.test(content))
    return true;
  // A title may look like a key, but no document has a line of nothing but numbers.
  const hasKey = /^[ \t]*["']?[a-z$][\w -]{0,40}["']?[ \t]*:/im.test(content);
  const hasBareRow = /^[ \t,;"]*\d[\d.,; \t"e+-]*$/m.test(content);
  return hasKey && (!hasBareRow || ['json', 'yaml', 'yml'].includes(extension));
}

/** Text that was copied out of Markdown comes in a fence. Its lines are emptied, so that line numbers stay. */
function unfence(text: string): string {
  return /^\s*```/.test(text) ? text.replace(/^[ \t]*```.*/gm, '') : text;
}
