// HiGHS, as the independent solver with which Mound's own are compared.
import load from 'highs';
import { sparseRows } from '../src/lp/sparse-program';

let loaded;
export const loadHighs = () => (loaded ??= load());

/** Variables range from 0 to `most`, and are whole numbers if `isInteger`. */
export function modelData(highs, { costs, rows }, isInteger, most = 1) {
  const { starts, entries, lower, upper } = sparseRows(rows);
  const size = { numCols: costs.length, numRows: rows.length };
  const values = Float64Array.from(entries, (entry) => (entry & 1 ? -1 : 1));
  return {
    ...size,
    colCost: costs,
    colLower: new Float64Array(costs.length),
    colUpper: new Float64Array(costs.length).fill(most),
    ...(isInteger && { integrality: new Int32Array(costs.length).fill(highs.constants.variableType.integer) }),
    rowLower: lower,
    rowUpper: upper,
    matrix: { format: 'csr', ...size, starts, indices: entries.map((entry) => entry >> 1), values },
  };
}

/** The least cost and a solution with it, if there is one. Throws if HiGHS cannot tell. */
export async function highsOptimum(program, isInteger, most = 1) {
  const highs = await loadHighs();
  return highs.withModel(modelData(highs, program, isInteger, most), (model) => {
    // Presolve's probing and enumeration take longer than the rest.
    model.options.set({
      output_flag: false,
      mip_rel_gap: 0,
      presolve_rule_off: 2 ** 15 + 2 ** 16,
      mip_heuristic_run_feasibility_jump: false,
      mip_allow_restart: false,
      mip_pscost_minreliable: 0,
    });
    const { modelStatus } = model.run();
    if (modelStatus === highs.constants.modelStatus.infeasible) return undefined;
    if (modelStatus !== highs.constants.modelStatus.optimal) throw new Error(`HiGHS ended with status ${modelStatus}`);
    return { cost: model.getObjectiveValue(), values: model.getSolution().colValue };
  });
}
