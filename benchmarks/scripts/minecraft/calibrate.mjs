// Times each kind of action with a real bot on the embedded server, and fits a duration profile to the medians.
//
//   node benchmarks/scripts/minecraft/calibrate.mjs [LAPS]
import { setTimeout } from 'node:timers/promises';
import { load } from '../load.mjs';

const {
  DEFAULT_ORIGIN: origin,
  joinBot,
  Operator,
  PROFILES,
  BuildSite,
  startServer,
} = load('minecraft/bot', 'model/core', 'minecraft/common', 'minecraft/operator');

const TICK_MS = 50;
/** How far a walk may be from its whole number of timesteps. */
const TOLERANCE = 0.25;
const WALKS = ['moveBlock', 'moveEmpty', 'up'];

const laps = Number(process.argv[2] ?? 20);
if (!Number.isInteger(laps) || laps < 1) {
  console.error('LAPS must be a whole number from 1');
  process.exit(2);
}

const server = await startServer();
const operator = await Operator.connect(server.rcon);
const site = new BuildSite(operator, { origin, width: 5, depth: 3, height: 1, agents: 1 });
await site.prepare({ clear: false });
const bot = await joinBot({ server: server.game, name: 'Mound0', origin });
await site.admit('Mound0');

const place = (x, z = 0) => ({ x, y: 1, z });
const [empty, loaded] = [new Map(), new Map([['stone', 1]])];
const put = (at, load) => async () => {
  await site.put('Mound0', 0, at);
  await bot.stand({ at, load });
};
const move = (from, to) => () => bot.perform({ type: 'move', from, to });
const work =
  (type, from, cell, to = from) =>
  () =>
    bot.perform({ type, from, to, cell, block: 'stone', against: 'down', load: type === 'deliver' ? empty : loaded });
const lap = [
  ['enter', put(place(0), loaded)],
  ['moveBlock', move(place(0), place(1))],
  ['pillarUp', work('deliver', place(1), place(1), place(1, 1))],
  ['pillarDown', work('pick_up', place(1, 1), place(1), place(1))],
  ['deliver', work('deliver', place(1), place(2))],
  ['up', move(place(1), place(2, 1))],
  ['down', move(place(2, 1), place(3))],
  ['moveEmpty', move(place(3), place(4))],
  ['moveEmpty', move(place(4), place(3))],
  ['pickUp', work('pick_up', place(3), place(2))],
  ['moveBlock', move(place(3), place(4))],
  ['leave', put(undefined, empty)],
];

const times = {};
for (let count = 0; count < laps; count++) {
  for (const [kind, act] of lap) {
    // A barrier finds a bot at rest, at any moment of its tick.
    await setTimeout(2 * TICK_MS + (TICK_MS * count) / laps);
    const began = performance.now();
    await act();
    (times[kind] ??= []).push(performance.now() - began);
  }
}
bot.close();
operator.close();
await server.stop();

const quantile = (kind, share) =>
  Math.round(times[kind].toSorted((a, b) => a - b)[Math.floor(share * times[kind].length)]);
const median = (kind) => quantile(kind, 0.5);
const timesteps = (kind, timestep) => Math.max(1, Math.round(median(kind) / timestep));
const fits = (timestep) =>
  WALKS.every((kind) => Math.abs(timesteps(kind, timestep) * timestep - median(kind)) <= TOLERANCE * median(kind));

let timestep = 2 * Math.max(...WALKS.map(median));
while (!fits(timestep)) timestep--;
const profile = Object.fromEntries(Object.keys(PROFILES.unit).map((kind) => [kind, timesteps(kind, timestep)]));
profile.climb = timesteps('up', timestep) - profile.moveEmpty;

const row = (kind) => [
  kind,
  { count: times[kind].length, 'median ms': median(kind), '95th percentile': quantile(kind, 0.95) },
];
console.table(Object.fromEntries(Object.keys(times).map(row)));
const flag = (durations) =>
  Object.entries(durations)
    .map((entry) => entry.join('='))
    .join();
console.log(`The coarsest timestep that fits is ${timestep} ms: --durations ${flag(profile)}`);
console.log(
  `The minecraft profile is ${flag(profile) === flag(PROFILES.minecraft) ? 'the same' : flag(PROFILES.minecraft)}.`,
);
