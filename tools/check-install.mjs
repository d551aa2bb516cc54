// Installs Mound as a user would, from its tarball and from a git URL, each into an empty folder outside the checkout.
// There it builds a structure with bots and viewer, and uses the library. The git install takes the last commit.
// Usage: node tools/check-install.mjs [tarball] [git]
import assert from 'node:assert/strict';
import { execFile } from 'node:child_process';
import { mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { isBuiltin } from 'node:module';
import { tmpdir } from 'node:os';
import { delimiter, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { promisify } from 'node:util';
import { root } from './projects.mjs';

/** Only there to end a step that hangs. */
const STEP_TIMEOUT_MS = 15 * 60_000;
const STRUCTURE = 'agents: 2\nmaterials: [cobblestone, oak_planks]\nheights: [[0, 2]]\n';

// Under `npm run`, the environment would lead programs back to the checkout.
const env = {
  ...Object.fromEntries(
    Object.entries(process.env).filter(([name]) => !/^(MOUND_|NODE_PATH$|npm_(?!config_))/.test(name)),
  ),
  npm_config_local_prefix: undefined,
  PATH: process.env.PATH.split(delimiter)
    .filter((folder) => !folder.includes('node_modules'))
    .join(delimiter),
};
const run = (cwd, program, ...args) => promisify(execFile)(program, args, { cwd, env, timeout: STEP_TIMEOUT_MS });

const scratch = mkdtempSync(join(tmpdir(), 'mound-install-'));

const SOURCES = {
  async tarball() {
    await run(root, 'npm', 'pack', '--pack-destination', scratch);
    return join(
      scratch,
      readdirSync(scratch).find((name) => name.endsWith('.tgz')),
    );
  },
  async git() {
    const { stdout: commit } = await run(root, 'git', 'rev-parse', 'HEAD');
    return `git+${pathToFileURL(root).href}#${commit.trim()}`;
  },
};

/** A package that only happens to be installed for another one would work today, and break with any update. */
function checkDependencies(folder) {
  const installed = join(folder, 'node_modules', 'mound');
  const manifest = JSON.parse(readFileSync(join(installed, 'package.json'), 'utf8'));
  const declared = { ...manifest.dependencies, ...manifest.optionalDependencies };
  for (const file of readdirSync(join(installed, 'dist')).filter((name) => name.endsWith('.js'))) {
    const code = readFileSync(join(installed, 'dist', file), 'utf8');
    for (const [, name] of code.matchAll(/\b(?:require|import)\("((?:@[\w.-]+\/)?\w[\w.:-]*)[^"]*"\)/g)) {
      assert(isBuiltin(name) || name in declared, `dist/${file} loads ${name}, which package.json does not declare`);
    }
  }
}

async function checkRun(folder) {
  writeFileSync(join(folder, 'tower.yaml'), STRUCTURE);
  const running = run(folder, join(folder, 'node_modules', '.bin', 'mound'), 'run', 'tower.yaml', '--json');
  let progress = '';
  let page;
  running.child.stderr.on('data', (text) => {
    const [address] = /http:\/\/(127\.0\.0\.1|localhost):\d+\//.exec((progress += text)) ?? [];
    if (address) page ??= fetch(address).then((response) => response.text(), String);
  });
  const { status, mismatches } = JSON.parse((await running).stdout);
  assert.deepEqual({ status, mismatches }, { status: 'built', mismatches: 0 });
  assert(page, `mound run named no viewer:\n${progress}`);
  assert.match(await page, /<title>Mound/);
}

async function checkLibrary(folder) {
  const script = `
    import { createRequire } from 'node:module';
    import { plan, read, validate } from 'mound';
    const require = createRequire(import.meta.url);
    require('mound/schemas/plan.schema.json');
    await require('mound').read('node_modules/mound/examples/cottage.schem');
    const { instance } = await read([[1]]);
    console.log(String(validate(await plan(instance, { engine: 'milp' })).makespan));`;
  writeFileSync(join(folder, 'user.mjs'), script);
  assert.equal((await run(folder, process.execPath, 'user.mjs')).stdout.trim(), '3');
}

async function check(way) {
  const started = Date.now();
  const folder = join(scratch, way);
  mkdirSync(folder);
  writeFileSync(join(folder, 'package.json'), '{}');
  await run(folder, 'npm', 'install', '--prefer-offline', '--no-audit', '--no-fund', await SOURCES[way]());
  checkDependencies(folder);
  await checkLibrary(folder);
  await checkRun(folder);
  console.log(`Installed from ${way}: bots, viewer and library work (${Math.round((Date.now() - started) / 1000)} s)`);
}

try {
  const ways = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(SOURCES);
  assert(
    ways.every((way) => Object.hasOwn(SOURCES, way)),
    `choose from ${Object.keys(SOURCES).join(', ')}`,
  );
  for (const [index, { reason }] of (await Promise.allSettled(ways.map(check))).entries()) {
    if (!reason) continue;
    console.error(`The install from ${ways[index]} failed: ${reason.message}`);
    process.exitCode = 1;
  }
} finally {
  rmSync(scratch, { recursive: true, force: true });
}
