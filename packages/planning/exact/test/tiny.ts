import { countBlocks, PROFILES, surround } from '@mound/model/core';
import { anyDurations, anyInstance, instanceOf } from '@mound/testing';
import fc from 'fast-check';
import { exhaustiveOptimum } from './exhaustive';
import { somePlans } from './subproblems';

/** Problems small enough for the exhaustive search, with their optimum. Many need scaffolding. */
export function anySolvedProblem(rules: 'classic' | 'exclusive') {
  const row = (length, max) => fc.array(fc.nat(max), { minLength: length, maxLength: length });
  const alone = fc.tuple(fc.oneof(fc.tuple(row(2, 2), row(2, 2)), fc.tuple(row(3, 2))), fc.constant(1));
  const pair = fc.tuple(fc.oneof(fc.tuple(row(2, 2)), fc.tuple(row(3, 1))), fc.constant(2));
  const durations = rules === 'classic' ? fc.constant(PROFILES.unit) : anyDurations(2);
  return fc
    .tuple(fc.oneof(alone, pair, pair), durations, fc.boolean())
    .map(([[inner, maxAgents], durations, countEntry]) => {
      const instance = instanceOf(surround(inner, 1, 0), { maxAgents, rules, durations });
      return { problem: { instance, countEntry }, optimum: exhaustiveOptimum(instance, countEntry, 30) };
    })
    .filter(({ optimum }) => optimum?.makespan > 0);
}

export const anyBuildable = (limits, leastBlocks) =>
  anyInstance(limits).filter(
    (instance) => countBlocks(instance.heights) >= leastBlocks && somePlans(instance, 1).length > 0,
  );
