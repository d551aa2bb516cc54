// The reference for proofs: the textbook model, with no pruning, on HiGHS's own integer solver.
import { buildNetwork, buildProgram, openWindows, tripsOfArcs } from '@mound/planning/formulation';
import { loadHighs, modelData } from '../src/backends/highs/solver';

/** The cheapest plan that ends by the horizon, if there is one. Throws if HiGHS cannot tell. */
export async function textbookOptimum({ instance, countEntry }, horizon) {
  const highs = await loadHighs();
  const network = buildNetwork(openWindows(instance), horizon);
  return highs.withModel(modelData(highs, buildProgram(network, countEntry), 'binary'), (model) => {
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
    const { colValue } = model.getSolution();
    const used = network.arcs.filter((_, arc) => colValue[arc] > 0.5);
    return { cost: Math.round(model.getObjectiveValue()), trips: tripsOfArcs(network.grid, used) };
  });
}
