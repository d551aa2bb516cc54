// Builds dist/. A project lists its entry points under `metadata.bundles` in its project.json, and each becomes
// dist/NAME.js. A project that needs more than that has a build.mjs, whose default export takes the path of dist/.
// With --vendor, dist/ also gets the libraries that the package carries.
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { build } from 'esbuild';
import { projects, root } from './projects.mjs';
import { removeVendored, vendor } from './vendor.mjs';

const dist = join(root, 'dist');

removeVendored(dist);
await build({
  absWorkingDir: root,
  entryPoints: projects.flatMap(({ folder, metadata }) =>
    Object.entries(metadata?.bundles ?? {}).map(([out, entry]) => ({ out, in: join(folder, entry) })),
  ),
  outdir: dist,
  bundle: true,
  packages: 'external',
  platform: 'node',
  target: 'node20',
  logLevel: 'warning',
});

for (const { folder } of projects) {
  const script = join(folder, 'build.mjs');
  if (existsSync(script)) await (await import(pathToFileURL(script).href)).default(dist);
}

// `prepare` is the only script that npm runs for an install from git. But it also runs it for `npm ci` in a clone,
// which has the libraries already.
const { npm_command: command, INIT_CWD: startedIn, npm_config_install_links: packsFolders } = process.env;
const isForThisClone = ['ci', 'install'].includes(command) && startedIn === root && !packsFolders;
if (process.argv.includes('--vendor') && !isForThisClone) vendor(dist);
