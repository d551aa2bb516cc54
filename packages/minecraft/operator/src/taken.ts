// What Mound takes from a server while it builds: force-loaded chunks, and the game rule that lets snow settle. Each is
// noted in the world's own command storage before it is taken, so that a later run can give back what a killed one left.
import type { Operator } from './operator';

const STORAGE = 'storage mound:taken';
const STORED = /^(Modified storage|Nothing changed)/;
/** Before 1.21.11, and from then on. */
const SNOW_RULES = ['snowAccumulationHeight', 'max_snow_accumulation_height'];

/** A chunk is one of its blocks, as `forceload` takes it. */
const keyOf = (chunk: string): string => `chunk_${chunk.replace(' ', '_')}`;

/** Returns whether the chunk was not force-loaded already. */
export async function takeChunk(operator: Operator, chunk: string): Promise<boolean> {
  const [, isFree] = await operator.expect(
    `forceload query ${chunk}`,
    /^Chunk at [^a-z]+ in \S+ is (not )?marked [a-z ]+$/,
  );
  if (!isFree) return false;
  await operator.expect(`data modify ${STORAGE} ${keyOf(chunk)} set value 1`, STORED);
  await operator.expect(`forceload add ${chunk}`, /^(Marked|No chunks were marked)/);
  return true;
}

export async function giveBackChunk(operator: Operator, chunk: string): Promise<void> {
  await operator.expect(`forceload remove ${chunk}`, /^(Unmarked|No chunks were removed)/);
  await operator.expect(`data remove ${STORAGE} ${keyOf(chunk)}`, STORED);
}

export async function stopSnow(operator: Operator): Promise<void> {
  const rule = await snowRule(operator);
  if (!rule || rule.value === '0') return;
  await operator.expect(`data modify ${STORAGE} snow set value ${rule.value}`, STORED);
  await operator.expect(`gamerule ${rule.name} 0`, /^Gamerule /);
}

/** Gives back all that any run has noted. */
export async function giveBackAll(operator: Operator): Promise<void> {
  // Only the first 4,096 bytes of an answer are read, so a long list takes several rounds.
  for (;;) {
    const [, noted] = await operator.expect(`data get ${STORAGE}`, /^Storage \S+ has the following contents: (.*)/s);
    const chunks = [...noted!.matchAll(/chunk_(-?\d+)_(-?\d+)"?:/g)].map(([, x, z]) => `${x} ${z}`);
    const snow = /snow"?: (\d+)[,}]/.exec(noted!)?.[1];
    if (snow) {
      const rule = await snowRule(operator);
      // Another value than Mound's is one that the owner has set since.
      if (rule?.value === '0') await operator.expect(`gamerule ${rule.name} ${snow}`, /^Gamerule /);
      await operator.expect(`data remove ${STORAGE} snow`, STORED);
    }
    for (const chunk of chunks) await giveBackChunk(operator, chunk);
    if (chunks.length === 0) return;
  }
}

async function snowRule(operator: Operator): Promise<{ name: string; value: string } | undefined> {
  for (const name of SNOW_RULES) {
    const [, value] = await operator.expect(
      `gamerule ${name}`,
      /^Gamerule \S+ is currently set to: (\d+)$|^(?:Incorrect|Unknown)/,
    );
    if (value) return { name, value };
  }
  return undefined;
}
