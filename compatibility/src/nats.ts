// A private nats-server with JetStream, on loopback and a free port.
import { mkdtempSync } from 'node:fs';
import { join } from 'node:path';
import { connect, type NatsConnection } from '@nats-io/transport-node';
import type { Workspace } from './workspace';

/** Gives the server's URL. `flags` are nats-server's own. */
export async function startNatsServer(workspace: Workspace, flags: readonly string[] = []): Promise<string> {
  const binary = await workspace.node([join(workspace.root, 'dist', 'fetch-nats.js')]).succeeds();
  const store = mkdtempSync(workspace.path('jetstream-'));
  const args = ['--addr', '127.0.0.1', '--port', '-1', '--jetstream', '--store_dir', store, ...flags];
  const ready = /client connections on (\S+)[^]*Server is ready/;
  const [, address] = await workspace.start(binary.trim(), args).prints(ready, 'stderr');
  return `nats://${address}`;
}

/** Starts a server, makes it the one that the workspace's commands use, and connects to it. */
export async function useNats(workspace: Workspace): Promise<NatsConnection> {
  workspace.env.MOUND_NATS = await startNatsServer(workspace);
  const nats = await connect({ servers: workspace.env.MOUND_NATS });
  workspace.onClose(() => nats.close());
  return nats;
}
