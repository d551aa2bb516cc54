// Compares the exact strategies with the textbook model on different random instances, and exits with 1 at any disagreement.
//
//   node benchmarks/scripts/exact/agreement.mjs [COUNT=500] [FIRST_SEED=0]
//
// Every strategy must refute the horizon below the least makespan, and prove the cost at it. Odd seeds have the
// exclusive rules and uneven durations. Each instance goes to branch and bound with its heuristics held back, so
// that it branches, and to one of the engines' strategies in turn.
import { load } from '../load.mjs';

const exact = './packages/planning/exact';
const kit = load(
  'model/core',
  'planning/engine',
  ...['bounds/cut-pool', 'search/sat-search'].map((file) => `${exact}/src/${file}`),
  ...['plain-tree', 'strategies', 'subproblems', 'textbook'].map((file) => `${exact}/test/${file}`),
);
const [count = 500, firstSeed = 0] = process.argv.slice(2).map(Number);
/** The textbook model takes long if the fast planner's plan does. */
const LONGEST = 10;
const BRANCHES_BEFORE_ROUNDING = 5;
const MOST_TURNS = 100_000;

const drawn = new Set();

function draw(seed) {
  const random = new kit.Random(seed);
  const rules = seed % 2 ? 'exclusive' : 'classic';
  for (;;) {
    const [width, depth] = random.pick([
      [2, 2],
      [3, 1],
      [3, 2],
      [4, 1],
    ]);
    const inner = Array.from({ length: depth }, () => Array.from({ length: width }, () => random.below(3)));
    const uneven = [...kit.BASE_DURATIONS.map((key) => [key, 1]), ['climb', 0], ['perLevel', 0]].map(([key, least]) => [
      key,
      least + Number(random.below(3) === 0),
    ]);
    const durations = rules === 'classic' ? kit.PROFILES.unit : Object.fromEntries(uneven);
    if (kit.tallest(inner) < 2 || (rules === 'exclusive' && kit.isUnit(durations))) continue;
    const instance = { heights: kit.surround(inner, 1, 0), maxAgents: 2 + random.below(3), rules, durations };
    const longest = Math.min(...kit.somePlans(instance, 20).map(({ makespan }) => makespan));
    const problem = { instance, countEntry: random.below(2) === 1 };
    if (longest > LONGEST || drawn.has(JSON.stringify(problem))) continue;
    drawn.add(JSON.stringify(problem));
    return { problem, longest };
  }
}

/** Goes down from a horizon that has a plan. */
async function textbook(problem, horizon) {
  for (let best; ;) {
    const found = await kit.textbookOptimum(problem, horizon);
    if (!found) return best;
    const board = new kit.Scoreboard(problem);
    board.offer(found.trips, 'textbook');
    best = board.score;
    horizon = best.makespan - 1;
  }
}

async function agrees(problem, optimum, strategy) {
  const short = await kit.subproblemOf(problem, optimum.makespan - 1);
  const { channel, subproblem } = await kit.subproblemOf(problem, optimum.makespan);
  for (const each of [short.subproblem, subproblem]) await kit.run(strategy, each, MOST_TURNS);
  const board = new kit.Scoreboard(problem);
  if (channel.state.trips) board.offer(channel.state.trips, 'strategy');
  const makespans = [short.channel.state.horizon, channel.state.horizon, board.score?.makespan];
  const costs = [channel.state.leastCost, board.score?.cost];
  return makespans.every((one) => one === optimum.makespan) && costs.every((one) => one === optimum.cost);
}

const tally = { instances: 0, disagreements: 0, ...kit.noCounts() };
const names = Object.keys(kit.STRATEGIES).filter((name) => !name.includes('integer solver'));
for (let seed = firstSeed; seed < firstSeed + count; seed++) {
  const { problem, longest } = draw(seed);
  const optimum = await textbook(problem, longest);
  const counts = kit.noCounts();
  const plainTree = (subproblem) => {
    const cuts = seed % 4 < 2 ? new kit.CutPool(subproblem, []) : undefined;
    return new kit.PlainTree(
      subproblem,
      new kit.SatSearch(subproblem),
      cuts,
      counts,
      BRANCHES_BEFORE_ROUNDING,
    ).search();
  };
  const name = names[(seed >> 1) % names.length];
  for (const [label, strategy] of [
    ['the plain tree', plainTree],
    [name, kit.STRATEGIES[name]],
  ]) {
    if (await agrees(problem, optimum, strategy)) continue;
    tally.disagreements++;
    console.log(`Seed ${seed}: ${label} does not prove ${JSON.stringify(optimum)} for ${JSON.stringify(problem)}`);
  }
  tally.instances++;
  for (const [key, value] of Object.entries(counts)) tally[key] += Number(value > 0);
  console.error(JSON.stringify({ seed, ...problem, optimum, counts }));
}
console.log(`${tally.instances} instances, ${tally.disagreements} disagreements.`);
console.log(
  `Below its root, the plain tree branched on ${tally.branches} (on an orbit on ${tally.orbitalBranches}), ` +
    `cut on ${tally.cuts} and fixed variables on ${tally.fixings}.`,
);
process.exitCode = tally.disagreements > 0 ? 1 : 0;
