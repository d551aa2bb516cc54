import { gridSize, tallest, type Heights, type Instance } from '@mound/model/core';

export function tableText(heights: Heights, separator: string): string {
  const width = separator === ' ' ? String(tallest(heights)).length : 0;
  return heights.map((row) => `${row.map((height) => String(height).padStart(width)).join(separator)}\n`).join('');
}

/** The model counts the instants from 0 to the makespan as T, and the heights from 0 to the tallest as Z. */
export function dznText({ heights, maxAgents }: Instance, horizon: number | undefined): string {
  const { width, depth } = gridSize(heights);
  return [
    `A = ${maxAgents};`,
    horizon === undefined ? '% T, the makespan + 1, is left open: pass it with -D "T=...;"' : `T = ${horizon + 1};`,
    `X = ${width};`,
    `Y = ${depth};`,
    `Z = ${tallest(heights) + 1};`,
    'building = array2d(YY,XX, [',
    ...heights.map((row) => `  ${row.join(',')},`),
    ']);\n',
  ].join('\n');
}
