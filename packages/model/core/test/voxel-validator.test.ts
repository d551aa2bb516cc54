import { validatePlan } from '@mound/model/core';
import { verdict } from './verdict';
import { voxelPlan } from './voxel-plans';

/** Stairs from (1, 1) up to a bridge over (4, 1), with room for an agent below it. */
const BRIDGE = 'S110 S211 S312 S412';
const OVER_BRIDGE = 'e010 m111 m212 m313 m413 m313 m212 m111 m010 l';
/** A block out of the way, which lets others be up to six levels high. */
const HIGH = 'S775';

describe('the voxel rules allow', () => {
  test.each([
    ['an agent that does nothing', {}, '.'],
    ['a second trip from elsewhere', { target: 'S110 S770' }, 'e011 S110 l .:3 e871 S770 l'],
    ['a full load, and leaving with it', { capacity: 3 }, 'e013 l'],
    ['passing above another agent', { fixed: BRIDGE }, OVER_BRIDGE, 'e400 m410 w:5 m400 l'],
    ['following with a gap', {}, 'e010 m110 m100 l', '.:2 e010 m110 m010 l'],
    [
      'many leaning on one block',
      { fixed: 'S110', target: 'S210 S120' },
      'e010 m111 m010 l',
      'e201 S210w l',
      'e021 S120n l',
    ],
    ['working past another agent', { target: 'S311', fixed: 'S310' }, 'e011 w S311 l', 'e100 m110 w m100 l'],
    ['a pillar up and down', { fixed: HIGH }, 'e012 m110 #110 #111 p111 p110 m010 l'],
    ['a pillar that stays', { target: 'S110' }, 'e011 m110 S110 m010 l'],
    ['work at the limit of reach', { target: 'S411', fixed: 'S410' }, 'e011 S411 l'],
    ['reaching round a block', { fixed: 'S111', target: 'S220' }, 'e011 S220 l'],
    ['a block that floats once its strut is gone', { target: 'S111' }, 'e012 #110 S111 p110 l'],
    ['placing against a ceiling', { fixed: 'S112', target: 'S111' }, 'e011 S111u l'],
    ['placing against a fixture', { fixed: 'F110', target: 'S111' }, 'e011 S111 l'],
    ["placing against a block's second cell", { fixed: 'B110', target: 'S211' }, 'e011 S211 l'],
    ['two-cell blocks, each carried as one', { target: 'D110 B120', capacity: 2 }, 'e012 D110 B120 l'],
    ['a pick-up that frees both cells', { initial: 'B110', target: 'S210' }, 'e011 p110 S210 l'],
    ['reusing a block that was picked up', { initial: 'P110', target: 'P120' }, 'e010 p110 P120 l'],
    [
      'using the block picked up before those brought',
      { initial: 'P110', target: 'P120 S130' },
      'e011 p110 P120 S130 l',
    ],
    ['clearing scaffolding from the initial site', { initial: '#110' }, 'e010 p110 l'],
    ['scaffolding as high as the initial site', { initial: 'S121' }, 'e012 #110 #111 p111 p110 p121 l'],
    ['taking a torch, then its support', { initial: 'S110 T111' }, 'e010 p111 p110 l'],
    ['taking a block that a torch only touches', { initial: 'S110', fixed: 'T120' }, 'e010 p110 l'],
    ['using a block as soon as it stands', { target: 'S110' }, 'e101 S110 l', '. e010 m111 m010 l'],
    ['moveBlock with any load', { durations: { moveBlock: 2 }, target: 'S210 S120' }, 'e012 S210 m110:2 S120 m010 l'],
    [
      'climb on steps and pillars',
      { fixed: `S110 ${HIGH}`, durations: { climb: 2 } },
      'e011 m111:3 #111:3 p111 m010 l',
    ],
    [
      'perLevel by the level at the start',
      { fixed: `S110 ${HIGH}`, durations: { perLevel: 2 } },
      'e011 m111 w #111:3 p111:5 m010:3 l',
    ],
  ])('%s', (_, site, ...scripts) => {
    expect(verdict(voxelPlan(site, ...scripts))).toBe('valid');
  });
});

describe('the voxel rules refuse', () => {
  test.each([
    ['agent-limit', 'one agent too many', { maxAgents: 1 }, 'e010 l', 'e030 l'],
    ['format', 'a cell off the grid', {}, 'e810 m910 m810 l'],
    ['continuity', 'a gap on the grid', {}, 'e010 . l'],
    ['continuity', 'entering twice', {}, 'e010 e020 l'],
    ['continuity', 'staying on the grid', {}, 'e010 w'],
    ['border', 'entering inside', {}, 'e110 m010 l'],
    ['border', 'leaving inside', {}, 'e010 m110 l'],
    ['border', 'a block on the border', { fixed: HIGH }, 'e011 #020 p020 l'],
    ['border', 'a second cell on the border', { fixed: HIGH }, 'e701 B710 p710 l'],
    ['adjacency', 'a diagonal move', {}, 'e010 m100 l'],
    ['step', 'two levels up', { fixed: 'S111 S120' }, 'e010 m112 m121 m020 l'],
    ['step', 'two levels down', { fixed: 'S111 S120' }, 'e020 m121 m112 m010 l'],
    ['room', 'walking into a fixture', { fixed: 'F110' }, 'e010 m110 m010 l'],
    ['room', 'walking into a second cell', { fixed: 'B110' }, 'e200 m210 m200 l'],
    ['room', 'a block at head height', { fixed: 'S111' }, 'e010 m110 m010 l'],
    ['room', 'stepping up under a roof', { fixed: 'S112 S210' }, 'e010 m110 m211 m200 l'],
    ['room', 'stepping down under a roof', { fixed: 'S112 S210' }, 'e200 m211 m110 m010 l'],
    ['room', 'a pillar under a roof', { fixed: 'S112' }, 'e011 m110 #110 p110 m010 l'],
    ['footing', 'standing on air', {}, 'e010 m111 m010 l'],
    ['footing', 'standing on a fixture', { fixed: 'F110' }, 'e010 m111 m010 l'],
    ['footing', 'a pillar of a fixture', { target: 'F110' }, 'e011 m110 F110 m010 l'],
    ['footing', 'digging down onto air', { fixed: 'S110', initial: 'S211' }, 'e010 m111 m212 p211 m200 l'],
    ['reach', 'a delivery just too far', { target: 'S410' }, 'e011 S410 l'],
    ['reach', 'a pick-up just too far', { initial: 'S410' }, 'e010 p410 l'],
    ['sight', 'a delivery through a wall', { fixed: 'S110 S111', target: 'S210' }, 'e011 S210 l'],
    ['sight', 'a pick-up through a fixture', { fixed: 'D110', initial: 'S210' }, 'e010 p210 l'],
    ['sight', "a delivery to the agent's own head", { fixed: 'S211' }, 'e011 m110 #111e p111 m010 l'],
    ['cell', 'a delivery to a full cell', { fixed: 'S110' }, 'e011 S110 l'],
    ['cell', 'a second cell that is full', { initial: 'S210', target: 'B110' }, 'e011 B110 l'],
    ['cell', 'picking up air', {}, 'e010 p110 l'],
    ['cell', 'a pick-up at the second cell', { initial: 'D110' }, 'e010 p111 l'],
    ['ceiling', 'scaffolding above the structure', { fixed: 'S110' }, 'e011 #111 p111 l'],
    ['ceiling', 'any block, where target and initial site are empty', {}, 'e011 #110 p110 l'],
    ['ceiling', 'a second cell above the structure', { fixed: 'S120' }, 'e011 D110 p110 l'],
    ['support', 'placing on air', { target: 'S111' }, 'e011 S111 l'],
    ['support', 'naming a face with no block', { target: 'S110' }, 'e011 S110e l'],
    ['support', 'a block that is still being placed', { target: 'S110 S120' }, 'e021 S120n l', 'e101 S110 l'],
    ['needs', 'another face than the one needed', { fixed: 'S210', target: 'T110' }, 'e011 T110e l'],
    ['needs', 'taking a support away', { initial: 'S110', fixed: 'T111' }, 'e010 p110 l'],
    ['load', 'bringing too many', { capacity: 2 }, 'e013 l'],
    ['load', 'a pick-up with no room', { capacity: 2, initial: 'S110' }, 'e012 p110 l'],
    ['load', 'delivering more than was brought', { target: 'S110 S120' }, 'e011 S110 S120 l'],
    ['load', 'delivering another kind than was picked up', { initial: 'P110', target: 'S120' }, 'e010 p110 S120 l'],
    ['load', 'keeping a block for the next trip', { initial: 'P110', target: 'P120' }, 'e010 p110 l e010 P120 l'],
    ['duration', 'a slow move', {}, 'e010 m020:2 l'],
    ['duration', 'a loaded move at the empty pace', { durations: { moveBlock: 2 } }, 'e011 m020 l'],
    ['duration', 'a step without climb', { fixed: 'S110', durations: { climb: 1 } }, 'e010 m111 m010 l'],
    ['duration', 'a pillar without climb', { target: 'S110', durations: { climb: 1 } }, 'e011 m110 S110 m010 l'],
    ['duration', 'a move without perLevel', { fixed: 'S110', durations: { perLevel: 1 } }, 'e010 m111 m010 l'],
    ['collision', 'entering one cell', {}, 'e010 l', 'e010 l'],
    ['collision', 'following with no gap', {}, 'e020 m030 l', 'e010 m020 l'],
    ['collision', 'a block in another agent', { fixed: HIGH }, 'e010 m110 w:2 m010 l', '. e101 #110 p110 l'],
    ['collision', 'a second cell in another agent', { fixed: HIGH }, 'e200 m210 w:2 m200 l', '. e011 B110 p110 l'],
    ['collision', 'a second cell in the agent itself', { fixed: HIGH }, 'e201 m210 B110 p110 m200 l'],
    ['collision', 'two deliveries to one cell', { target: 'S110' }, 'e011 S110 l', 'e101 S110 l'],
    ['collision', 'taking what another stands on', { initial: 'S110' }, 'e010 m111 m010 l', '. e100 p110 l'],
    ['collision', 'stepping on a block that is being taken', { initial: 'S110' }, 'e100 p110 l', 'e010 m111 m010 l'],
    [
      'collision',
      'taking a block while the slowest of several still leans on it',
      { initial: 'S110', target: 'S120', durations: { deliver: 5 } },
      'e021 S120n:5 l',
      'e010 m111 m010 l',
      '.:3 e100 p110 l',
    ],
    ['target', 'a missing block', { target: 'S110' }, 'e011 l'],
    ['target', 'a wrong block', { target: 'S110' }, 'e011 P110 l'],
    ['target', 'scaffolding that is left', { target: 'S110' }, 'e012 S110 #120 l'],
    ['target', 'an initial block that is left', { initial: 'S110' }, 'e010 l'],
    ['target', 'a two-cell block one cell off', { target: 'B210' }, 'e011 B110 l'],
  ])('%s: %s', (rule, _, site, ...scripts) => {
    expect(verdict(voxelPlan(site, ...scripts))).toBe(rule);
  });

  test.each([
    ['format', 'version 1', (plan) => (plan.version = 1)],
    ['format', 'carrying as a boolean', (_, [enter]) => (enter.carrying = true)],
    ['format', 'a negative load', (_, [enter]) => (enter.carrying = -1)],
    ['format', 'a cell with no z', (_, [, deliver]) => delete deliver.z],
    ['format', 'a block that is not in the palette', (_, [, deliver]) => (deliver.block = 99)],
    ['format', 'a block as text', (_, [, deliver]) => (deliver.block = '0')],
    ['format', 'an unknown face', (_, [, deliver]) => (deliver.against = 'constructor')],
    ['figures', 'a wrong makespan', (plan) => plan.makespan--],
    ['figures', 'a wrong sum of costs', (plan) => plan.sumOfCosts++],
  ])('%s: %s', (rule, _, alter) => {
    const plan = voxelPlan({ target: 'S110' }, 'e011 S110 l');
    expect(verdict(plan)).toBe('valid');
    alter(plan, plan.agents[0].actions);
    expect(verdict(plan)).toBe(rule);
  });

  test('with the agent, the action and the cell in the message', () => {
    const plan = voxelPlan({ target: 'S111' }, '.', 'e011 S111 l');
    expect(() => validatePlan(plan)).toThrow(/^agent 1, deliver at 1: \(1, 1, 0\) .* \(rule: support\)$/);
  });
});
