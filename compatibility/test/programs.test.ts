// Programs that were written against a release still work.
import { compile } from '../src/compile';
import { useNats } from '../src/nats';
import { pinnedReleases } from '../src/releases';
import { freshWorkspace } from './fresh-workspace';

describe.each(pinnedReleases())('programs written against release %s', (_name, release) => {
  test('a user of the library compiles, and prints what it did then', async () => {
    const workspace = freshWorkspace();
    expect(await compile(workspace, release.path('library/program.ts')).ended).toMatchObject({ code: 0, stdout: '' });
    expect(await workspace.node(['program.mjs']).succeeds()).toBe(release.text('library/output.txt'));
  });

  test("the example planner's mission is built, and the example subscriber follows it", async () => {
    const workspace = freshWorkspace();
    await useNats(workspace);
    const args = [workspace.env.MOUND_NATS!, 'wall'];
    const subscriber = workspace.node([release.path('examples/protocol/subscriber.mjs'), ...args]);
    await subscriber.prints(/listening/);
    await workspace.node([release.path('examples/protocol/planner.mjs'), ...args, '1']).succeeds();
    const coordinator = workspace.mound(['coordinator', '--mission', 'wall']);
    // With a subscriber on every subject, a claim that no coordinator hears takes seconds to time out.
    await subscriber.prints(/^state /m);
    workspace.mound(['agent', '--mission', 'wall', '--simulate', '--step-ms', '10']);
    await coordinator.succeeds();
    const lines = ['barrier 0', 'agent 0 ENTER', 'agent 0 DELIVER', 'agent 0 LEAVE', 'state BUILT'];
    expect((await subscriber.succeeds()).split('\n')).toEqual(expect.arrayContaining(lines));
  });
});
