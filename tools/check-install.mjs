// Installs Mound as a user would, from its tarball and from a git URL, each into an empty folder outside the checkout.
// There it builds two structures with bots and viewer, uses the library, and checks the game data, the licence notices
// and the size. The git install takes the last commit.
// Usage: node tools/check-install.mjs [tarball] [git]
import assert from 'node:assert/strict';
import { exec, execFile } from 'node:child_process';
import { lstatSync, mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { isBuiltin } from 'node:module';
import { tmpdir } from 'node:os';
import { delimiter, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { promisify } from 'node:util';
import { gameVersions, UNUSED_KINDS } from './game-data.mjs';
import { root } from './projects.mjs';
import { NOTICES, VENDORED } from './vendor.mjs';

/** Only there to end a step that hangs. */
const STEP_TIMEOUT_MS = 15 * 60_000;
/** For the package, its dependencies and nats-server. */
const MAX_MEGABYTES = 120;
const DISK_BLOCK = 4096;

const STRUCTURES = {
  'tower.yaml': 'agents: 2\nmaterials: [cobblestone, oak_planks]\nheights: [[0, 2]]\n',
  'overhang.yaml': `
version: 2
rules: voxel
agents: 2
size: [7, 7]
palette: [{ block: cobblestone }, { block: 'oak_log[axis=x]' }]
target: [[3, 3, 0, 0], [3, 3, 1, 0], [4, 3, 1, 1]]
`,
};

// Under `npm run`, the environment would lead programs back to the checkout. Windows spells the variable `Path`.
const LEFT_OUT = /^(MOUND_(?!NATS_MIRROR)|NODE_PATH$|PATH$|npm_(?!config_)|npm_config_local_prefix$)/i;
const env = {
  // The check asks no host but the registry, unless it is given a mirror.
  MOUND_NATS_MIRROR: 'none',
  ...Object.fromEntries(Object.entries(process.env).filter(([name]) => !LEFT_OUT.test(name))),
  PATH: process.env.PATH.split(delimiter)
    .filter((folder) => !folder.includes('node_modules'))
    .join(delimiter),
};

/** Each install has an empty cache of its own, so it must fetch nats-server unless one is installed. */
function run(cwd, program, ...args) {
  const cache = cwd === root ? {} : { XDG_CACHE_HOME: join(cwd, 'cache') };
  const options = { cwd, env: { ...env, ...cache }, timeout: STEP_TIMEOUT_MS, maxBuffer: Infinity };
  // On Windows, npm and the commands that it installs are batch files, which only a shell runs.
  if (process.platform !== 'win32') return promisify(execFile)(program, args, options);
  const words = [program === 'npm' ? program : `"${program}"`, ...args.map((arg) => `"${arg}"`)];
  return promisify(exec)(words.join(' '), options);
}

const scratch = mkdtempSync(join(tmpdir(), 'mound-install-'));

const SOURCES = {
  async tarball() {
    await run(root, 'npm', 'pack', '--loglevel=warn', '--pack-destination', scratch);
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
function checkBundles(installed) {
  const manifest = JSON.parse(readFileSync(join(installed, 'package.json'), 'utf8'));
  const declared = [...Object.keys({ ...manifest.dependencies, ...manifest.optionalDependencies }), ...VENDORED];
  const unusedKind = new RegExp(`(?:[dD]ata|registry)\\d*\\.(${UNUSED_KINDS.join('|')})(?:Array|ByName)?\\b`);
  for (const file of readdirSync(join(installed, 'dist')).filter((name) => name.endsWith('.js'))) {
    const code = readFileSync(join(installed, 'dist', file), 'utf8');
    for (const [, name] of code.matchAll(/\b(?:require|import)\("((?:@[\w.-]+\/)?\w[\w.:-]*)[^"]*"\)/g)) {
      assert(isBuiltin(name) || declared.includes(name), `dist/${file} loads ${name}, which is no declared dependency`);
    }
    assert(!unusedKind.test(code), `dist/${file} reads ${unusedKind.exec(code)?.[0]}, which the package leaves out`);
  }
}

function checkNotices(installed) {
  const notices = readFileSync(join(installed, 'dist', NOTICES), 'utf8');
  const packages = readdirSync(join(installed, 'dist'), { recursive: true })
    .filter((path) => /node_modules[\\/](@[^\\/]+[\\/])?[^\\/]+[\\/]package\.json$/.test(path))
    .map((path) => JSON.parse(readFileSync(join(installed, 'dist', path), 'utf8')));
  assert(packages.length >= VENDORED.length, 'the package lacks its libraries');
  for (const { name, version } of packages) assert(notices.includes(`\n${name} ${version}\n`), `${name} has no notice`);
}

/** The package has the same data as the clone for each version, its libraries load with it, and an old one is refused. */
async function checkGameData(folder, installed) {
  const script = `
    const assert = require('node:assert/strict');
    const { createRequire } = require('node:module');
    const [packaged, whole] = process.argv.slice(2).map((folder) => createRequire(folder + '/'));
    for (const version of new Set(${JSON.stringify(gameVersions().map(({ data }) => data))})) {
      const [kept, all] = [packaged, whole].map((load) => load('minecraft-data/data.js').pc[version]);
      const kinds = Object.keys(all).filter((kind) => !${JSON.stringify(UNUSED_KINDS)}.includes(kind));
      for (const kind of kinds) assert(JSON.stringify(kept[kind]) === JSON.stringify(all[kind]), version + ' ' + kind);
      packaged('minecraft-protocol').createSerializer({ version, state: 'play' });
      new (packaged('prismarine-chunk')(version))();
    }
    assert.throws(() => packaged('minecraft-data')('1.16.5'), /no game data for Java Edition 1.16.5/);`;
  writeFileSync(join(folder, 'data.cjs'), script);
  await run(folder, process.execPath, 'data.cjs', join(installed, 'dist'), root);
}

/** As on a disk, where each file and folder takes whole blocks. */
async function megabytesOf(folder, installed) {
  const { stdout: natsServer } = await run(folder, process.execPath, join(installed, 'dist', 'fetch-nats.js'));
  const modules = join(folder, 'node_modules');
  const paths = [natsServer.trim(), ...readdirSync(modules, { recursive: true }).map((path) => join(modules, path))];
  const blocks = paths.reduce((sum, path) => sum + Math.ceil(lstatSync(path).size / DISK_BLOCK), 0);
  return Math.ceil((blocks * DISK_BLOCK) / 1e6);
}

async function checkRun(folder, file) {
  writeFileSync(join(folder, file), STRUCTURES[file]);
  const running = run(folder, join(folder, 'node_modules', '.bin', 'mound'), 'run', file, '--json');
  let progress = '';
  let page;
  running.child.stderr.on('data', (text) => {
    const [, address] = /browser.*(http:\S+)\s/.exec((progress += text)) ?? [];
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
  const flags = ['--prefer-offline', '--no-audit', '--no-fund', '--loglevel=warn'];
  const { stderr: warnings } = await run(folder, 'npm', 'install', ...flags, await SOURCES[way]());
  assert.doesNotMatch(warnings, /EBADENGINE/);
  const installed = join(folder, 'node_modules', 'mound');
  checkBundles(installed);
  checkNotices(installed);
  await checkGameData(folder, installed);
  await checkLibrary(folder);
  for (const file of Object.keys(STRUCTURES)) await checkRun(folder, file);
  const megabytes = await megabytesOf(folder, installed);
  assert(megabytes < MAX_MEGABYTES, `it takes ${megabytes} MB, and the limit is ${MAX_MEGABYTES} MB`);
  const seconds = Math.round((Date.now() - started) / 1000);
  console.log(`Installed from ${way}: ${megabytes} MB; bots, viewer and library work (${seconds} s)`);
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
