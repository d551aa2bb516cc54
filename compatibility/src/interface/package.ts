// What a project that installs the package can import, open and run.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { linesOf, type Probe } from './facts';

const SCRIPT = `
  for (const [name, value] of Object.entries(require('mound'))) console.log('require gives', typeof value, name);
  for (const specifier of process.argv.slice(1)) {
    try {
      require.resolve(specifier);
      console.log(specifier, 'resolves');
    } catch {}
  }
`;

export const probePackage: Probe = async (workspace) => {
  const { root } = workspace;
  const { name, bin, files, exports } = JSON.parse(readFileSync(join(root, 'package.json'), 'utf8')) as {
    name: string;
    bin: Record<string, string>;
    files: string[];
    exports: Record<string, unknown>;
  };
  const dataFiles = ['proto', 'schemas'].flatMap((folder) =>
    readdirSync(join(root, folder), { recursive: true, encoding: 'utf8' }).map((file) => `mound/${folder}/${file}`),
  );
  return [
    `the package is named ${name}`,
    ...Object.entries(bin).map(([command, file]) => `the command ${command} is ${file}`),
    ...files.map((folder) => `the package ships ${folder}`),
    ...Object.keys(exports).map((subpath) => `the package exports ${subpath}`),
    ...linesOf(await workspace.node(['--eval', SCRIPT, 'mound/package.json', ...dataFiles]).succeeds()),
  ];
};
