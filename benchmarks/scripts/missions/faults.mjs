// Builds, each with two faults at random moments. The seed picks the plan, the sync, the faults and their moments. A run
// counts if the site holds the exact structure and no action was confirmed under two leases.
//
//   node benchmarks/scripts/missions/faults.mjs [--voxel] [--simulate] [FIRST_SEED [LAST_SEED]]
//
// Plans are for height maps, or with --voxel for voxel rules. Bots are real, or with --simulate the runs are dry.
import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { isExact, kit, mound, only, save, scratch, track } from './kit.mjs';

const {
  values: { voxel, simulate },
  positionals,
} = parseArgs({
  options: { voxel: { type: 'boolean' }, simulate: { type: 'boolean' } },
  allowPositionals: true,
});
const [first = 1, last = positionals.length > 0 ? first : 100] = positionals.map(Number);
const server = simulate ? undefined : await kit.startServer();
const operator = server && (await kit.Operator.connect(server.rcon));
const { x, y, z } = kit.DEFAULT_ORIGIN;
const at = ({ host, port }) => `${host}:${port}`;
const flags = server
  ? [
      '--server',
      at(server.game),
      '--rcon',
      at(server.rcon),
      '--origin',
      `${x},${y},${z}`,
      '--player-prefix',
      'Bot',
      '--clear',
    ]
  : ['--simulate', '--step-ms', 100];

function signal(target, name) {
  try {
    return target && process.kill(target.pid, name);
  } catch {
    return false;
  }
}

const latest = ({ events }) => only('progress', events).at(-1);
const takeovers = (trial) => latest(trial).agentEpochs.reduce((sum, epoch) => sum + epoch);

/** Each returns a truthy value if the fault was injected. */
const FAULTS = {
  'agent killed': ({ children, pick }) => signal(pick(children(/ agent$/)), 'SIGKILL'),
  async 'agents killed at a block'({ children, queues, random, ...trial }) {
    const handlesBlock = (count, agent) => ['DELIVER', 'PICK_UP'].includes(queues[agent][count - 1]?.kind);
    const targets = children(/ agent$/);
    await trial.until(() => latest(trial).released.some(handlesBlock) || latest(trial).state !== 'BUILDING');
    await kit.sleep(random(60));
    return targets.map((target) => signal(target, 'SIGKILL')).some(Boolean);
  },
  async 'agent frozen'({ children, pick, ...trial }) {
    const [target, before] = [pick(children(/ agent$/)), takeovers(trial)];
    const injected = signal(target, 'SIGSTOP');
    const deadline = Date.now() + 8000;
    await trial.until(() => takeovers(trial) > before || Date.now() > deadline);
    await Promise.race([trial.after(1), kit.sleep(trial.random(4000))]);
    return signal(target, 'SIGCONT') && injected;
  },
  'bot kicked': ({ queues, random }) => operator.run(`kick Bot${random(queues.length)}`),
  'bot pushed': ({ queues, random }) =>
    operator.run(`tp Bot${random(queues.length)} ${x + random(4)}.5 ${y + 3} ${z + random(3)}.5`),
  'coordinator killed': ({ children }) => signal(children(/ coordinator$/)[0], 'SIGKILL'),
  'world killed': ({ children }) => signal(children(/ world$/)[0], 'SIGKILL'),
  'nats-server killed': ({ children }) => signal(children(/nats-server --config/)[0], 'SIGKILL'),
  // Two noise injectors would republish each other's messages without end.
  'copies and junk': ({ bus, id, injected }) => !injected.includes('copies and junk') && kit.injectNoise(bus, id),
};

const GAME_FAULTS = ['bot kicked', 'bot pushed', 'world killed'];
const KINDS = Object.keys(FAULTS).filter((fault) => server || !GAME_FAULTS.includes(fault));

function heightMapPlan(random, pick) {
  return pick([kit.RAMP, kit.CLASSIC_RAMP, undefined, undefined]) ?? kit.wander(random(2) === 0, 2, random, 16);
}

/** Mostly the planner's, and else a random crowd's, which works closer together. */
async function voxelPlan(random) {
  if (random(3) === 0) return kit.wanderInCells(2 + random(2), random, 16);
  const planner = mound([
    'plan',
    save('instance.json', kit.archway(random)),
    '--iterations',
    3,
    '--threads',
    1,
    '--out',
    save('plan.json', ''),
  ]);
  if ((await planner.exit) !== 0) throw new Error(planner.output);
  return JSON.parse(readFileSync(join(scratch, 'plan.json'), 'utf8'));
}

async function attempt(seed) {
  const random = kit.seeded(createHash('sha256').update(`${seed}`).digest().readUInt32LE() >>> 2);
  const pick = (list) => list[random(list.length || 1)];
  const plan = voxel ? await voxelPlan(random) : heightMapPlan(random, pick);
  const queues = kit.instructionsOf(plan);
  const actions = queues.flat().filter(({ kind }) => kind !== 'WAIT').length;
  const sync = pick(['barriers', 'dependencies']);
  const faults = [0, 1].map(() => pick(KINDS));
  const count = queues.length + Number(faults.includes('agent frozen'));

  const args = [save('plan.json', plan), ...flags, '--sync', sync, '--lease', 4, '--count', count, '--no-viewer'];
  const run = mound(['run', ...args], server && { MOUND_RCON_PASSWORD: server.rcon.password });
  const trial = await track(run);
  const children = (pattern) => kit.descendants(run).filter(({ command }) => pattern.test(command));
  const injected = [];
  for (const fault of faults) {
    await trial.after(1 + random(Math.floor(actions * 0.4)));
    await kit.sleep(random(300));
    if (
      latest(trial)?.state === 'BUILDING' &&
      (await FAULTS[fault]({ ...trial, children, pick, random, queues, injected }))
    )
      injected.push(fault);
  }
  const outcome = await trial.outcome;
  console.log(JSON.stringify({ seed, rules: plan.instance.rules, sync, struck: injected, ...outcome }));
  if (!isExact(outcome)) console.error(run.output);
  return { injected, exact: isExact(outcome) };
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
