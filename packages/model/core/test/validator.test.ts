import { InputError, measure, PROFILES, validatePlan } from '@mound/model/core';
import { instanceOf } from '@mound/testing';
import { verdict } from './verdict';

/**
 * Actions in shorthand: `+01` enters (0, 1) with a block and `_01` without, `m11` moves, `d11` delivers, `p11` picks
 * up, `w` waits and `l` leaves. Each takes one timestep, or the number after a colon; `.` is a timestep with no action.
 */
function agent(notation) {
  const types = { '+': 'enter', _: 'enter', m: 'move', d: 'deliver', p: 'pick_up', w: 'wait', l: 'leave' };
  let end = 0;
  const actions = notation.split(' ').flatMap((word) => {
    const [[letter, x, y], length = 1] = word.split(':');
    const start = end;
    end += Number(length);
    if (letter === '.') return [];
    return { type: types[letter], start, end, ...(x && { x: +x, y: +y }), ...(letter === '+' && { carrying: true }) };
  });
  return { actions };
}

function planOf(heights, notations, changes = {}) {
  const agents = notations.map(agent);
  const { makespan, sumOfCosts } = measure(agents);
  return { version: 1, instance: instanceOf(heights, changes), status: 'feasible', makespan, sumOfCosts, agents };
}

const EMPTY = '0000 0000 0000';
const ONE = '0000 0100 0000';
const TWO = '0000 0020 0000';
const TOWER = '+31 d21 l +01 d11 l +01 m11 d21 m01 p11 l';

test('accepts a tower with its scaffolding removed', () => {
  expect(verdict(planOf(TWO, [TOWER]))).toBe('valid');
});

test.each([
  ['continuity', 'a gap on the grid', ONE, ['+01 . d11 l']],
  ['continuity', 'acting off the grid', ONE, ['d11 l']],
  ['continuity', 'entering twice', ONE, ['+01 +01 d11 l']],
  ['continuity', 'never leaving', ONE, ['+01 d11']],
  ['format', 'a column outside the grid', ONE, ['+09 l']],
  ['border', 'entering inside', EMPTY, ['_11 m01 l']],
  ['border', 'leaving from inside', EMPTY, ['_01 m11 l']],
  ['border', 'building on the border', ONE, ['+01 d00 l']],
  ['adjacency', 'a diagonal', ONE, ['+00 d11 l']],
  ['load', 'delivering nothing', ONE, ['_01 d11 l']],
  ['load', 'picking up a second block', ONE, ['+01 d11 l +01 p11 l']],
  ['level', 'delivering above the feet', TWO, ['+31 d21 l +31 d21 l']],
  ['level', 'picking up from the ground', ONE, ['_01 p11 l']],
  ['step', 'a climb of two', TWO, [`${TOWER} _31 m21 m31 l`]],
  ['ceiling', 'outgrowing the target', '0000 0110 0000', ['+31 d21 l +01 d11 l +01 m11 d21 p21 m01 l']],
  ['duration', 'a slow delivery', ONE, ['+01 d11:2 l']],
  ['collision', 'two on one cell', EMPTY, ['_01 l', '_01 l']],
  ['collision', 'building under an agent', ONE, ['_10 m11 w m10 l', '. +01 d11 l']],
  ['target', 'a missing block', ONE, []],
  ['target', 'scaffolding left behind', TWO, ['+31 d21 l +01 d11 l +01 m11 d21 m01 l']],
  ['agent-limit', 'a fifth agent', EMPTY, ['_00 l', '_10 l', '_20 l', '_30 l', '_01 l']],
])('%s: refuses %s', (rule, _what, heights, notations) => {
  expect(verdict(planOf(heights, notations))).toBe(rule);
});

test.each([
  ['following', EMPTY, ['_10 m20 l', '_00 m10 l']],
  ['a rotating ring', EMPTY, ['_00 w m10 l', '_10 w m11 m12 l', '_12 m11 m01 l', '_01 w m00 l']],
  ['stepping onto a column as it changes', ONE, ['+01 d11 l', '_10 m11 m12 l']],
  ['entering behind an agent that leaves', EMPTY, ['_01 l', '. _01 l']],
])('only classic rules allow %s', (_what, heights, notations) => {
  expect(verdict(planOf(heights, notations, { rules: 'classic' }))).toBe('valid');
  expect(verdict(planOf(heights, notations))).toBe('collision');
});

test('classic rules forbid a swap', () => {
  expect(verdict(planOf(EMPTY, ['_00 m10 l', '_10 m00 l'], { rules: 'classic' }))).toBe('swap');
});

test('durations depend on load, climb and level', () => {
  const durations = { ...PROFILES.unit, moveBlock: 2, climb: 3, perLevel: 10 };
  const notation = '+31 d21 l +01 d11 l +01 m11:5 d21:11 m01:11 p11 l';
  expect(verdict(planOf(TWO, [notation], { durations }))).toBe('valid');
  for (const key of ['moveBlock', 'moveEmpty', 'climb', 'perLevel']) {
    expect(verdict(planOf(TWO, [notation], { durations: { ...durations, [key]: 4 } }))).toBe('duration');
  }
});

test.each([
  ['figures', { makespan: 2 }],
  ['figures', { sumOfCosts: 3 }],
  ['figures', { lowerBounds: { makespan: 4, cost: 2 } }],
  ['format', { version: 2 }],
  ['format', { status: 'perfect' }],
  ['format', { agents: [null] }],
  ['format', { agents: [{ actions: [{ type: 'fly' }] }] }],
  ['format', { agents: [{ actions: [{ type: 'enter', start: 0.5, end: 1.5, x: 0, y: 0 }] }] }],
])('%s: refuses a plan with %j', (rule, changes) => {
  expect(verdict({ ...planOf(ONE, ['+01 d11 l']), ...changes })).toBe(rule);
});

test('names the agent, the action and the time', () => {
  expect(() => validatePlan(planOf(ONE, ['_00 l', '. _01 d11 l']))).toThrow('agent 1, deliver at 2: it holds no block');
});

test.each([
  [{ heights: [[0, 0], [0]] }, 'row 1 has 1 heights'],
  [{ heights: [[1]] }, 'column (0, 0) is on the border'],
  [{ heights: [[0, -1]] }, 'the height of column (1, 0)'],
  [{ maxAgents: 0 }, 'the number of agents'],
  [{ rules: 'classic', durations: PROFILES.termes }, 'classic rules need unit durations'],
  [{ durations: { ...PROFILES.unit, leave: 0 } }, 'the duration leave'],
  [{ materials: { palette: ['stone; op me'], columns: [] } }, 'is no block name'],
  [{ materials: { palette: ['stone'], columns: [] } }, 'the materials of column (0, 0)'],
])('refuses an instance with %j', (changes, message) => {
  const plan = planOf(EMPTY, [], changes);
  expect(() => validatePlan(plan)).toThrow(InputError);
  expect(() => validatePlan(plan)).toThrow(message);
});
