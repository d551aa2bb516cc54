// Every call to HiGHS: LP relaxations with their reduced costs, and 0-1 programs for the heuristics.
import { MoundError } from '@mound/model/core';
import type { LinearProgram } from '@mound/planning/formulation';
import type { Highs, ModelData } from 'highs';
import { lagrangianBound, type LpSolution } from '../../bounds/lagrangian';

/** Presolve's probing and enumeration, which take far longer on these networks than the solve that they shorten. */
const SLOW_PRESOLVE_RULES = 2 ** 15 + 2 ** 16;
const INTEGER_OPTIONS = {
  output_flag: false,
  mip_rel_gap: 0,
  // Costs are whole numbers.
  mip_abs_gap: 0.9,
  presolve_rule_off: SLOW_PRESOLVE_RULES,
  // Each of these repeats the slow relaxation of the root many times over.
  mip_pscost_minreliable: 0,
  mip_allow_restart: false,
  mip_detect_symmetry: false,
  mip_heuristic_run_feasibility_jump: false,
};

/** The artificial variable costs as much as this many actions: more than any plan has whose model can be solved. */
const BIG_M = 1e5;
/** No operation is used more often, since no model has so many timesteps. */
const MOST_USES = 10_000;

/** The interior point method takes a few dozen iterations. On some programs it would never end without a limit. */
const LP_METHODS: Record<string, string | number>[] = [
  { solver: 'ipm', run_crossover: 'off', presolve: 'off', ipm_iteration_limit: 150 },
  { solver: 'simplex', presolve: 'on' },
];

let loaded: Promise<Highs> | undefined;

/** Loaded on first use, so that importing this package costs nothing. */
export function loadHighs(): Promise<Highs> {
  return (loaded ??= import('highs').then((module) => module.default()));
}

export function modelData(
  highs: Highs,
  { costs, rows }: LinearProgram,
  kind: 'binary' | 'fraction' | 'count',
): ModelData {
  const starts = new Int32Array(rows.length + 1);
  rows.forEach(({ plus, minus }, row) => (starts[row + 1] = starts[row]! + plus.length + minus.length));
  const indices = new Int32Array(starts[rows.length]!);
  const values = new Float64Array(indices.length).fill(1);
  rows.forEach(({ plus, minus }, row) => {
    indices.set(plus, starts[row]);
    indices.set(minus, starts[row]! + plus.length);
    values.fill(-1, starts[row]! + plus.length, starts[row + 1]);
  });
  const size = { numCols: costs.length, numRows: rows.length };
  return {
    ...size,
    colCost: costs,
    colLower: new Float64Array(costs.length),
    colUpper: new Float64Array(costs.length).fill(kind === 'count' ? Infinity : 1),
    ...(kind === 'binary' && { integrality: new Int32Array(costs.length).fill(highs.constants.variableType.integer) }),
    rowLower: rows.map(({ lower }) => lower),
    rowUpper: rows.map(({ upper }) => upper),
    matrix: { format: 'csr', ...size, starts, indices, values },
  };
}

/**
 * Solves an LP relaxation. If it is infeasible, the bound is very high. No verdict of HiGHS is believed: the bound comes
 * from the duals alone, and a solve that fails throws.
 *
 * It uses the interior point method without crossover, which is several times faster here than simplex. That solution
 * is positive on every variable that some optimum uses, and gives all the others a positive reduced cost.
 */
export function solveLp(highs: Highs, program: LinearProgram, kind: 'fraction' | 'count'): LpSolution {
  return highs.withModel(modelData(highs, program, kind), (model) => {
    // A big-M artificial variable that meets all rows by itself, so that there always is an optimum.
    const needs = program.rows.map(({ lower, upper }) => Math.max(0, lower) + Math.min(0, upper));
    const indices = [...needs.keys()].filter((row) => needs[row] !== 0);
    const bigM = BIG_M * program.costs.reduce((most, cost) => Math.max(most, cost), 1);
    model.addCol(bigM, 0, Infinity, { indices, values: indices.map((row) => needs[row]!) });
    const isSolved = LP_METHODS.some((method) => {
      model.options.set({ output_flag: false, ...method });
      try {
        return model.run().modelStatus === highs.constants.modelStatus.optimal;
      } catch {
        return false;
      }
    });
    if (!isSolved) throw new MoundError('HiGHS failed to solve a linear program that has a solution');
    const { colValue, rowDual } = model.getSolution();
    return { ...lagrangianBound(program, rowDual, kind === 'count' ? MOST_USES : 1), values: colValue };
  });
}

/** A search for ever cheaper solutions of a 0-1 program. A solution is given as the variables that are 1. */
export interface IntegerSearch {
  /** Only solutions that cost less are of interest. The limit may fall during the search. */
  below(): number;
  onSolution(solution: number[]): void;
  /** No solution of interest costs less. */
  onBound?(bound: number): void;
  /** Polled during the search. */
  shouldStop?(): boolean;
  readonly seconds?: number;
  readonly start?: readonly number[];
}

/** Says whether the search ran to its end, so that no cheaper solution of interest is left. */
export type IntegerSolver = (program: LinearProgram, search: IntegerSearch) => boolean | Promise<boolean>;

export function solveInteger(highs: Highs, program: LinearProgram, search: IntegerSearch): boolean {
  const { modelStatus, solutionStatus, callbackType } = highs.constants;
  const { seconds, start } = search;
  const below = search.below();
  const report = (values: Float64Array): void =>
    search.onSolution([...values.keys()].filter((at) => values[at]! > 0.5));
  return highs.withModel(modelData(highs, program, 'binary'), (model) => {
    model.options.set({
      ...INTEGER_OPTIONS,
      ...(seconds !== undefined && { time_limit: seconds }),
      ...(below < Infinity && { objective_bound: below - 0.5 }),
    });
    if (start) {
      const colValue = new Float64Array(program.costs.length);
      for (const variable of start) colValue[variable] = 1;
      model.setSolution({ colValue });
    }
    const { modelStatus: status } = model.run({
      [callbackType.mipImprovingSolution]: ({ data }) => void report(data.mip_solution!),
      [callbackType.mipInterrupt](event) {
        if (Number.isFinite(event.data.mip_dual_bound)) search.onBound?.(Math.min(below, event.data.mip_dual_bound!));
        if (search.shouldStop?.()) event.interrupt();
        return undefined;
      },
    });
    // A solution that presolve finds is not announced.
    if (model.info.get('primal_solution_status') === solutionStatus.feasible) report(model.getSolution().colValue);
    return status === modelStatus.optimal || status === modelStatus.infeasible;
  });
}
