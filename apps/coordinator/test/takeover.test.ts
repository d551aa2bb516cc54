// A coordinator that takes a mission over, on a real nats-server.
import { fetchPlan, summarize } from '@mound/mission/bus';
import { published, shareTestBus } from '@mound/mission-testing';
import { lanes } from '@mound/testing';
import { Build } from '../src/build';
import { Journal } from '../src/journal';
import { runCoordinatorLoop } from '../src/loop';
import { POLICIES } from './simulate';

let bus;
shareTestBus((shared) => ({ bus } = shared));

/** Each agent holds its lease in epoch 2, and was released for action `done`. It then sent its `[index, epoch]` reports. */
async function confirmedAfterTakeover(done, reportsOfAgents) {
  const plan = lanes(reportsOfAgents.length, 40);
  const mission = await published(bus, plan);
  const all = (count) => reportsOfAgents.map(() => count);
  const coordinator = { id: 'first', slot: 'only' };
  let tail = 0;
  const write = async (confirmed) => {
    const counts = { confirmed: all(confirmed), released: all(confirmed + 1), agentEpochs: all(2) };
    tail = await mission.append({ type: 'progress', epoch: 1, coordinator, state: 'BUILDING', ...counts }, tail);
  };
  for (let index = 0; index < done; index++) {
    await write(index);
    for (const agent of reportsOfAgents.keys()) await mission.store({ type: 'report', agent, index, epoch: 2 });
  }
  await write(done);
  for (const [agent, reports] of reportsOfAgents.entries()) {
    for (const [index, epoch] of reports) await mission.store({ type: 'report', agent, index, epoch });
  }
  // Entries that come after the reports need not count them.
  for (let entries = 0; entries < 3; entries++) await write(done);

  const { attempt } = await summarize(mission);
  const options = { attempt, leaseSeconds: 10, patienceSeconds: 60, version: 1, signal: new AbortController().signal };
  const journal = await Journal.takeOver(mission, { ...coordinator, id: 'second' }, {}, options);
  const validated = await fetchPlan(mission);
  const build = new Build(validated.instructions, POLICIES.barriers(validated), journal.stored, options, 1);
  const read = jest.spyOn(mission, 'read');
  // A loop that is stopped already does no more than catch up.
  await runCoordinatorLoop({ mission, journal, build }, { signal: AbortSignal.abort() });
  const starts = read.mock.calls.filter(([topic]) => topic === 'report').map(([, after]) => after);
  return { confirmed: build.confirmed, shareRead: 1 - Math.min(tail, ...starts) / tail };
}

test('a late copy of an older report hides no newer one, and confirms nothing itself', async () => {
  const [awaited, older, ofFormerHolder] = [
    [30, 2],
    [29, 2],
    [30, 1],
  ];
  const { confirmed, shareRead } = await confirmedAfterTakeover(30, [
    [awaited],
    [awaited, older],
    [awaited, ofFormerHolder, ...Array(20).fill(older)],
    [ofFormerHolder, older],
    [],
  ]);
  expect(confirmed).toEqual([31, 31, 31, 30, 30]);
  expect(shareRead).toBeLessThan(0.5);
});

test('the first action is found too, though no journal entry is older than its release', async () => {
  const reports = [2, 1].map((epoch) => [0, epoch]);
  expect((await confirmedAfterTakeover(0, [reports, []])).confirmed).toEqual([1, 0]);
});
