import { openMission, publishPlan } from '@mound/mission/bus';
import { planMessages } from '@mound/mission/protocol';
import { startTestBus, until } from '@mound/mission-testing';
import { lanes } from '@mound/testing';
import { watchMission } from '../src';

const PLAN = lanes(2, 0);

function watch(mission, options = {}) {
  const seen = [];
  const ended = watchMission(mission, { signal: new AbortController().signal, ...options }, (each) => seen.push(each));
  const types = () => seen.map(({ type }) => type).filter((type) => type !== 'link');
  return { seen, ended, types, sees: (type) => until(type, () => seen.find((each) => each.type === type)) };
}

async function journal(mission, entry) {
  await mission.append({ type: 'progress', ...entry }, (await mission.last('progress')).tail);
}

test('a mission is followed from before it opens, through planning, to its end', async () => {
  const { bus } = await startTestBus();
  const watcher = watch(bus.mission('wall'));
  await watcher.sees('link');
  const mission = await openMission(bus, PLAN.instance, { id: 'wall' });
  await mission.store({ type: 'planning', seconds: 1 });
  expect((await watcher.sees('target')).instance).toEqual(PLAN.instance);
  await publishPlan(mission, PLAN);
  expect((await watcher.sees('plan')).plan).toEqual(PLAN);
  mission.publish({ type: 'pulse', waitingFor: [1] });
  await watcher.sees('pulse');
  // A coordinator that dies now never announces the change of state.
  await journal(mission, { state: 'BUILT' });
  await watcher.ended;
  expect(watcher.types()).toEqual(['opening', 'planning', 'target', 'planEnd', 'plan', 'pulse', 'progress']);
});

test('of a long history only the plan, the notices and the latest state are read', async () => {
  const { bus } = await startTestBus();
  const mission = await openMission(bus, PLAN.instance);
  await publishPlan(mission, PLAN);
  await journal(mission, { state: 'BUILDING' });
  await mission.store({ type: 'report' });
  await mission.store({ type: 'notice', text: 'a fault' });
  await journal(mission, { state: 'BUILT' });
  await mission.store({ type: 'stateChange', state: 'BUILT' });
  const [brief, full] = [watch(mission, { longestHistory: 5 }), watch(mission)];
  await Promise.all([brief.ended, full.ended]);
  expect(brief.types()).toEqual(['opening', 'planEnd', 'plan', 'notice', 'progress', 'stateChange']);
  expect(full.types()).toEqual([
    'opening',
    'planEnd',
    'plan',
    'progress',
    'report',
    'notice',
    'progress',
    'stateChange',
  ]);
});

test('an invalid plan is told as a fault, and a mission that NATS loses is an error', async () => {
  const { bus } = await startTestBus();
  const mission = await openMission(bus, PLAN.instance);
  for (const message of planMessages({ ...PLAN, makespan: 2 })) await mission.store(message);
  const watcher = watch(mission);
  const failing = expect(watcher.ended).rejects.toThrow(/has lost mission/);
  expect((await watcher.sees('notice')).text).toMatch(/the plan is invalid: it states a makespan of 2/);
  await watcher.sees('link');
  await bus.jetStream.streams.delete(mission.stream);
  await failing;
});
