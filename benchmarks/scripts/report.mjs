// The figures and the Markdown tables that the benchmarks print.
export const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];

export const row = (...cells) => console.log(`| ${cells.join(' | ')} |`);

export function header(...names) {
  row(...names);
  row(...names.map(() => '---'));
}
