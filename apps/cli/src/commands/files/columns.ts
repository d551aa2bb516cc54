/** Rows as lines of text, with whole numbers aligned on the right and all else on the left. */
export function alignColumns(rows: readonly (readonly string[])[]): string {
  const widths = rows[0]!.map((_, index) => rows.reduce((most, row) => Math.max(most, row[index]!.length), 0));
  const pad = (cell: string, index: number): string =>
    /^\d+$/.test(cell) ? cell.padStart(widths[index]!) : cell.padEnd(widths[index]!);
  return rows.map((row) => row.map(pad).join('  ').trimEnd()).join('\n');
}
