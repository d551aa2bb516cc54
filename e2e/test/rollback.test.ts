// A power cut: NATS comes back with a store that lacks its last seconds.
import { seeded, wander } from '@mound/testing';
import { expectBuilt, startConfiguredServer, testBusOn } from '@mound/mission-testing';

test.each([
  ['barriers', false],
  ['dependencies', true],
])('under %s, a store that rolls back is mended, by the coordinator or by its successor', async (sync, classic) => {
  const server = await startConfiguredServer();
  const { role, publish } = await testBusOn(server);
  const record = await publish(wander(classic, 3, seeded(11), classic ? 80 : 160), { id: 'trial' });
  const coordinator = () => role('coordinator', '--sync', sync, '--lease', 2);
  const first = coordinator();
  const roles = [role('agent', '--simulate', '--step-ms', classic ? 20 : 8, '--count', 3), role('monitor')];
  await Promise.all([record.waitForActions(5), roles[1].says(/mission trial/)]);

  const powerCut = async (...victims) => {
    const rollBack = server.saveStore();
    await record.waitForActions(25);
    for (const victim of victims) victim.kill();
    await server.stop();
    rollBack();
    await server.start();
  };
  await powerCut();
  await first.says(/store of NATS has rolled back[^]*journal is restored/);
  await record.waitForActions(5);
  await powerCut(first);
  roles.push(coordinator());
  await roles[2].says(/store of NATS has rolled back/);

  await expectBuilt(record);
  expect(await Promise.all(roles.map(({ exit }) => exit))).toEqual([0, 0, 0]);
  expect(roles[1].stdout).toMatch(/fault: the store of NATS has rolled back[^]*built in .* 0 wrong blocks/);
});
