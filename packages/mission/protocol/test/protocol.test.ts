import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { SCAFFOLD_MATERIAL, validatePlan } from '@mound/model/core';
import fc from 'fast-check';
import { decode, encode, instructionsOf, openingMessages, planMessages, unpackPlan } from '../src';
import { anyPlan, CLASSIC_RAMP, lanes, RAMP } from '@mound/testing';

const overTheWire = (plan) =>
  [...openingMessages(plan.instance, 'attempt', 'crew'), ...planMessages(plan)].map((outgoing) =>
    decode(encode(outgoing)),
  );
const unpack = (messages) => unpackPlan(messages[0], messages, messages.at(-1));

test('the generated code is fresh', () => {
  const fresh = execFileSync(process.execPath, [join(__dirname, '../generate.mjs')], { encoding: 'utf8' });
  expect(readFileSync(join(__dirname, '../src/generated/schema.ts'), 'utf8')).toBe(fresh);
});

describe('the codec', () => {
  test('fills in defaults, and keeps an optional zero apart from nothing', () => {
    expect(decode(encode({ type: 'notice' }))).toEqual({ type: 'notice', kind: 'INFO', text: '' });
    expect(decode(encode({ type: 'notice', agent: 0 }))).toHaveProperty('agent', 0);
    expect(decode(encode({ type: 'claim' }))).toHaveProperty('holder.id', '');
  });

  test('ignores malformed bytes', () => {
    fc.assert(
      fc.property(fc.uint8Array(), (bytes) => void expect(decode(Uint8Array.of(0xff, ...bytes))).toBeUndefined()),
    );
    expect(decode(new Uint8Array())).toBeUndefined();
  });

  test('refuses a newer version by name', () => {
    const bytes = Uint8Array.from(encode({ type: 'pulse' }));
    bytes[1] = 3;
    expect(() => decode(bytes)).toThrow('protocol version 3');
  });
});

describe('a plan on the bus', () => {
  test('comes back as it was sent', () => {
    for (const plan of [RAMP, CLASSIC_RAMP]) expect(unpack(overTheWire(plan)).plan).toEqual(plan);
    fc.assert(
      fc.property(anyPlan, (plan) => {
        validatePlan(plan);
        expect(unpack(overTheWire(plan)).plan).toEqual(plan);
      }),
    );
  });

  test('keeps its name, bounds and materials, and tells scaffolding apart', () => {
    const columns = RAMP.instance.heights.map((row) => row.map((height) => (height ? [1, 0] : [])));
    const instance = {
      ...RAMP.instance,
      name: 'post',
      timestep: 0.5,
      materials: { palette: ['glass', 'stone'], columns },
    };
    const plan = {
      ...RAMP,
      instance,
      status: 'makespan-optimal',
      lowerBounds: { makespan: 3, cost: 2 },
      countEntry: true,
      engine: 'x',
    };
    const validated = unpack(overTheWire(plan));
    expect(validated.plan).toEqual(plan);
    const materials = validated.instructions.map((queue) => queue.map(({ material }) => material).filter(Boolean));
    expect(materials).toEqual([
      ['stone', 'glass'],
      [SCAFFOLD_MATERIAL, SCAFFOLD_MATERIAL],
    ]);
  });

  test('gives a move the level that its column has when the move ends', () => {
    expect(
      instructionsOf(CLASSIC_RAMP)[0]
        .slice(0, 5)
        .map(({ level }) => level),
    ).toEqual([0, 0, 1, 1, 0]);
  });

  test('is split into runs, whose copies change nothing and whose gaps are noticed', () => {
    const plan = lanes(1, 2500);
    const messages = overTheWire(plan);
    expect(messages.map(({ type }) => type).filter((type) => type === 'instructions')).toHaveLength(3);
    expect(unpack(messages.flatMap((message) => [message, message])).plan).toEqual(plan);
    expect(() => unpack(messages.toSpliced(3, 1))).toThrow('agent 0 has 2000 instructions, not 5003');
  });

  test.each([
    ['a wrong level', { level: 1 }, 'ends at level 0, not 1'],
    ['a foreign material', { material: 'tnt' }, 'its material must be'],
    ['an unknown kind', { kind: 'UNKNOWN' }, 'of no known kind'],
    ['a broken rule', { y: 1 }, 'no border cell'],
  ])('is refused for %s', (_what, change, problem) => {
    const messages = overTheWire(RAMP);
    Object.assign(messages[2].actions[0], change);
    expect(() => unpack(messages)).toThrow(problem);
  });
});
