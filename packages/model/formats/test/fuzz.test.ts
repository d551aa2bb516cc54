import { gzipSync } from 'node:zlib';
import { checkInstance, MoundError } from '@mound/model/core';
import fc from 'fast-check';
import { RAMP_PLAN, read, rendered } from './helpers';
import { legacy, litematic, sponge, structure } from './schematic-files';

const numRuns = Number(process.env.MOUND_FUZZ_RUNS ?? 1500);
const BOX = [
  [
    ['stone', 'air'],
    ['glass', 'oak_stairs'],
  ],
  [
    ['air', 'sand'],
    ['stone', 'air'],
  ],
];
const TOKENS = [
  ...'0,;\t\n "\'[]{}:-#&*|!.=e',
  '-1',
  '1e999',
  '4096',
  'null',
  '\0',
  '\xff\xff',
  '__proto__',
  '!tag ',
  '<<: ',
];

async function givesStructureOrNamedError(bytes: Uint8Array) {
  try {
    checkInstance((await read(bytes, { overhangs: 'fill' })).instance);
  } catch (error) {
    if (!(error instanceof MoundError) || /undefined|\[object/.test(error.message.replace(/.*\(rule: .*/s, '')))
      throw error;
  }
}

async function samples() {
  const { plan } = await read(RAMP_PLAN.replace('iron_block', 'stone'));
  const { instance } = plan!;
  return [
    ...(['text', 'csv', 'tsv', 'yaml', 'json', 'dzn', 'reramp'] as const).map((format) => rendered(instance, format)),
    rendered(plan!, 'plan'),
    Buffer.from(RAMP_PLAN),
    Buffer.from('\ufeffTitle\n,0,1\n0,1,2\n1,,3', 'utf16le'),
    sponge(BOX, 2),
    sponge(BOX, 3),
    legacy([2, 1, 1], [1, 35], [0, 14], { AddBlocks: [0] }),
    litematic([
      { box: BOX, flipped: [true] },
      { box: BOX, corner: [1, 0, 1] },
    ]),
    structure(BOX),
  ];
}

test('any bytes give a structure or a named error', () => {
  const tokens = fc
    .array(fc.constantFrom(...TOKENS), { maxLength: 30 })
    .map((parts) => Buffer.from(parts.join(''), 'latin1'));
  return fc.assert(fc.asyncProperty(fc.oneof(fc.uint8Array(), tokens), givesStructureOrNamedError), { numRuns });
});

test('so does any damage to a file of any format', async () => {
  const insert = fc.oneof(
    fc.uint8Array({ maxLength: 2 }),
    fc.constantFrom(...TOKENS).map((token) => Buffer.from(token, 'latin1')),
  );
  const edit = fc.record({ at: fc.noBias(fc.nat()), insert, cut: fc.option(fc.nat(6), { freq: 2 }) });
  await fc.assert(
    fc.asyncProperty(
      fc.constantFrom(...(await samples())),
      fc.array(edit, { minLength: 1, maxLength: 3 }),
      fc.boolean(),
      (sample, edits, packed) => {
        const damaged = edits.reduce((bytes, { at, insert, cut }) => {
          const start = at % (bytes.length + 1);
          return Buffer.concat([bytes.subarray(0, start), insert, bytes.subarray(start + (cut ?? insert.length))]);
        }, sample);
        return givesStructureOrNamedError(packed ? gzipSync(damaged) : damaged);
      },
    ),
    { numRuns },
  );
});

test('so does any value in any place of a document', async () => {
  const { plan } = await read(RAMP_PLAN.replace('iron_block', 'stone'));
  const documents = [rendered(plan!, 'plan'), rendered(plan!.instance, 'json')].map(String);
  const slots = (value) =>
    value && typeof value === 'object' ? Object.keys(value).flatMap((key) => [[value, key], ...slots(value[key])]) : [];
  const odd = fc.oneof(fc.jsonValue({ maxDepth: 2 }), fc.constant({ toString: 1, valueOf: 1 }));
  await fc.assert(
    fc.asyncProperty(fc.constantFrom(...documents), fc.noBias(fc.nat()), odd, (text, pick, value) => {
      const document = JSON.parse(text);
      const [holder, key] = slots(document)[pick % slots(document).length];
      holder[key] = value;
      return givesStructureOrNamedError(Buffer.from(JSON.stringify(document)));
    }),
    { numRuns: Math.ceil(numRuns / 3) },
  );
});
