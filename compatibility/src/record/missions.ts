// Records the streams of half-built missions, and a recording of each whole mission.
import { codecOf } from '../messages';
import { useNats } from '../nats';
import { payloadOf, saveStream } from '../streams';
import { openInViewer, startViewer } from '../viewer';
import { save, type Step } from './save';

/** Each mission is named after its `--sync`. */
const PLANS = { barriers: 'files/plan.json', dependencies: 'files/plan-classic.json' };

export const recordMissions: Step = async (workspace, release) => {
  const nats = await useNats(workspace);
  const viewer = await startViewer(workspace);
  const { decode } = codecOf(release.path('proto'));
  for (const [mission, plan] of Object.entries(PLANS)) {
    const run = (...args: string[]): Promise<string> => workspace.mound([...args, '--mission', mission]).succeeds();
    await run('planner', release.path(plan));
    // The end of a mission shortens the stream's `max_age`, so its configuration is taken before.
    const { config } = await saveStream(nats, `MOUND_${mission}`);
    const agents = release.json<{ agents: unknown[] }>(plan).agents.length;
    await Promise.all([
      run('monitor', '--record', release.path(`recordings/${mission}.jsonl`)),
      run('coordinator', '--sync', mission),
      run('agent', '--simulate', '--step-ms', '10', '--count', String(agents)),
    ]);
    const shown = await openInViewer(viewer, release.path(`recordings/${mission}.jsonl`));
    save(release, `recordings/${mission}.as-read.json`, shown);

    // A stream only grows, so its first part is what a crash of every role at that point would have left.
    const { messages } = await saveStream(nats, config.name);
    const reports = messages.filter((message) => decode(payloadOf(message)).report);
    const half = messages.indexOf(reports[Math.floor(reports.length / 2)]!);
    save(release, `streams/${mission}.json`, { config, messages: messages.slice(0, half + 1) });
  }
};
