// What running missions show to other programs: NATS subjects and the messages on them, the stream, the events of
// `mound monitor --json`, and the exit codes of the roles.
import type { NatsConnection } from '@nats-io/transport-node';
import { codecOf } from '../messages';
import { useNats } from '../nats';
import type { Program } from '../program';
import type { Release } from '../releases';
import { saveStream } from '../streams';
import type { Workspace } from '../workspace';
import { fieldsOf, linesOf, type Probe } from './facts';

export const probeMissions: Probe = async (workspace, release) => {
  const nats = await useNats(workspace);
  const { decode } = codecOf(release.path('proto'));
  const facts: string[] = [];
  const subjects = new Map<string, string>();
  nats.subscribe('mound.>', {
    callback(_error, { subject, data, reply }) {
      const { body, version } = decode(data);
      const pattern = subject.replace(/^mound\.[^.]+\./, 'mound.MISSION.').replace(/\.\d+$/, '.N');
      // Whether a role has cause for a notice differs from run to run.
      if (body !== 'notice') facts.push(`${pattern} carries ${body}, version ${version}`);
      if (reply) subjects.set(reply, pattern);
    },
  });
  nats.subscribe('_INBOX.>', {
    callback(_error, { subject, data }) {
      const request = subjects.get(subject);
      // JetStream acknowledges the stored subjects itself, in JSON.
      if (!request || /\.(plan|event)\./.test(request) || data.length === 0) return;
      facts.push(`${request} is answered by ${decode(data).body}`);
    },
  });
  await nats.flush();

  const results = await Promise.all([buildWithBot(workspace, nats, release), abortDryRun(workspace, release)]);
  const { config } = await saveStream(nats, 'MOUND_built');
  return [...facts, ...results.flat(), ...config.subjects.map((subject) => `${config.name} stores ${subject}`)];
};

/** One block, with a real bot and barriers. Only this uses the world's subjects. */
async function buildWithBot(workspace: Workspace, nats: NatsConnection, release: Release): Promise<string[]> {
  const { encode } = codecOf(release.path('proto'));
  const start = (...args: string[]): Program => workspace.mound(args, { MOUND_MISSION: 'built' });
  await start('planner', release.path('files/block.txt')).succeeds();
  nats.publish('mound.built.event.notice', encode({ notice: { kind: 'FAULT', agent: 0, text: 'An example' } }));
  const roles = { monitor: start('monitor', '--json'), coordinator: start('coordinator'), world: start('world') };
  await roles.monitor.prints(/"type": ?"site"/);
  await nats.request('mound.worlds', encode({ worldQuery: {} }), { timeout: 30_000 });
  const exits = await exitCodesOf('a mission that is built', { ...roles, agent: start('agent') });
  return [...exits, ...eventsOf((await roles.monitor.ended).stdout)];
}

/** Simulated agents under dependency sync, whose actions are too slow to end before the mission is aborted. */
async function abortDryRun(workspace: Workspace, release: Release): Promise<string[]> {
  const start = (...args: string[]): Program => workspace.mound(args, { MOUND_MISSION: 'aborted' });
  await start('planner', release.path('files/plan.json')).succeeds();
  const { agents } = release.json<{ agents: unknown[] }>('files/plan.json');
  const roles = {
    monitor: start('monitor', '--json'),
    coordinator: start('coordinator', '--sync', 'dependencies'),
    agent: start('agent', '--simulate', '--step-ms', '60000', '--count', String(agents.length)),
  };
  await roles.monitor.prints(/"state": ?"BUILDING"/);
  const facts: string[] = [];
  for (const command of ['pause', 'resume', 'abort']) {
    facts.push(`${command} exits with ${(await start(command).ended).code}`);
  }
  const exits = await exitCodesOf('a mission that is aborted', roles);
  return [...facts, ...exits, ...eventsOf((await roles.monitor.ended).stdout)];
}

function exitCodesOf(label: string, roles: Record<string, Program>): Promise<string[]> {
  return Promise.all(
    Object.entries(roles).map(async ([role, { ended }]) => `${label}: ${role} exits with ${(await ended).code}`),
  );
}

function eventsOf(jsonLines: string): string[] {
  return linesOf(jsonLines).flatMap((line) => {
    const event = JSON.parse(line) as { type: string };
    // What the lists of a pulse hold depends on the moment at which it was sent.
    return fieldsOf(`monitor --json, ${event.type}`, event, event.type === 'pulse' ? 1 : Infinity);
  });
}
