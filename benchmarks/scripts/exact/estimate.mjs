// Compares `mound estimate` with proved optima, for random durations of 1 to 3 timesteps.
//
//   node benchmarks/scripts/exact/estimate.mjs FILE AGENTS [PROFILES=20] [SEED=1]
import { createHash } from 'node:crypto';
import { load } from '../load.mjs';
import { header, row } from '../report.mjs';

const kit = load('model/core', 'planning/experiments', 'model/formats', 'planning/portfolio');
const [file, agents, count = 20, seed = 1] = process.argv.slice(2);
const { instance } = await kit.readInput(file, { agents: Number(agents), rules: 'exclusive', durations: 'unit' });

async function leastMakespan(durations) {
  const proved = new AbortController();
  const onProgress = ({ best, lowerBounds }) => best?.makespan === lowerBounds.makespan && proved.abort();
  const plan = await kit.plan({ ...instance, durations }, { engine: 'milp', signal: proved.signal, onProgress });
  if (plan.status === 'feasible') throw new Error(`no proof for ${kit.showDurations(durations)}`);
  return plan.makespan;
}

const unit = await kit.plan(instance, { engine: 'milp' });
const errors = { lowerBound: [], estimate: [], upperBound: [] };
header('Durations', 'Lower bound', 'Estimate', 'Upper bound', 'Optimum');
for (let n = 0; n < count; n++) {
  const bytes = createHash('sha256').update(`${seed} ${n}`).digest();
  const durations = Object.fromEntries(kit.BASE_DURATIONS.map((key, at) => [key, 1 + (bytes[at] % 3)]));
  const found = kit.estimate(unit, { durations });
  const optimum = await leastMakespan(durations);
  row(kit.showDurations(durations), found.lowerBound, found.estimate, found.upperBound, optimum);
  for (const [name, list] of Object.entries(errors)) list.push(found[name] - optimum);
}
for (const [name, list] of Object.entries(errors)) {
  const rmse = Math.sqrt(list.reduce((sum, error) => sum + error ** 2, 0) / list.length);
  console.log(`${name}: RMSE ${rmse.toFixed(3)}, largest error ${Math.max(...list.map(Math.abs)).toFixed(1)}`);
}
