import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { InputError, PROFILES, validatePlan } from '@mound/model/core';
import { permitCommand, plan } from '@mound/planning/portfolio';
import { instanceOf, scratchFolder } from '@mound/testing';

const folder = scratchFolder();
const BLOCK = instanceOf('000 010 000');
const VOXEL = {
  rules: 'voxel',
  maxAgents: 1,
  capacity: 1,
  durations: PROFILES.unit,
  size: [3, 3],
  palette: [{ block: 'stone' }],
  target: [[1, 1, 0, 0]],
};

/** The one block, placed after a wait. The optimum has none. */
function afterWaiting(wait, { enter = {}, deliver = {} } = {}) {
  const actions = [
    { type: 'enter', start: 0, end: 1, x: 1, y: 0, carrying: true, ...enter },
    ...(wait ? [{ type: 'wait', start: 1, end: 1 + wait }] : []),
    { type: 'deliver', start: 1 + wait, end: 2 + wait, x: 1, y: 1, ...deliver },
    { type: 'leave', start: 2 + wait, end: 3 + wait },
  ];
  return { agents: [{ actions }] };
}
const echo = (value) => `echo '${JSON.stringify(value)}'`;

async function run(line, options = {}, instance = BLOCK) {
  const warnings = [];
  const onWarning = (text) => warnings.push(text);
  const found = await plan(instance, { engineCommand: permitCommand(line), onWarning, ...options }).catch(
    (error) => error,
  );
  return { found, warnings };
}

/** A killed process whose parent is gone may stay a zombie. */
function isRunning(pid) {
  if (!existsSync('/proc/self')) return spawnSync('kill', ['-0', pid]).status === 0;
  try {
    return !/\) [ZX] /.test(readFileSync(`/proc/${pid}/stat`, 'utf8'));
  } catch {
    return false;
  }
}

describe('a command', () => {
  test('gets one line and the settings, and its best plan is kept without its claims', async () => {
    const claims = { status: 'optimal', lowerBounds: { makespan: 99, cost: 99 }, instance: BLOCK };
    const plans = [5, 2, 4].map((wait) => echo({ ...afterWaiting(wait), ...claims }));
    const line = ['cat >&2', 'echo $MOUND_SEED $MOUND_TIME_LIMIT $MOUND_COUNT_ENTRY >&2', ...plans].join('; ');
    const { found, warnings } = await run(line, { seed: 7, timeLimit: 100 });
    expect(found).toMatchObject({ makespan: 5, status: 'feasible', lowerBounds: { makespan: 3 }, engine: 'command' });
    expect(warnings).toHaveLength(2);
    expect(JSON.parse(warnings[0].replace('engine: ', ''))).toEqual({ version: 1, ...BLOCK });
    expect(warnings[1]).toBe('engine: 7 100 0');
  });

  test('plans under voxel rules, and is ended once its plan meets the bounds', async () => {
    const given = afterWaiting(0, { enter: { carrying: 1 }, deliver: { z: 0, block: 0, against: 'down' } });
    const { found } = await run(`${echo(given)}; sleep 1000`, { timeLimit: 1000 }, VOXEL);
    expect(found).toMatchObject({ version: 2, status: 'optimal' });
  });

  test.each([
    ['a crash', 'echo broken >&2; exit 3', 'exited with code 3 (broken)'],
    ['a signal', 'kill -KILL $$', 'killed by SIGKILL'],
    ['a missing program', 'no-such-planner', 'not found'],
    ['junk', 'echo Thinking', 'is no JSON object: "Thinking"'],
    ['broken JSON', "echo '{1}'", 'is no valid JSON'],
    ['a wrong type', echo({ agents: [{ actions: [{ type: 'wait', start: '0' }] }] }), 'at agents.0.actions.0.start'],
    ['a misspelt action', echo(afterWaiting(0, { deliver: { type: 'pickUp' } })), 'has the type "pickUp"'],
    ['an invalid plan', echo({ agents: [] }), '(rule: target)'],
    ['another instance', echo({ agents: [], instance: instanceOf('000 000 000') }), 'column (1, 1) is 0, not 1'],
  ])('that gives %s is told so, and loses no earlier plan', async (_name, line, cause) => {
    expect((await run(line)).found).toMatchObject({ reason: 'not-found', message: expect.stringContaining(cause) });
    const { found, warnings } = await run(`${echo(afterWaiting(1))}; ${line}`);
    expect([found.makespan, warnings.join('\n')]).toEqual([4, expect.stringContaining(cause)]);
  });

  test('that spreads a plan over many lines is told to use one, and its log keeps its indentation', async () => {
    const lines = ['{', '  "agents": [', '    {"actions": []}', '  ]', '}'].map((line) => `echo '${line}'`);
    const { found, warnings } = await run([...lines, "echo '  ^' >&2"].join('; '));
    expect(found.message).toMatch(/line 1 .*Print a plan on one line/);
    expect(warnings).toContain('engine:   ^');
  });

  test.each(['sleep 1000', 'yes'])('such as %s is stopped at the time limit', async (line) => {
    const { found, warnings } = await run(line, { timeLimit: 0.2 });
    expect(found.message).toContain('stopped at the time limit of 0.2 s');
    expect(warnings.length).toBeLessThan(5);
  });

  test('is ended with its children, even those that ignore SIGTERM or leave its group', async () => {
    const pids = join(folder, 'pids');
    const detached = `const { pid } = require('child_process').spawn('sleep', ['1000'], { detached: true }); console.log(pid)`;
    const leaver = existsSync('/proc/self') ? `"${process.execPath}" -e "${detached}"` : 'echo $$';
    const line = `trap '' TERM; sleep 1000 & echo $$ $! >${pids}; ${leaver} | { head -1 >>${pids}; ${echo(afterWaiting(1))}; }; wait`;
    const stop = new AbortController();
    const { found } = await run(line, { signal: stop.signal, onProgress: ({ best }) => best && stop.abort() });
    expect(found.makespan).toBe(4);
    const started = readFileSync(pids, 'utf8').trim().split(/\s/);
    expect(started).toHaveLength(3);
    while (started.some(isRunning)) await new Promise((resolve) => setTimeout(resolve, 20));
  });

  test('cannot be named by options that came as data', async () => {
    const marker = join(folder, 'marker');
    const { line } = permitCommand(`touch ${marker}`);
    for (const options of [
      { engineCommand: line },
      { engineCommand: { line } },
      { engineCommand: { line, key: '' } },
      { customEngine: { name: line, solve: line } },
    ]) {
      await expect(plan(BLOCK, options)).rejects.toThrow(InputError);
    }
    expect(existsSync(marker)).toBe(false);
  });
});

describe('a custom engine', () => {
  const withEngine = (solve, options = {}) => plan(BLOCK, { customEngine: { name: 'mine', solve }, ...options });

  test('cannot change the instance, or a plan that it has yielded, and may crash afterwards', async () => {
    const found = await withEngine(function* (instance) {
      instance.heights[1][1] = 0;
      const first = afterWaiting(2);
      yield first;
      first.agents[0].actions[0].x = 9;
      yield { agents: [] };
      throw new Error('broken');
    });
    validatePlan(found);
    expect(found).toMatchObject({ engine: 'mine', makespan: 5, instance: instanceOf('000 010 000') });
  });

  test('is left behind at the time limit, whether it hangs or never waits', async () => {
    const hanging = async function* () {
      yield afterWaiting(1);
      await new Promise(() => undefined);
    };
    const endless = function* () {
      for (;;) yield afterWaiting(1);
    };
    for (const solve of [hanging, endless]) expect((await withEngine(solve, { timeLimit: 0.3 })).makespan).toBe(4);
  });
});

describe('a plan to start from', () => {
  const STEP = instanceOf('0000 0120 0000', { maxAgents: 1 });

  test('is kept if nothing beats it, and must be valid', async () => {
    const startFrom = { ...afterWaiting(0), engine: 'theirs' };
    expect(await plan(BLOCK, { startFrom })).toMatchObject({ engine: 'theirs', status: 'optimal' });
    await expect(plan(STEP, { startFrom })).rejects.toMatchObject({ name: 'InvalidPlanError' });
  });

  test('is improved by an exact engine, though it has a pointless trip and a long wait', async () => {
    const { agents, makespan } = await plan(STEP, { engine: 'fast', iterations: 1, threads: 1 });
    const pointless = [
      { type: 'enter', start: makespan, end: makespan + 1, x: 0, y: 0, carrying: true },
      { type: 'wait', start: makespan + 1, end: makespan + 9 },
      { type: 'leave', start: makespan + 9, end: makespan + 10 },
    ];
    const startFrom = { agents: [{ actions: [...agents[0].actions, ...pointless] }], status: 'optimal' };
    const found = await plan(STEP, { engine: 'milp', startFrom, threads: 1 });
    expect(found.status).toBe('optimal');
    expect(found.makespan).toBeLessThanOrEqual(makespan);
  });
});
