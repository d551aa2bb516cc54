// Lower bounds and reduced costs from the operator-counting LP (Pommerening et al., ICAPS 2014), strengthened with
// landmarks. The LP has no time dimension, so it is small enough to solve repeatedly.
import {
  atLeastOne,
  countingProgram,
  relax,
  reverse,
  violatedLandmarks,
  type ColumnGrid,
  type Operation,
  type TimeWindows,
} from '@mound/planning/formulation';
import type { Highs } from 'highs';
import { modelData, solveLp } from '../backends/highs/solver';
import { lagrangianBound } from './lagrangian';

/** Landmarks are added until this many rounds in a row have raised the bound by less than `PROGRESS`. */
const STALL_LIMIT = 3;
const PROGRESS = 0.1;
const MOST_ROUNDS = 20;
export const TOLERANCE = 1e-4;

/** Costs are whole numbers. */
export const roundUp = (bound: number): number => Math.ceil(bound - TOLERANCE);

/** Any plan costs at least `bound` plus the reduced cost of each of its actions. */
export interface CountingBound {
  readonly bound: number;
  readonly reducedCosts: ReadonlyMap<Operation, number>;
  readonly landmarks: readonly Landmark[];
}

/** Every plan uses one of the operations. Each use after the first costs `dual` on top of its reduced cost. */
export interface Landmark {
  readonly operations: ReadonlySet<Operation>;
  readonly dual: number;
}

/** Solves the LP, and adds violated landmarks while they raise its bound and `shouldContinue` agrees. */
export function solveCountingLp(
  highs: Highs,
  { grid, operations: windows }: TimeWindows,
  countEntry: boolean,
  { known = [], shouldContinue }: { known?: CountingBound['landmarks']; shouldContinue?: (bound: number) => boolean },
): CountingBound {
  const operations = windows.map(({ operation }) => operation);
  const { costs, rows } = countingProgram(grid, operations, countEntry);
  const forward = relax(grid, operations);
  const landmarks = known.map((landmark) =>
    [...operations.keys()].filter((at) => landmark.operations.has(operations[at]!)),
  );
  for (let round = 0, bestBound = -Infinity, bestRound = 0; ; round++) {
    const relaxed = solveLp(highs, { costs, rows: [...rows, ...landmarks.map(atLeastOne)] }, 'count');
    const { bound } = relaxed;
    if (bound > bestBound + PROGRESS) [bestBound, bestRound] = [bound, round];
    const more = round < Math.min(MOST_ROUNDS, bestRound + STALL_LIMIT) && shouldContinue?.(bound) !== false;
    const found = more ? [forward, reverse(forward)].flatMap((side) => violatedLandmarks(side, relaxed.values)) : [];
    landmarks.push(...found);
    if (found.length > 0) continue;
    return {
      bound,
      reducedCosts: new Map(operations.map((operation, at) => [operation, Math.max(0, relaxed.reduced[at]!)])),
      landmarks: landmarks
        .map((landmark, index) => ({
          operations: new Set(landmark.map((at) => operations[at]!)),
          dual: relaxed.duals[rows.length + index]!,
        }))
        .filter(({ dual }) => dual > TOLERANCE),
    };
  }
}

/**
 * Splits the cost of any plan into `unavoidable`, the cost of fetching each block by the shortest path, and the
 * `excess` of each operation that it uses. These are an LP bound and reduced costs in whole numbers, none negative.
 */
export function splitCosts(
  highs: Highs,
  grid: ColumnGrid,
  operations: readonly Operation[],
  countEntry: boolean,
): { unavoidable: number; excess: readonly number[] } {
  const program = countingProgram(grid, operations, countEntry);
  const duals = highs.withModel(modelData(highs, program, 'count'), (model) => {
    model.options.set({ output_flag: false });
    model.run();
    return model.getSolution().rowDual.map(Math.round);
  });
  const { bound, reduced } = lagrangianBound(program, duals, 0);
  // Rounding fractional duals can make a reduced cost negative. The original costs are always a valid split.
  return reduced.every((excess) => excess >= 0)
    ? { unavoidable: bound, excess: reduced }
    : { unavoidable: 0, excess: program.costs };
}
