// Copies some of the libraries that dist/ loads into dist/node_modules, so that the package carries them itself.
// They stay ordinary files in npm's layout: several of them choose what to require at run time, which a bundler breaks.
import { cpSync, existsSync, readFileSync, rmSync } from 'node:fs';
import { dirname, join, relative, sep } from 'node:path';
import { GAME_DATA, isCopiedAsItIs, writeGameData } from './game-data.mjs';
import { writeNotices } from './notices.mjs';
import { root } from './projects.mjs';

/**
 * These are among the devDependencies, since an install must not fetch them: they would bring all of minecraft-data,
 * and they or their dependencies ask for a newer Node than they need.
 */
export const VENDORED = [
  '@nats-io/jetstream',
  '@nats-io/transport-node',
  'minecraft-data',
  'minecraft-protocol',
  'mineflayer',
  'prismarine-chunk',
];

export const NOTICES = 'THIRD-PARTY-NOTICES.txt';

/** The viewer's build puts these into its page. */
const IN_THE_PAGE = ['three', '@fontsource-variable/inter'];

/** Paths within a package that Node never loads. A nested package is copied only if something depends on it. */
const UNUSED = /^(node_modules|tests?|examples?|docs?|benchmarks?)$|(^|\/)\.|\.(md|map|[cm]?ts|flow)$/i;
/** Kept all the same. */
const LICENCE_FILE = /(^|\/)(licen[sc]e|copying|notice|readme)[^/]*$/i;

/** The folder in which Node finds the package `name` from the folder `from`. */
function locate(name, from) {
  const folder = join(from, 'node_modules', name);
  if (existsSync(join(folder, 'package.json'))) return folder;
  if (from === root) throw new Error(`${name} is not in node_modules: run "npm ci"`);
  return locate(name, dirname(from));
}

function withDependencies(names) {
  const folders = new Set(names.map((name) => locate(name, root)));
  for (const folder of folders) {
    const manifest = JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'));
    const needed = Object.keys({ ...manifest.dependencies, ...manifest.peerDependencies }).filter(
      (name) =>
        !name.startsWith('@types/') &&
        !manifest.optionalDependencies?.[name] &&
        !manifest.peerDependenciesMeta?.[name]?.optional,
    );
    for (const name of needed) folders.add(locate(name, folder));
  }
  return [...folders];
}

/** Copies from an earlier build would hide what is in node_modules now. */
export function removeVendored(dist) {
  for (const name of ['node_modules', NOTICES]) rmSync(join(dist, name), { recursive: true, force: true });
}

export function vendor(dist) {
  const folders = withDependencies(VENDORED);
  for (const folder of folders) {
    const copy = join(dist, relative(root, folder));
    const filter = (file) => {
      const path = relative(folder, file).replaceAll(sep, '/');
      if (folder === GAME_DATA && !isCopiedAsItIs(path)) return false;
      return LICENCE_FILE.test(path) || !UNUSED.test(path);
    };
    cpSync(folder, copy, { recursive: true, dereference: true, filter });
    if (folder === GAME_DATA) writeGameData(copy);
  }
  writeNotices(join(dist, NOTICES), [...folders, ...IN_THE_PAGE.map((name) => locate(name, root))]);
}
