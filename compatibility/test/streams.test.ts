// Today's roles finish a mission that a release left half built in JetStream.
import { readdirSync } from 'node:fs';
import { parse } from 'node:path';
import { codecOf } from '../src/messages';
import { useNats } from '../src/nats';
import { pinnedReleases } from '../src/releases';
import { payloadOf, restoreStream, saveStream, type SavedStream } from '../src/streams';
import { freshWorkspace } from './fresh-workspace';

describe.each(pinnedReleases())('the half-built missions of release %s', (_name, release) => {
  const { decode } = codecOf(release.path('proto'));
  const missions = readdirSync(release.path('streams')).map((file) => parse(file).name);

  test.each(missions)('%s: is built, and no confirmed action is done again', async (mission) => {
    const workspace = freshWorkspace();
    const nats = await useNats(workspace);
    const stored = release.json<SavedStream>(`streams/${mission}.json`);
    await restoreStream(nats, stored);
    const before = stored.messages.map((message) => decode(payloadOf(message)));
    const { state, confirmed } = before.findLast(({ progress }) => progress)!.progress!;
    expect(state).toBe('BUILDING');
    expect(Math.max(...confirmed)).toBeGreaterThan(0);

    const run = (...args: string[]): Promise<string> => workspace.mound([...args, '--mission', mission]).succeeds();
    await Promise.all([
      // The new coordinator waits for the leases of the old processes to lapse.
      run('coordinator', '--lease', '1'),
      run('agent', '--simulate', '--step-ms', '1', '--count', String(confirmed.length)),
    ]);

    const { messages } = await saveStream(nats, stored.config.name);
    expect(messages.slice(0, before.length)).toEqual(stored.messages);
    const added = messages.slice(before.length).map((message) => decode(payloadOf(message)));
    const end = added.findLast(({ progress }) => progress)?.progress;
    expect(end).toMatchObject({ state: 'BUILT', verdict: { mismatches: 0 } });
    const reports = added.flatMap(({ report }) => report ?? []);
    expect(reports).not.toEqual([]);
    expect(reports.filter(({ agent, index }) => index < confirmed[agent]!)).toEqual([]);
  });
});
