import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { PROFILES } from '@mound/model/core';
import { casesOf, sweep } from '@mound/planning/experiments';
import { instanceOf, scratchFolder } from '@mound/testing';
import { parse } from 'csv-parse/sync';

const folder = scratchFolder();
const QUICK = { engine: 'fast', iterations: 5, threads: 1 } as const;
const caseOf = (structure, heights, changes = {}) => ({
  structure,
  durations: 'given',
  instance: instanceOf(heights, changes),
});
const read = (...path) => readFileSync(join(folder, ...path), 'utf8');
const rowsOf = (name) => parse(read(name, 'results.csv'), { columns: true });

test("measures each run in the durations' unit, and keeps names as text", async () => {
  const given = caseOf('=1+1<script>', '000 010 000', { durations: { ...PROFILES.termes, leave: 2 }, timestep: 0.5 });
  await sweep(casesOf([given], { longest: true }), join(folder, 'one'), QUICK);
  expect(rowsOf('one')).toMatchObject([
    {
      structure: "'=1+1<script>",
      makespan: '4',
      sum_of_costs: '2.5',
      on_grid_share: '1',
      deliver_count: '1',
      leave_share: '0.25',
    },
    { durations: 'given (longest)', timestep: '1.5', makespan: '4.5' },
  ]);
  expect(JSON.parse(read('one', rowsOf('one')[0].plan)).makespan).toBe(8);
  for (const chart of ['makespan', 'sum-of-costs', 'solve-time', 'on-grid', 'action-counts', 'action-time']) {
    expect(read('one', `${chart}.svg`)).toContain('=1+1&#60;script&#62;');
    expect(read('one', `${chart}.svg`)).not.toMatch(/<script|NaN|undefined/);
  }
});

test('the longest action may be a climb, or one at the top', () => {
  const longest = (durations) =>
    casesOf([caseOf('', '000 030 000', { durations })], { longest: true })[1].instance.timestep;
  expect(longest({ ...PROFILES.unit, climb: 2 })).toBe(3);
  expect(longest({ ...PROFILES.unit, perLevel: 2 })).toBe(7);
});

test('resumes after an interruption, and plans anew when a setting changes', async () => {
  const cases = casesOf([caseOf('wall', '00000 01110 00000')], { agents: [1, 2, 3] });
  const stop = new AbortController();
  await sweep(cases, join(folder, 'resumed'), { ...QUICK, signal: stop.signal, onRun: () => stop.abort() });
  expect(rowsOf('resumed')).toHaveLength(1);

  const resumed = [];
  const onRun = (_, was) => resumed.push(was);
  await sweep(cases, join(folder, 'resumed'), { ...QUICK, onRun });
  expect(rowsOf('resumed').map((row) => [row.agent_limit, row.makespan])).toEqual([
    ['1', '9'],
    ['2', '6'],
    ['3', '3'],
  ]);
  expect(read('resumed', 'makespan.svg').match(/<circle/g).length).toBeGreaterThanOrEqual(3);
  await sweep(cases.slice(0, 1), join(folder, 'resumed'), { ...QUICK, seed: 1, onRun });
  expect(resumed).toEqual([true, false, false, false]);
});

test('records a structure without a plan, and goes on', async () => {
  await sweep([caseOf('spike', '000 030 000'), caseOf('block', '000 010 000')], join(folder, 'failed'), QUICK);
  expect(rowsOf('failed')).toMatchObject([
    { status: 'failed', makespan: '', error: expect.stringContaining('--margin') },
    { makespan: '3' },
  ]);
});

test.each([
  ['results.csv', 'mine', 'holds other files'],
  ['sweep.json', '{"version": 2}', 'has version 2'],
  ['sweep.json', '{"version": 1, "runs": {"a": {"status": "optimal", "seconds": 1}}}', 'damaged'],
  ['sweep.json', '{"vers', 'damaged'],
])('leaves a folder alone whose %s holds %s', async (name, text, cause) => {
  const own = `kept-${text.length}`;
  mkdirSync(join(folder, own));
  writeFileSync(join(folder, own, name), text);
  await expect(sweep([caseOf('block', '000 010 000')], join(folder, own), QUICK)).rejects.toThrow(cause);
  expect(read(own, name)).toBe(text);
});
