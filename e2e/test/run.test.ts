// `mound run` as a supervisor, with simulated agents.
import { openMission } from '@mound/mission/bus';
import { planMessages } from '@mound/mission/protocol';
import { mound, lanes, RAMP, seeded } from '@mound/testing';
import { archway, expectBuilt, history, published, run, saveTempFile, start } from '@mound/mission-testing';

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

test('a tower gets the room that its ramps need, unless a margin is given', async () => {
  const args = ['run', saveTempFile('4\n', 'txt'), '--simulate', '--step-ms', '1', '--json', '--no-viewer'];
  const exact = await mound([...args, '--margin', '0']);
  expect({ code: exact.code, status: JSON.parse(exact.stdout).status }).toEqual({ code: 1, status: 'failed' });
  expect(exact.stderr).toMatch('--margin');

  const { code, stderr } = await mound([...args, '--engine', 'fast', '--iterations', '1', '--threads', '1']);
  expect(code).toBe(0);
  expect(stderr).toMatch('Added a margin of 1');
  expect(stderr).toMatch(/Building with bots would take about \d+ s\. \w/);
});

test('a run that stays outlasts an invalid plan, and Ctrl-C after the last block is no failure', async () => {
  const running = await run([saveTempFile(lanes(1, 0)), '--simulate', '--step-ms', 20, '--stay', '--no-viewer']);
  await running.says(/Staying up/);
  const { crew } = await running.mission.latest('opening');
  const invalid = await openMission(running.bus, RAMP.instance, { crew });
  for (const outgoing of planMessages(RAMP)) {
    if (outgoing.agent === 1) outgoing.actions[0].x = 2;
    await invalid.store(outgoing);
  }
  await running.says(/the mission failed: the plan was refused: agent 1, enter at 1/);

  const further = history(await published(running.bus, lanes(1, 10), { crew }));
  await further.waitForActions(1);
  // The roles finish the build while the run itself hears nothing.
  running.kill('SIGSTOP');
  await expectBuilt(further);
  for (const signal of ['SIGINT', 'SIGCONT']) running.kill(signal);
  expect([await running.exit, running.stdout]).toEqual([0, expect.stringContaining('Dry run done')]);
  expect(running.output.match(/Dry run done|interrupted/g)).toEqual(['Dry run done', 'Dry run done']);
});

test.each([
  [['--mission', 'a.>'], 'cannot name a mission'],
  [['--server', '127.0.0.1:1'], '--origin'],
  [['--server', '127.0.0.1:1', '--origin', '-5,64,0'], 'MOUND_RCON_PASSWORD'],
  [['--origin', '1,2'], 'X,Y,Z'],
  [['--repair', '--simulate'], 'cannot be used with'],
  [['--state', __filename], 'cannot keep the state'],
  [['--nats', 'http://127.0.0.1:1'], 'nats://HOST:PORT'],
  [['--nats-listen', '0.0.0.0:0'], 'needs a credential'],
])('%j is bad usage', async (flags, problem) => {
  expect(await mound(['run', saveTempFile(RAMP), ...flags])).toMatchObject({
    code: 2,
    stderr: expect.stringContaining(problem),
  });
});
