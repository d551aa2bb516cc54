// Translates a 0-1 program into a CP-SAT model, and solves it with OR-Tools.
import { MoundError } from '@mound/model/core';
import type { IntegerSolver } from '../../search/integer-search';
import type { LinearProgram, LinearConstraint } from '@mound/planning/formulation';

/** The part of or-tools-wasm that is used. Its own types are not there to import, as the package is optional. */
export interface CpSat {
  createModel(model: object): Promise<Uint8Array>;
  solve(model: Uint8Array, parameters: object): Promise<{ response: Response | null }>;
}

interface Response {
  readonly status: string;
  readonly solution?: readonly (number | string)[];
  readonly bestObjectiveBound?: number;
}

/**
 * The WebAssembly build of CP-SAT reports nothing until it returns. So it runs in time slices of growing length. Each
 * takes the best cost known at its start as an upper bound, and the last ends a little before the deadline.
 */
const FIRST_SLICE_SECONDS = 3;
const SLICE_GROWTH = 4;
const SHARE_OF_TIME_LEFT = 0.9;

export function cpSatSolver(cpSat: CpSat, seed: number, deadline: number): IntegerSolver {
  return async (program, search) => {
    for (let slice = FIRST_SLICE_SECONDS; !search.shouldStop?.(); slice *= SLICE_GROWTH) {
      const below = search.below();
      const { response } = await cpSat.solve(await cpSat.createModel(constraintModel(program, below)), {
        numWorkers: 1,
        randomSeed: seed % 2 ** 31,
        maxTimeInSeconds: Math.max(1, Math.min(slice, (SHARE_OF_TIME_LEFT * (deadline - Date.now())) / 1000)),
        // Put all constraints into the LP. Cuts, probing and symmetry detection take longer than they save.
        linearizationLevel: 2,
        cutLevel: 0,
        maxPresolveIterations: 1,
        cpModelProbingLevel: 0,
        symmetryLevel: 0,
      });
      if (!response || response.status === 'MODEL_INVALID') throw new MoundError('CP-SAT did not accept the model');
      const { status, solution = [], bestObjectiveBound = 0 } = response;
      if (solution.length > 0) search.onSolution([...solution.keys()].filter((at) => Number(solution[at]) === 1));
      if (status === 'OPTIMAL' || status === 'INFEASIBLE') return true;
      search.onBound?.(Math.min(below, bestObjectiveBound));
    }
    return false;
  };
}

function constraintModel({ costs, rows }: LinearProgram, below: number): object {
  const vars = [...costs.keys()].filter((variable) => costs[variable]! > 0);
  return {
    variables: costs.map(() => ({ domain: [0, 1] })),
    constraints: rows.map(constraintOf),
    objective: { vars, coeffs: vars.map((variable) => costs[variable]), domain: [0, below - 1] },
  };
}

/** Rows that say "at most one", "exactly one" or "at least one" propagate faster under those names. */
function constraintOf({ plus, minus, lower, upper }: LinearConstraint): object {
  // With the subtracted variables negated, a row counts true literals.
  const literals = [...plus, ...minus.map((variable) => -variable - 1)];
  const [least, most] = [Math.max(0, lower + minus.length), Math.min(literals.length, upper + minus.length)];
  if (least > most) return { boolOr: { literals: [] } };
  if (most === 1) return least === 1 ? { exactlyOne: { literals } } : { atMostOne: { literals } };
  if (least === 1 && most === literals.length) return { boolOr: { literals } };
  const coeffs = [...plus.map(() => 1), ...minus.map(() => -1)];
  return { linear: { vars: [...plus, ...minus], coeffs, domain: [least - minus.length, most - minus.length] } };
}
