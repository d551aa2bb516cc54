// One measured run in a process of its own, for speed.mjs. It prints a line of JSON at each new result.
import { load } from '../load.mjs';

const kit = load('model/core', './packages/planning/exact/test/highs', 'planning/formulation', 'planning/portfolio');
const { instance, countEntry, engine, timeLimit, threads } = JSON.parse(process.argv[2]);
const started = performance.now();
const seconds = () => (performance.now() - started) / 1000;
const usedBefore = process.cpuUsage();
function tell(figures) {
  const { user, system } = process.cpuUsage(usedBefore);
  const megabytes = process.resourceUsage().maxRSS / 1024;
  console.log(JSON.stringify({ ...figures, seconds: seconds(), cpuSeconds: (user + system) / 1e6, megabytes }));
}

/** The baseline: no pruning, HiGHS with its defaults, and horizons upwards from the bound that the engines start from. */
async function textbook() {
  const highs = await kit.loadHighs();
  const windows = kit.openWindows(instance);
  for (let horizon = kit.quickBounds({ instance, countEntry }).makespan; seconds() < timeLimit; horizon++) {
    tell({ status: 'none', makespanBound: horizon });
    const program = kit.buildProgram(kit.buildNetwork(windows, horizon), countEntry);
    const [status, cost] = highs.withModel(kit.modelData(highs, program, true), (model) => {
      model.options.set({ output_flag: false, time_limit: Math.max(0.01, timeLimit - seconds()) });
      return [model.run().modelStatus, Math.round(model.getObjectiveValue())];
    });
    if (status === highs.constants.modelStatus.infeasible) continue;
    if (status !== highs.constants.modelStatus.optimal) return tell({ status: 'none', makespanBound: horizon });
    return tell({ status: 'optimal', makespan: horizon, cost, makespanBound: horizon, costBound: cost });
  }
}

async function withEngine() {
  let makespanSeconds;
  const onProgress = ({ best, lowerBounds }) => {
    if (best?.makespan === lowerBounds.makespan) makespanSeconds ??= seconds();
  };
  const plan = await kit.plan(instance, {
    engine,
    timeLimit,
    threads,
    countEntry,
    onProgress,
    onWarning: console.error,
  });
  const { status, makespan, lowerBounds } = plan;
  tell({
    status,
    makespan,
    cost: kit.costOf(plan),
    makespanBound: lowerBounds.makespan,
    costBound: lowerBounds.cost,
    makespanSeconds,
  });
}

await (engine === 'textbook' ? textbook() : withEngine());
