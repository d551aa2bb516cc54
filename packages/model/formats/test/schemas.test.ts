import { readdirSync, readFileSync } from 'node:fs';
import { packagePath } from '@mound/bundles';
import { LIMITS } from '@mound/model/core';
import { readInput } from '@mound/model/formats';
import Ajv from 'ajv';
import fc from 'fast-check';
import { parse } from 'yaml';
import { anyPlan, RAMP_PLAN, read, refusal, rendered } from './helpers';

const schema = (name: string) => JSON.parse(readFileSync(packagePath('schemas', `${name}.schema.json`), 'utf8'));
const ajv = new Ajv({ strictTypes: false });
const [isInstance, isVoxelInstance, isPlan] = ['instance', 'voxel-instance', 'plan'].map((name) =>
  ajv.compile(schema(name)),
);
const errorsOf = (check, value) => (check(value) ? [] : check.errors);

test.each(readdirSync(packagePath('examples')).filter((name) => /\.(txt|csv|json|yaml|schem)$/.test(name)))(
  'the example %s fits the schema, as it stands and as Mound writes it',
  async (name) => {
    const path = packagePath('examples', name);
    const { instance, plan } = await readInput(path);
    if (/\.(json|yaml)$/.test(name))
      expect(errorsOf(plan ? isPlan : isInstance, parse(readFileSync(path, 'utf8')))).toEqual([]);
    for (const format of ['json', 'yaml'] as const) {
      expect(
        errorsOf(
          instance.rules === 'voxel' ? isVoxelInstance : isInstance,
          parse(rendered(instance, format).toString()),
        ),
      ).toEqual([]);
    }
  },
);

test('plan files fit the schema', async () => {
  const withMaterials = (await read(RAMP_PLAN.replace('iron_block', 'stone'))).plan!;
  for (const plan of [withMaterials, ...fc.sample(anyPlan, 20)]) {
    expect(errorsOf(isPlan, JSON.parse(rendered(plan, 'plan').toString()))).toEqual([]);
  }
});

test.each([
  { heights: [[-1]] },
  { heights: [[0.5]] },
  { heights: undefined },
  { agnets: 2 },
  { agents: LIMITS.agents + 1 },
  { agents: 1, maxAgents: 1 },
  { rules: 'strict' },
  { durations: 'slow' },
  { durations: { enter: 1 } },
  { version: 2 },
])('the schema and the reader both refuse an instance with %j', async (changes) => {
  const text = JSON.stringify({ heights: [[1]], ...changes });
  expect(isInstance(JSON.parse(text))).toBe(false);
  await refusal(text);
});

test.each([
  ['"version": 1', '"version": 2'],
  ['"feasible"', '"best"'],
  ['"type":"move"', '"type":"fly"'],
  [',"x":1,"y":1', ''],
  ['"maxAgents": 1', `"maxAgents": ${LIMITS.agents + 1}`],
])('the schema and the reader both refuse a plan with %s as %j', async (right, wrong) => {
  const text = rendered((await read(RAMP_PLAN)).plan!, 'plan')
    .toString()
    .replace(right, wrong);
  expect(isPlan(JSON.parse(text))).toBe(false);
  await expect(read(text)).rejects.toThrow();
});
