// Pins a release: has it write the fixtures in compatibility/fixtures/NAME.
//
//   node compatibility/record.mjs PATH_OF_BUILT_RELEASE [NAME]
//
// NAME is the release's short commit hash unless given. The recorder shares its TypeScript with the tests, so this
// script only compiles src/record/main.ts and runs it.
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { compileFunction } from 'node:vm';
import { build } from 'esbuild';

const [release, name] = process.argv.slice(2);
if (!release) {
  console.error('usage: node compatibility/record.mjs PATH_OF_BUILT_RELEASE [NAME]');
  process.exit(2);
}

const src = join(import.meta.dirname, 'src');
const { outputFiles } = await build({
  entryPoints: [join(src, 'record', 'main.ts')],
  bundle: true,
  packages: 'external',
  platform: 'node',
  write: false,
});
const recorder = { exports: {} };
const load = compileFunction(outputFiles[0].text, ['module', 'require', '__dirname']);
load(recorder, createRequire(import.meta.url), src);
console.log(`Recorded ${await recorder.exports.record(release, name)}`);
