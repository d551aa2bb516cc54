// nx's boundary rule reads the project graph from nx's cache. With no graph there it passes every file, and with an old
// one it judges by old tags. So the lint configuration calls this first.
import { createProjectGraphAsync, readCachedProjectGraph } from 'nx/src/devkit-exports.js';
import { projects } from './projects.mjs';

/** Brings the cached graph up to date, and throws unless it holds every app and package. */
export async function requireProjectGraph() {
  // nx computes the graph itself before it starts a task.
  if (!process.env.NX_TASK_TARGET_PROJECT) await createProjectGraphAsync();
  const { nodes } = readCachedProjectGraph();
  const missing = projects.filter(({ name }) => !nodes[name]).map(({ name }) => name);
  if (missing.length > 0) throw new Error(`nx's project graph lacks ${missing.join(', ')}. Run \`npx nx reset\`.`);
}
