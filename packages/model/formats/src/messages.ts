// Helpers for error messages and notes.

/** A user's value, short enough for a message. */
export function showValue(value: unknown): string {
  if (typeof value === 'string') return JSON.stringify(value.length > 40 ? `${value.slice(0, 40)}…` : value);
  if (value === undefined || value === null) return 'nothing';
  if (typeof value === 'number' || typeof value === 'boolean') return String(value);
  return Array.isArray(value) ? 'a list' : 'a map';
}

export function counted(count: number, noun: string): string {
  return `${count.toLocaleString('en')} ${noun}${count === 1 ? '' : 's'}`;
}

/** Gives the same text for names that differ only in case or in how their words are joined. */
export function normaliseName(name: string): string {
  return name.toLowerCase().replace(/[\s_-]/g, '');
}

/** Says that a name is unknown, with the known name that is closest, or else with all of them. */
export function unknownName(kind: string, name: string, known: readonly string[]): string {
  const typed = normaliseName(name.slice(0, 40));
  const [best] = known
    .map((candidate) => ({ candidate, edits: editDistance(typed, normaliseName(candidate)) }))
    .sort((a, b) => a.edits - b.edits);
  const close = best && best.edits <= Math.min(2, typed.length - 1);
  return `unknown ${kind} ${showValue(name)}: ${close ? `did you mean "${best.candidate}"?` : `use one of ${known.join(', ')}`}`;
}

function editDistance(a: string, b: string): number {
  let above = Array.from({ length: b.length + 1 }, (_, j) => j);
  for (let i = 0; i < a.length; i++) {
    const row = [i + 1];
    for (let j = 0; j < b.length; j++) row.push(Math.min(above[j + 1]! + 1, row[j]! + 1, above[j]! + +(a[i] !== b[j])));
    above = row;
  }
  return above[b.length]!;
}

/** The place of a character, as editors count. */
export function placeOf(text: string, offset: number): string {
  let line = 1;
  let start = 0;
  for (let end = text.indexOf('\n'); end >= 0 && end < offset; end = text.indexOf('\n', start)) {
    line++;
    start = end + 1;
  }
  return `line ${line}, column ${offset - start + 1}`;
}
