import { compact } from '@mound/viewing/playback';
import { at, barrier, historyOf, link, opening, report } from '../../../packages/viewing/playback/test/fake-events';
import { lanes } from '@mound/testing';
import { displayFor } from '../src/displays';

const ESCAPE = '\x1b';
const COLOUR = new RegExp(`${ESCAPE}\\[\\d+m`);
const CODES = new RegExp(`${ESCAPE}\\[\\??\\d*[a-zA-Z]|\r`, 'g');

/** Every agent enters, and all but agent 1 are done with that at once. */
function stalled(agents, name?) {
  const all = (value) => new Array(agents).fill(value);
  return [
    ...opening(lanes(agents, 0), name),
    barrier(0, 0, all(1), all(0)),
    ...all(0).flatMap((_, agent) => (agent === 1 ? [] : [report(0.2, agent, 0, 200)])),
    at(4, { type: 'notice', kind: 'FAULT', text: 'the world has fallen silent' }),
    at(4, { type: 'pulse', waitingFor: [1] }),
    link(5),
  ];
}

function shown(events, terminal, env = {}) {
  let text = '';
  const history = historyOf();
  const display = displayFor(history, { ...terminal, write: (chunk) => (text += chunk) }, false, env);
  for (const event of events) {
    history.add(compact(event));
    display.show(event);
  }
  display.close();
  return text;
}

const TERMINAL = { isTTY: true, columns: 80, rows: 24 };

test('a terminal shows the progress, the barrier, each agent and the straggler', () => {
  const screen = shown(stalled(3), TERMINAL).replace(CODES, '');
  expect(screen).toMatch(/Progress █+░+ 22%\n +barrier 0 of 3, 2 of 9 actions/);
  expect(screen).toMatch(/Awaited +agent 1\n/);
  expect(screen).toMatch(/agent 0 +· waiting +33% +next: deliver a block to \(1, 1\)/);
  expect(screen).toMatch(/agent 1 +! late +0% +enter at \(2, 0\) with a block +for 5.0 s/);
  expect(screen).toMatch(/fault +the world has fallen silent/);
});

test.each([
  [80, 24],
  [30, 20],
  [10, 4],
])('200 agents fit a terminal of %i × %i', (columns, rows) => {
  const lines = shown(stalled(200), { isTTY: true, columns, rows }).replace(CODES, '').split('\n');
  expect(lines.length).toBeLessThanOrEqual(rows);
  expect(Math.max(...lines.map((line) => line.length))).toBeLessThan(columns);
  expect(lines.some((line) => /^agent 1 +! late/.test(line))).toBe(rows >= 20);
});

test('NO_COLOR takes the colours away and nothing else', () => {
  const [coloured, plain] = [{ NO_COLOR: '' }, { NO_COLOR: '1' }].map((env) => shown(stalled(3), TERMINAL, env));
  expect(coloured).toMatch(COLOUR);
  expect(plain).not.toMatch(COLOUR);
  expect(plain.replace(CODES, '')).toBe(coloured.replace(CODES, ''));
});

test.each([
  ['a pipe', {}, {}],
  ['a dumb terminal', TERMINAL, { TERM: 'dumb' }],
])('%s gets plain lines, with each straggler and outage once', (_what, terminal, env) => {
  const text = shown([...stalled(3), link(6, false), link(7, false)], terminal, env);
  expect(
    text
      .trimEnd()
      .split('\n')
      .map((line) => line.replace(/^\d\d:\d\d:\d\d /, '')),
  ).toEqual([
    'mission wall-1: Wall',
    'queued',
    'plan: feasible, makespan 3, sum of costs 6, 3 agents',
    'building',
    'barrier 0 of 3, 0 of 9 actions',
    'fault: the world has fallen silent',
    'straggler: agent 1 has taken 4.0 s to enter at (2, 0) with a block',
    'barrier 0 of 3, 2 of 9 actions',
    'NATS is out of reach; reconnecting',
  ]);
});

test.each([[TERMINAL], [{}]])('a name cannot drive the terminal or forge a line', (terminal) => {
  expect(shown(stalled(2, `a${ESCAPE}]0;b\x9b\nbuilt`), terminal)).toContain('a\uFFFD]0;b\uFFFD built');
});

test('a repair is called so, and a coordinator that cannot write says why', () => {
  const events = [...stalled(3), at(5, { type: 'pulse', obstacle: 'NATS is full' })];
  const repair = events.map((event) => (event.type === 'opening' ? { ...event, repairs: 'hut' } : event));
  for (const terminal of [TERMINAL, {}]) expect(shown(repair, terminal)).toMatch(/repairing[^]*NATS is full/i);
});
