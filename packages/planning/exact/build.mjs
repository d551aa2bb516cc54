// Assembles the inner loop of the LP solver.
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import loadWabt from 'wabt';

export default async function assemble(dist) {
  const source = readFileSync(join(import.meta.dirname, 'src/lp/pdhg-step.wat'));
  const module = (await loadWabt()).parseWat('pdhg-step.wat', source, { simd: true });
  module.validate();
  writeFileSync(join(dist, 'pdhg-step.wasm'), module.toBinary({}).buffer);
}
