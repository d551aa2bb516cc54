// The faults of the campaign in faults.mjs. Each returns a truthy value if it was injected.
import { kit } from './kit.mjs';
import { signal } from './trial.mjs';

const NATS = /nats-server --config/;
const STRAYS = ['stone', 'sand', 'oak_fence', 'light_blue_wool', 'oak_stairs[facing=west]', 'red_wool'];

const takeovers = (trial) => trial.progress.agentEpochs.reduce((sum, epoch) => sum + epoch);
const killed = (pattern) => (trial) => signal(trial.children(pattern)[0], 'SIGKILL');
const restarted = (stop) => async (trial) => {
  await stop(trial);
  await trial.run.exit;
  await trial.start();
  return true;
};

/** These need no game. */
export const PROCESS_FAULTS = {
  'agent killed': (trial, { pick }) => signal(pick(trial.children(/ agent$/)), 'SIGKILL'),
  async 'agents killed at a block'(trial, { queues, random }) {
    const handlesBlock = (count, agent) => ['DELIVER', 'PICK_UP'].includes(queues[agent]?.[count - 1]?.kind);
    const targets = trial.children(/ agent$/);
    await trial.until(() => trial.progress?.state !== 'BUILDING' || trial.progress.released.some(handlesBlock));
    await kit.sleep(random(60));
    return targets.map((target) => signal(target, 'SIGKILL')).some(Boolean);
  },
  async 'agent frozen'(trial, { pick, random }) {
    const [target, before] = [pick(trial.children(/ agent$/)), takeovers(trial)];
    const injected = signal(target, 'SIGSTOP');
    const deadline = Date.now() + 8000;
    await trial.until(() => !trial.progress || takeovers(trial) > before || Date.now() > deadline);
    await Promise.race([trial.mission.after(1), kit.sleep(random(4000))]);
    return signal(target, 'SIGCONT') && injected;
  },
  'coordinator killed': killed(/ coordinator$/),
  'nats-server killed': killed(NATS),
  // Two noise injectors would republish each other's messages without end.
  'copies and junk': ({ mission }, { injected }) =>
    !injected.includes('copies and junk') && kit.injectNoise(mission.bus, mission.id),
  'run interrupted': restarted(({ run }) => signal(run, 'SIGINT')),
  'run killed': restarted(({ run }) => signal(run, 'SIGKILL')),
  'all but nats-server killed': restarted((trial) => trial.cutPower(NATS)),
  'power cut': restarted((trial) => trial.cutPower()),
  async 'power cut, store rolled back'(trial, { random }) {
    const rollBack = trial.copyStore();
    if (!(await trial.after(1 + random(5)))) return false;
    return restarted(() => trial.cutPower().then(rollBack))(trial);
  },
  async 'store rolled back under the roles'(trial, { random }) {
    let [mission, rollBack] = [];
    // A store that has lost a whole mission stops its roles, so the copy must be of the mission under way.
    while (mission !== trial.mission) {
      [mission, rollBack] = [trial.mission, trial.copyStore()];
      if (!(await trial.after(1 + random(5)))) return false;
    }
    const [server] = trial.children(NATS);
    signal(server, 'SIGSTOP');
    rollBack();
    return signal(server, 'SIGKILL');
  },
};

export const WORLD_FAULTS = { 'world killed': killed(/ world$/) };

/** These need operator rights on the server. `site.at` gives a cell's coordinates. */
export const BOT_FAULTS = {
  'bot kicked': (_, { site, queues, random }) => site.run(`kick Bot${random(queues.length)}`),
  'bot pushed': (_, { site, queues, random }) =>
    site.run(`tp Bot${random(queues.length)} ${site.at(random(4), random(3), 3)}`),
};

/** The coordinator is held meanwhile, so that the change cannot come after the final read-back. */
const tampering = (change) => async (trial, context) => {
  for (let actions = 0; await trial.after(actions); actions = 1) {
    const [coordinator] = trial.children(/ coordinator$/);
    const { bus, id } = trial.mission;
    signal(coordinator, 'SIGSTOP');
    const progress = await bus
      .mission(id)
      .latest('progress')
      .catch(() => undefined);
    const setting = progress?.state === 'BUILDING' && (await change(context));
    const answer = setting && (await context.site.run(`setblock ${setting}`));
    signal(coordinator, 'SIGCONT');
    if (/^Changed/.test(answer)) return true;
  }
  return false;
};

/** Changes one of the blocks that stand, scaffolding included, as soon as there is one. */
const replacedBy = (blocks) =>
  tampering(async ({ site, pick }) => {
    const cell = pick(await site.filledCells());
    return cell && `${site.at(cell.x, cell.y, cell.z)} ${pick(blocks)}`;
  });

/** These also need --repair. A stray block may be on the border, or above the structure. */
export const TAMPERING = {
  'block removed': replacedBy(['air']),
  'block replaced': replacedBy(STRAYS),
  'stray block': tampering(({ site, pick, random }) => {
    const { width, depth, height } = site.structure;
    return `${site.at(random(width), random(depth), random(height + 2))} ${pick(STRAYS)}`;
  }),
};
