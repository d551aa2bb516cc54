// Bounds from the model without time, which is small enough to solve again and again.
import {
  atLeastOne,
  countingProgram,
  relax,
  reverse,
  violatedLandmarks,
  type Grid,
  type Operation,
  type Windows,
} from '@mound/planning/formulation';
import type { Highs } from 'highs';
import { modelData, priceOut, solveRelaxed } from './lp';

/** Landmarks are added until this many rounds in a row have raised the bound by less than `PROGRESS`. */
const PATIENCE = 3;
const PROGRESS = 0.1;
const MOST_ROUNDS = 20;
const TOLERANCE = 1e-4;

/** Costs are whole numbers. */
export const roundUp = (bound: number): number => Math.ceil(bound - TOLERANCE);

/** Any plan costs at least `bound` plus the price of each action. */
export interface Pricing {
  readonly bound: number;
  readonly prices: ReadonlyMap<Operation, number>;
  readonly landmarks: readonly Landmark[];
}

/** Every plan uses one of the operations. Each use after the first costs `surcharge` on top of its price. */
export interface Landmark {
  readonly operations: ReadonlySet<Operation>;
  readonly surcharge: number;
}

/** Adds landmarks to the counting program while they raise its bound, and while `goOn` finds that of use. */
export function priceOperations(
  highs: Highs,
  { grid, operations: windows }: Windows,
  countEntry: boolean,
  { known = [], goOn }: { known?: Pricing['landmarks']; goOn?: (bound: number) => boolean },
): Pricing {
  const operations = windows.map(({ operation }) => operation);
  const { costs, rows } = countingProgram(grid, operations, countEntry);
  const forward = relax(grid, operations);
  const landmarks = known.map((landmark) =>
    [...operations.keys()].filter((at) => landmark.operations.has(operations[at]!)),
  );
  for (let round = 0, mark = -Infinity, marked = 0; ; round++) {
    const relaxed = solveRelaxed(highs, { costs, rows: [...rows, ...landmarks.map(atLeastOne)] }, 'count');
    const bound = relaxed?.bound ?? Infinity;
    if (bound > mark + PROGRESS) [mark, marked] = [bound, round];
    const more = relaxed && round < Math.min(MOST_ROUNDS, marked + PATIENCE) && goOn?.(bound) !== false;
    const found = more ? [forward, reverse(forward)].flatMap((side) => violatedLandmarks(side, relaxed.values)) : [];
    landmarks.push(...found);
    if (found.length > 0) continue;
    return {
      bound,
      prices: new Map(operations.map((operation, at) => [operation, Math.max(0, relaxed?.reduced[at] ?? 0)])),
      landmarks: landmarks
        .map((landmark, index) => ({
          operations: new Set(landmark.map((at) => operations[at]!)),
          surcharge: relaxed?.duals[rows.length + index] ?? 0,
        }))
        .filter(({ surcharge }) => surcharge > TOLERANCE),
    };
  }
}

/**
 * Splits the cost of any plan into `unavoidable`, the price of fetching each block by the shortest way, and the `waste`
 * of each operation that it uses. All are whole numbers, and no waste is negative.
 */
export function splitCosts(
  highs: Highs,
  grid: Grid,
  operations: readonly Operation[],
  countEntry: boolean,
): { unavoidable: number; waste: readonly number[] } {
  const program = countingProgram(grid, operations, countEntry);
  const duals = highs.withModel(modelData(highs, program, 'count'), (model) => {
    model.options.set({ output_flag: false });
    model.run();
    return model.getSolution().rowDual.map(Math.round);
  });
  const { bound, reduced } = priceOut(program, duals);
  // Where the duals were no whole numbers, rounding may have spoilt them. The costs themselves always serve.
  return reduced.every((waste) => waste >= 0)
    ? { unavoidable: bound, waste: reduced }
    : { unavoidable: 0, waste: program.costs };
}
