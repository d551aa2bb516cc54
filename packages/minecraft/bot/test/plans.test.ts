import { measure, PROFILES, validatePlan } from '@mound/model/core';
import { GAME_VERSION, NEWEST_VERSION } from '@mound/minecraft/common';
import { wanderInCells } from '@mound/mission-testing';
import { seeded } from '@mound/testing';
import { useServer } from '../../operator/test/fixture';
import { buildHut } from './build-hut';
import { executePlan } from './execute-plan';

const fixture = useServer();
const TYPES = { E: 'enter', e: 'enter', m: 'move', d: 'deliver', p: 'pick_up', w: 'wait', l: 'leave' };

/** A word is an action's letter and its column. `E` enters with a block, and `.` is a timestep off the grid. */
function planOf(rules, heights, scripts, materials) {
  const action = ([letter, x, y], start) => ({
    ...{ type: TYPES[letter], start, end: start + 1 },
    ...(x && { x: Number(x), y: Number(y) }),
    ...(TYPES[letter] === 'enter' && { carrying: letter === 'E' }),
  });
  const agents = scripts.map((script) => ({
    actions: script
      .split(/ +/)
      .map(action)
      .filter(({ type }) => type),
  }));
  const { makespan, sumOfCosts } = measure(agents);
  const instance = { heights, maxAgents: agents.length, rules, durations: PROFILES.unit, materials };
  const plan = { version: 1, instance, status: 'feasible', makespan, sumOfCosts, agents };
  validatePlan(plan);
  return plan;
}

const grid = (width, depth, cell) =>
  Array.from({ length: depth }, (_, y) => Array.from({ length: width }, (_, x) => cell(x, y)));

test('exclusive: bots climb a scaffold, build in two materials, and take the scaffold away', async () => {
  const isTower = (x, y) => x === 2 && y === 1;
  const plan = planOf(
    'exclusive',
    grid(4, 3, (x, y) => (isTower(x, y) ? 2 : 0)),
    ['E20 d21 l', 'E01 d11 l E01 m11 d21 m10 p11 l'],
    { palette: ['oak_log', 'glass'], columns: grid(4, 3, (x, y) => (isTower(x, y) ? [0, 1] : [])) },
  );
  expect(await executePlan(plan, fixture.server.game, fixture.operator)).toEqual([]);
});

test('classic: bots follow each other, rotate over a block, and step onto columns as they change', async () => {
  const plan = planOf(
    'classic',
    grid(4, 4, (x, y) => (x === 2 && y === 2 ? 1 : 0)),
    [
      'E01 d11 m00 m10 m11 m01 p11 l',
      'e10 m11 m01 m00 m10 w   m11 m10 l',
      '.   e10 m11 m01 m00 l',
      'e00 w   m10 m11 m01 m02 l',
      'E32 d22 l',
    ],
  );
  expect(await executePlan(plan, fixture.server.game, fixture.operator)).toEqual([]);
});

test('voxel: a crowd pillars, bridges, places and digs at close quarters, on a site that holds blocks', async () => {
  const plan = wanderInCells(4, seeded(1), 16);
  validatePlan(plan);
  expect(await executePlan(plan, fixture.server.game, fixture.operator)).toEqual([]);
});

test.each([GAME_VERSION, NEWEST_VERSION.name])(
  'a hut is built in Minecraft %s, and a spectator sees it',
  async (name) => {
    expect(await buildHut(name)).toEqual([]);
  },
);
