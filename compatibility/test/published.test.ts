// What today's planner publishes, as the roles of a release read it.
import { writeFileSync } from 'node:fs';
import { loadProto } from '../src/messages';
import { useNats } from '../src/nats';
import { pinnedReleases } from '../src/releases';
import { payloadOf, saveStream } from '../src/streams';
import { freshWorkspace } from './fresh-workspace';

const EMPTY_VOXEL_PLAN = {
  version: 2,
  instance: {
    rules: 'voxel',
    maxAgents: 1,
    capacity: 1,
    durations: { enter: 1, leave: 1, moveBlock: 1, moveEmpty: 1, pickUp: 1, deliver: 1 },
    size: [3, 3],
    palette: [],
    target: [],
  },
  status: 'feasible',
  makespan: 0,
  sumOfCosts: 0,
  agents: [],
};

test.each(pinnedReleases())(
  'release %s knows every byte of a height map, and sees that voxels are newer',
  async (_name, release) => {
    const workspace = freshWorkspace();
    const nats = await useNats(workspace);
    const type = loadProto(release.path('proto')).lookupType('mound.v1.Message');
    const publish = async (mission: string, file: string): Promise<Buffer[]> => {
      await workspace.mound(['planner', file, '--mission', mission]).succeeds();
      return (await saveStream(nats, `MOUND_${mission}`)).messages.map(payloadOf);
    };
    const read = (payload: Buffer): { version?: number } => type.toObject(type.decode(payload));

    const payloads = await publish('heights', release.path('files/plan.json'));
    expect(new Set(payloads.map((payload) => read(payload).version))).toEqual(new Set([1]));
    expect(payloads.map((payload) => Buffer.from(type.encode(type.fromObject(read(payload))).finish()))).toEqual(
      payloads,
    );

    writeFileSync(workspace.path('voxels.json'), JSON.stringify(EMPTY_VOXEL_PLAN));
    expect(read((await publish('voxels', 'voxels.json'))[0]!)).toMatchObject({ version: 2, opening: { width: 3 } });
  },
);
