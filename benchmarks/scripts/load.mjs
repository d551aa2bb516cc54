// Lets the benchmarks use Mound's own packages, compiled on the spot.
import { rmSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { buildSync } from 'esbuild';

export const root = join(import.meta.dirname, '..', '..');

let compiled = 0;

/** Compiles packages, or paths from the root, into one file. It is in dist/, beside the workers, until the process ends. */
export function compile(...sources) {
  const outfile = join(root, 'dist', `benchmark-${process.pid}-${compiled++}.js`);
  const contents = sources.map((name) => `export * from '${name.startsWith('.') ? '' : '@mound/'}${name}';`).join('\n');
  buildSync({
    stdin: { contents, resolveDir: root },
    tsconfig: join(root, 'tsconfig.base.json'),
    outfile,
    bundle: true,
    packages: 'external',
    platform: 'node',
  });
  process.on('exit', () => rmSync(outfile, { force: true }));
  return outfile;
}

export function load(...sources) {
  const file = compile(...sources);
  const loaded = createRequire(file)(file);
  rmSync(file);
  return loaded;
}
