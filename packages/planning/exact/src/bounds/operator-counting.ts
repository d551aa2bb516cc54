// Lower bounds and reduced costs from the operator-counting LP (Pommerening et al., ICAPS 2014), strengthened with
// landmarks. The LP has no time dimension, so it is small enough to solve repeatedly.
import {
  atLeastOne,
  countingProgram,
  relax,
  reverse,
  violatedLandmarks,
  type Operation,
  type TimeWindows,
} from '@mound/planning/formulation';
import { Pdhg, type LpSolution } from '../lp/pdhg';
import { sparseProgram } from '../lp/sparse-program';

/** Landmarks are added until this many rounds in a row have raised the bound by less than `PROGRESS`. */
const STALL_LIMIT = 2;
const PROGRESS = 0.2;
const MOST_ROUNDS = 20;
/** Each LP is solved to within this, in at most so many iterations. */
const GAP = 0.04;
const MOST_ITERATIONS = 3000;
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
  { grid, operations: windows }: TimeWindows,
  countEntry: boolean,
  { known = [], shouldContinue }: { known?: CountingBound['landmarks']; shouldContinue?: (bound: number) => boolean },
): CountingBound {
  const operations = windows.map(({ operation }) => operation);
  const { costs: given, rows } = countingProgram(grid, operations, countEntry);
  // PDHG needs positive costs. Every agent that enters leaves again, so entering can take over some of that cost.
  const shifted = { enter: 0.5, leave: -0.5 } as Partial<Record<Operation['type'], number>>;
  const costs = given.map((cost, at) => cost + (shifted[operations[at]!.type] ?? 0));
  const pdhg = new Pdhg();
  let relaxed: LpSolution | undefined;
  const forward = relax(grid, operations);
  const landmarks = known.map((landmark) =>
    [...operations.keys()].filter((at) => landmark.operations.has(operations[at]!)),
  );
  for (let round = 0, bestBound = -Infinity, bestRound = 0; ; round++) {
    const program = sparseProgram({ costs, rows: [...rows, ...landmarks.map(atLeastOne)] });
    const start = {
      violation: 1,
      values: relaxed?.values ?? new Float64Array(costs.length),
      duals: new Float64Array(program.lower.length),
    };
    start.duals.set(relaxed?.duals ?? []);
    const steps = pdhg.solve(program, start, {
      most: Infinity,
      cutoff: () => Infinity,
      gap: () => GAP,
      iterations: MOST_ITERATIONS,
    });
    let step = steps.next();
    while (!step.done) step = steps.next();
    const { bound, values, reduced, duals } = (relaxed = step.value);
    if (bound > bestBound + PROGRESS) [bestBound, bestRound] = [bound, round];
    const more = round < Math.min(MOST_ROUNDS, bestRound + STALL_LIMIT) && shouldContinue?.(bound) !== false;
    const found = more ? [forward, reverse(forward)].flatMap((side) => violatedLandmarks(side, values)) : [];
    landmarks.push(...found);
    if (found.length > 0) continue;
    return {
      bound,
      reducedCosts: new Map(operations.map((operation, at) => [operation, Math.max(0, reduced[at]!)])),
      landmarks: landmarks
        .map((landmark, index) => ({
          operations: new Set(landmark.map((at) => operations[at]!)),
          dual: duals[rows.length + index]!,
        }))
        .filter(({ dual }) => dual > TOLERANCE),
    };
  }
}
