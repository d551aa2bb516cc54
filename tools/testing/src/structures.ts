import { PROFILES, type Heights, type Instance } from '@mound/model/core';

/** Rows of digits, border included: `heightsOf('000 010 000')`. */
export function heightsOf(rows: string): number[][] {
  return rows
    .trim()
    .split(/\s+/)
    .map((row) => [...row].map(Number));
}

/** Four agents, exclusive rules and unit durations, unless `changes` says otherwise. */
export function instanceOf(heights: Heights | string, changes: Partial<Instance> = {}): Instance {
  const grid = typeof heights === 'string' ? heightsOf(heights) : heights;
  return { heights: grid, maxAgents: 4, rules: 'exclusive', durations: PROFILES.unit, ...changes };
}
