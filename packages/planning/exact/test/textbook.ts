// The reference for proofs: the textbook model, with no pruning, on HiGHS's own integer solver.
import { buildNetwork, buildProgram, openWindows, tripsOfArcs } from '@mound/planning/formulation';
import { highsOptimum } from './highs';

/** The cheapest plan that ends by the horizon, if there is one. */
export async function textbookOptimum({ instance, countEntry }, horizon) {
  const network = buildNetwork(openWindows(instance), horizon);
  const optimum = await highsOptimum(buildProgram(network, countEntry), true);
  if (!optimum) return undefined;
  const used = network.arcs.filter((_, arc) => optimum.values[arc] > 0.5);
  return { cost: Math.round(optimum.cost), trips: tripsOfArcs(network.grid, used) };
}
