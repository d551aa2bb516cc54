// Builds, each with two faults at random moments. The seed picks the plan, the sync, the faults and their moments, and
// successive seeds go through every kind of fault. A build counts if the site holds the exact structure and no action
// was confirmed under two leases.
//
//   node benchmarks/scripts/missions/faults.mjs [--voxel] [--simulate] [FIRST_SEED [LAST_SEED]]
//
// Half of the plans are for height maps and half for voxel rules, or with --voxel all. Bots are real, or with
// --simulate the runs are dry. Most builds are on a server that this script starts, and reads back itself. A quarter of
// those that need no operator are on the run's embedded server.
import { createHash } from 'node:crypto';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { BOT_FAULTS, PROCESS_FAULTS, TAMPERING, WORLD_FAULTS } from './fault-kinds.mjs';
import { crowdPlan } from './crowd-plan.mjs';
import { isExact, kit, save, scratch } from './kit.mjs';
import { Trial } from './trial.mjs';

const {
  values: { voxel, simulate },
  positionals,
} = parseArgs({
  options: { voxel: { type: 'boolean' }, simulate: { type: 'boolean' } },
  allowPositionals: true,
});
const [first = 1, last = positionals.length > 0 ? first : 300] = positionals.map(Number);
const server = simulate ? undefined : await kit.ownServer();
const FAULTS = { ...PROCESS_FAULTS, ...(server && { ...WORLD_FAULTS, ...BOT_FAULTS, ...TAMPERING }) };
const KINDS = Object.keys(FAULTS);

function heightMapPlan(random, pick) {
  return pick([kit.RAMP, kit.CLASSIC_RAMP, undefined, undefined]) ?? kit.wander(random(2) === 0, 2, random, 16);
}

/** The planner's for a house or an archway, or a random crowd's, which works closer together. */
function voxelPlan(random) {
  const kind = random(6);
  if (kind === 0) return crowdPlan(random);
  const instance = kind === 1 ? kit.archway(random) : kit.house(3 + random(2), 3, 2 + random(2));
  return kit.plan(instance, { iterations: 1, threads: 1 });
}

async function attempt(seed) {
  const random = kit.seeded(createHash('sha256').update(`${seed}`).digest().readUInt32LE() >>> 2);
  const pick = (list) => list[random(list.length || 1)];
  const isVoxel = voxel || ((seed % KINDS.length) + Math.floor(seed / KINDS.length)) % 2 === 0;
  const plan = await (isVoxel ? voxelPlan(random) : heightMapPlan(random, pick));
  const queues = kit.instructionsOf(plan);
  const actions = queues.flat().filter(({ kind }) => kind !== 'WAIT').length;
  const sync = pick(['barriers', 'dependencies']);
  const faults = [KINDS[seed % KINDS.length], pick(KINDS)];
  const needsOperator = faults.some((fault) => fault in BOT_FAULTS || fault in TAMPERING);
  const site = server && (needsOperator || random(4) > 0) ? await server.newSite(plan.instance) : undefined;
  // A server that is not the run's own is ahead of a store that lost its end, with no process left to remember why.
  const repair = faults.some((fault) => fault in TAMPERING || (site && fault === 'power cut, store rolled back'));

  const flags = [
    ...(site?.flags ?? (simulate ? ['--simulate', '--step-ms', 100] : [])),
    ...(repair ? ['--repair', '--threads', 1] : []),
    ...(faults.includes('agent frozen') ? ['--count', queues.length + 1] : []),
  ];
  const args = [save('plan.json', plan), ...flags, '--sync', sync, '--lease', 4, '--no-viewer'];
  const trial = new Trial(args, server?.env, join(scratch, `state-${seed}`));
  await trial.start();
  const injected = [];
  for (const fault of faults) {
    if (!(await trial.after(1 + random(Math.floor(actions * 0.35))))) break;
    await kit.sleep(random(200));
    const isBuilding = trial.progress?.state === 'BUILDING';
    if (isBuilding && (await FAULTS[fault](trial, { site, pick, random, queues, injected }))) injected.push(fault);
  }
  const outcome = { ...(await trial.outcome()), wrong: await site?.countWrong() };
  const exact = isExact(outcome) && !outcome.wrong && outcome.resumed === trial.runs.length > 1;
  const where = site ? 'own' : simulate ? 'simulated' : 'embedded';
  console.log(JSON.stringify({ seed, exact, rules: plan.instance.rules, sync, where, struck: injected, ...outcome }));
  if (!exact) console.error(trial.runs.map(({ output }) => output).join('\n'));
  return { injected, exact };
}

const results = [];
for (let seed = first; seed <= last; seed++) results.push(await attempt(seed));
console.table(
  KINDS.map((fault) => {
    const runs = results.filter(({ injected }) => injected.includes(fault));
    return { fault, runs: runs.length, built: runs.filter(({ exact }) => exact).length };
  }),
);
const built = results.filter(({ exact }) => exact).length;
console.log(`${built} of ${results.length} built.`);
await server?.stop();
process.exit(built === results.length ? 0 : 1);
