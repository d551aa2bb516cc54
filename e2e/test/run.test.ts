// `mound run` as a supervisor, with simulated agents.
import { mound, lanes, RAMP, seeded } from '@mound/testing';
import {
  allGone,
  expectBuilt,
  startTestBus,
  run,
  saveTempFile,
  start,
  descendants,
  archway,
} from '@mound/mission-testing';

test.each(['SIGINT', 'SIGKILL'])('%s leaves no process behind', async (signal) => {
  const running = await run([saveTempFile(lanes(2, 5000)), '--simulate']);
  await running.waitForActions(2);
  const processTree = descendants(running);
  expect(processTree.some(({ command }) => command.includes('nats-server'))).toBe(true);
  running.kill(signal);
  expect(await running.exit).toBe(signal === 'SIGINT' ? 1 : signal);
  await allGone(processTree);
});

test('Ctrl-C aborts the mission on a NATS server that outlives the run', async () => {
  const { server } = await startTestBus();
  const running = await run([saveTempFile(lanes(1, 5000)), '--simulate', '--no-viewer', '--nats', server.url]);
  await running.waitForActions(2);
  running.kill('SIGINT');
  await running.reaches('the command', () => running.of('command')[0]?.verb === 'ABORT');
  expect(await running.exit).toBe(1);
});

test('a process that hangs gets a spare, and the viewer is served meanwhile', async () => {
  const running = await run([saveTempFile(lanes(1, 40)), '--simulate', '--lease', 1]);
  await running.waitForActions(1);
  const [{ pid }] = running.child(/ agent$/);
  process.kill(pid, 'SIGSTOP');
  try {
    expect((await fetch((await running.says(/Watch in a browser: (\S+)/))[1])).status).toBe(200);
    await running.reaches('a spare', () => running.progress().agentEpochs[0] > 1);
  } finally {
    process.kill(pid, 'SIGCONT');
  }
  await expectBuilt(running);
});

test('runs go side by side, and many simulated agents share processes', async () => {
  const runs = [[RAMP], [lanes(40, 2)], [archway(seeded(7)), '--sync', 'dependencies']].map(([input, ...flags]) =>
    start(['run', saveTempFile(input), ...flags, '--simulate', '--step-ms', 1, '--json', '--no-viewer']),
  );
  expect(await Promise.all(runs.map(({ exit }) => exit))).toEqual(runs.map(() => 0));
  expect(runs.map(({ stdout }) => JSON.parse(stdout))).toMatchObject([
    { status: 'built', simulated: true, agents: 2, makespan: 14 },
    { status: 'built', simulated: true, agents: 40, makespan: 7 },
    { status: 'built', simulated: true, sync: 'dependencies', mismatches: 0 },
  ]);
});

test('a structure that cannot be built ends the run with the advice of the planner', async () => {
  const { code, stdout, stderr } = await mound([
    'run',
    saveTempFile('5\n', 'txt'),
    '--simulate',
    '--json',
    '--no-viewer',
  ]);
  expect({ code, status: JSON.parse(stdout).status }).toEqual({ code: 1, status: 'failed' });
  expect(stderr).toMatch('--margin');
});

test.each([
  [['--mission', 'a.>'], 'cannot name a mission'],
  [['--server', '127.0.0.1:1'], '--origin'],
  [['--server', '127.0.0.1:1', '--origin', '-5,64,0'], 'MOUND_RCON_PASSWORD'],
  [['--origin', '1,2'], 'X,Y,Z'],
  [['--nats', 'http://127.0.0.1:1'], 'nats://HOST:PORT'],
  [['--nats-listen', '0.0.0.0:0'], 'needs a credential'],
])('%j is bad usage', async (flags, problem) => {
  expect(await mound(['run', saveTempFile(RAMP), ...flags])).toMatchObject({
    code: 2,
    stderr: expect.stringContaining(problem),
  });
});
