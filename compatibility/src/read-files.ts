// Reads files with the `read()` of the workspace's library.
import type { Workspace } from './workspace';

const SCRIPT = `
  import { read } from 'mound';
  const results = [];
  for (const path of process.argv.slice(1)) {
    const { format, instance, plan } = await read(path);
    results.push({ format, instance, plan });
  }
  console.log(JSON.stringify(results));
`;

export async function readFiles(workspace: Workspace, paths: readonly string[]): Promise<object[]> {
  return JSON.parse(await workspace.node(['--input-type=module', '--eval', SCRIPT, ...paths]).succeeds()) as object[];
}
