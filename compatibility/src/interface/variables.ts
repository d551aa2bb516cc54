// The environment variables that stand for no flag. Each is shown to have its effect.
import { once } from 'node:events';
import { createServer, type AddressInfo } from 'node:net';
import { startNatsServer, useNats } from '../nats';
import type { Workspace } from '../workspace';
import type { Probe } from './facts';

export const probeVariables: Probe = async (workspace, release) => {
  const plan = release.path('files/plan.json');
  const logsIn = async (serverFlags: string[], env: NodeJS.ProcessEnv): Promise<boolean> => {
    const url = await startNatsServer(workspace, serverFlags);
    return (await workspace.mound(['planner', plan, '--nats', url], env).ended).code === 0;
  };
  const { stderr } = await workspace.mound(['inspect', 'missing.txt'], { MOUND_DEBUG: '1' }).ended;
  const effects = {
    'MOUND_DEBUG prints the stack of an error': /^\s+at /m.test(stderr),
    'MOUND_NATS_TOKEN logs in to NATS': await logsIn(['--auth', 'example'], { MOUND_NATS_TOKEN: 'example' }),
    'MOUND_NATS_USER and MOUND_NATS_PASSWORD log in to NATS': await logsIn(['--user', 'ada', '--pass', 'example'], {
      MOUND_NATS_USER: 'ada',
      MOUND_NATS_PASSWORD: 'example',
    }),
    'MOUND_RCON_PASSWORD is sent to the remote console': await sendsRconPassword(workspace, plan),
  };
  return Object.entries(effects).flatMap(([fact, holds]) => (holds ? [fact] : []));
};

/** One listener stands for the Minecraft server and its console. It hangs up on both after their first packet. */
async function sendsRconPassword(workspace: Workspace, plan: string): Promise<boolean> {
  await useNats(workspace);
  await workspace.mound(['planner', plan]).succeeds();
  const server = createServer().listen(0, '127.0.0.1');
  workspace.onClose(() => server.close());
  await once(server, 'listening');
  const received = new Promise<boolean>((resolve) => {
    server.on('connection', (socket) => {
      socket.on('error', () => socket.destroy());
      socket.once('data', (packet) => {
        if (packet.includes('example')) resolve(true);
        socket.end();
      });
    });
  });
  const address = `127.0.0.1:${(server.address() as AddressInfo).port}`;
  const args = ['world', '--server', address, '--rcon', address, '--origin', '0,64,0'];
  const world = workspace.mound(args, { MOUND_RCON_PASSWORD: 'example' });
  workspace.mound(['coordinator']);
  return Promise.race([received, world.ended.then(() => false)]);
}
