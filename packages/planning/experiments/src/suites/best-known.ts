// The best known values of the suites' instances. refresh-best-known.mjs, in this package, keeps the table.
import type { AnyInstance, PlanStatus } from '@mound/model/core';
import table from './best-known.json';
import { checksumOf } from './suites';

export interface BestKnown {
  /** `SUITE/NAME`. */
  readonly instance: string;
  readonly checksum: string;
  readonly makespan: number;
  /** The least known for that makespan. It leaves `enter` out. */
  readonly sumOfCosts: number;
  /** What is proved: both values, the makespan, or neither. */
  readonly status: PlanStatus;
  readonly source: string;
}

/** Rises with every change of a value, so that published gaps can name what they were measured against. */
export const BEST_KNOWN_REVISION: number = table.revision;

/** For any instance that is the same problem as one of a suite. */
export function bestKnownFor(instance: AnyInstance): BestKnown | undefined {
  const wanted = checksumOf(instance);
  return (table.values as BestKnown[]).find(({ checksum }) => checksum === wanted);
}
