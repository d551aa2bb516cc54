import { InputError, PROFILES, validatePlan } from '@mound/model/core';
import { plan } from '@mound/planning/portfolio';

const pole = (height, changes) => ({
  rules: 'voxel',
  maxAgents: 3,
  capacity: 64,
  durations: PROFILES.minecraft,
  size: [5, 5],
  palette: [{ block: 'stone' }],
  target: Array.from({ length: height }, (_, z) => [2, 2, z, 0]),
  ...changes,
});

test('a voxel instance gets a plan of version 2, which a seed and an iteration budget fix', async () => {
  const activities = new Set();
  const found = await plan(pole(9), { iterations: 10, onProgress: ({ activity }) => activities.add(activity) });
  expect(found).toMatchObject({ version: 2, engine: 'voxel', status: 'feasible' });
  expect(() => validatePlan(found)).not.toThrow();
  expect(activities).toContain('planning trips and scaffolding');
  expect(await plan(pole(9), { iterations: 10 })).toEqual(found);
});

test('planning ends at the bounds, and a finished site needs no action', async () => {
  expect(await plan(pole(1), { timeLimit: 1e6 })).toMatchObject({ status: 'optimal', makespan: 3 });
  expect(await plan(pole(3, { initial: pole(3).target }))).toMatchObject({ status: 'optimal', agents: [] });
});

test('where there is no plan, the error says why', async () => {
  const cramped = pole(9, { size: [3, 3], target: pole(9).target.map(([, , z]) => [1, 1, z, 0]) });
  await expect(plan(cramped)).rejects.toMatchObject({
    reason: 'not-found',
    message: expect.stringMatching(/block at \(1, 1, 8\).*--margin/),
  });
  const hanging = pole(1, { palette: [{ block: 'lantern', needs: 'up' }] });
  await expect(plan(hanging)).rejects.toMatchObject({ reason: 'impossible' });
  await expect(plan(pole(1), { engine: 'milp' })).rejects.toThrow(InputError);
  await expect(plan(pole(900, { size: [1000, 1000] }))).rejects.toThrow(/1000 × 1000 × 900 cells.*--scale/);
});
