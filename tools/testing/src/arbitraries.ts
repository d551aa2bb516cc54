import { PROFILES, surround, type Durations, type Instance } from '@mound/model/core';
import fc from 'fast-check';

export function anyDurations(longest = 3): fc.Arbitrary<Durations> {
  const base = fc.integer({ min: 1, max: longest });
  const extra = fc.integer({ min: 0, max: 1 });
  const keys = { enter: base, leave: base, moveBlock: base, moveEmpty: base, pickUp: base, deliver: base };
  return fc.record({ ...keys, climb: extra, perLevel: extra }, { noNullPrototype: true });
}

export interface InstanceLimits {
  /** Columns along each side of the random part. */
  readonly side: number;
  readonly height: number;
  readonly agents: number;
  /** Empty rings between the random part and the border. */
  readonly margin?: number;
  readonly longestDuration?: number;
}

/** Instances under both rule sets. Without a margin, some cannot be built. */
export function anyInstance({
  side,
  height,
  agents,
  margin = 0,
  longestDuration,
}: InstanceLimits): fc.Arbitrary<Instance> {
  const length = fc.integer({ min: 1, max: side });
  const exactly = <T>(item: fc.Arbitrary<T>, n: number): fc.Arbitrary<T[]> =>
    fc.array(item, { minLength: n, maxLength: n });
  const heights = fc
    .tuple(length, length)
    .chain(([width, depth]) => exactly(exactly(fc.integer({ min: 0, max: height }), width), depth))
    .map((inner) => surround(inner, margin + 1, 0));
  const timing = fc.oneof(
    fc.constant({ rules: 'classic' as const, durations: PROFILES.unit }),
    anyDurations(longestDuration).map((durations) => ({ rules: 'exclusive' as const, durations })),
  );
  return fc
    .tuple(heights, fc.integer({ min: 1, max: agents }), timing)
    .map(([grid, maxAgents, rest]) => ({ heights: grid, maxAgents, ...rest }));
}
