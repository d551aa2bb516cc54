// Decodes bytes to text: detects the encoding, and normalises line ends.
import { isAscii, isUtf8 } from 'node:buffer';
import { InputError } from '@mound/model/core';
import { needHeap } from '../limits';

type WideEncoding = 'utf-16le' | 'utf-16be' | 'utf-32le' | 'utf-32be';

/** By the byte-order mark, or else by where the zero bytes of the first characters stand. */
const SIGNATURES: readonly (readonly [RegExp, WideEncoding])[] = [
  [/^fffe0000|^((?!00)..000000){2}/, 'utf-32le'],
  [/^0000feff|^(000000(?!00)..){2}/, 'utf-32be'],
  [/^fffe|^((?!00)..00){1,}$/, 'utf-16le'],
  [/^feff|^(00(?!00)..){1,}$/, 'utf-16be'],
];

export function wideEncoding(bytes: Buffer): WideEncoding | undefined {
  const start = bytes.toString('hex', 0, 8);
  return SIGNATURES.find(([sign]) => sign.test(start))?.[1];
}

/** Such a text does not say which code page it is in, and is read as Latin-1. */
export const isLegacyText = (bytes: Buffer): boolean => !wideEncoding(bytes) && !isUtf8(bytes);

/** Gives text with `\n` line ends, and without marks that editors do not show. */
export function decodeText(bytes: Buffer): string {
  const plain = isAscii(bytes) && !bytes.includes('\r');
  needHeap(bytes.length * (plain ? 1 : 4));
  const text = decode(bytes);
  const shown = plain
    ? text
    : text.replace(/\r\r\n|\r\n?|[\u2028\u2029]/g, '\n').replace(/[\ufeff\u200b\u200e\u200f\u2060]/g, '');
  // DOS tools end a file with Ctrl-Z.
  return shown.endsWith('\x1a') ? shown.slice(0, -1) : shown;
}

function decode(bytes: Buffer): string {
  const encoding = wideEncoding(bytes);
  // Digits are the same in every legacy code page, so a wrong guess can only garble a name or a title.
  if (!encoding) return bytes.toString(isUtf8(bytes) ? 'utf8' : 'latin1');
  if (encoding === 'utf-32le' || encoding === 'utf-32be') {
    throw new InputError('it is encoded as UTF-32: save it as UTF-8');
  }
  if (bytes.length % 2) throw new InputError('it looks like UTF-16, but is cut short');
  return (encoding === 'utf-16le' ? bytes : Buffer.from(bytes).swap16()).toString('utf16le');
}
