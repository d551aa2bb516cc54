import { TODAY, Workspace } from '../src/workspace';

const open: Workspace[] = [];

afterEach(() => Promise.all(open.splice(0).map((workspace) => workspace.close())));

/** A workspace with today's Mound. It is closed when the test ends, also by a timeout. */
export function freshWorkspace(): Workspace {
  const workspace = new Workspace(TODAY);
  open.push(workspace);
  return workspace;
}
