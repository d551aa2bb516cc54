// The viewer role: an HTTP server that serves the page and connects it to the bus.
import { once } from 'node:events';
import { createServer, type Server } from 'node:http';
import { isIPv6, type AddressInfo } from 'node:net';
import { hostname } from 'node:os';
import type { Bus } from '@mound/mission/bus';
import { messageOf, MoundError } from '@mound/model/core';
import { withBus } from '@mound/mission/leases';
import { ENGINE_NAMES } from '@mound/planning/portfolio';
import { role, type RoleContext } from '@mound/mission/supervisor';
import type { ViewerMessage, ViewerSettings } from '@mound/viewing/recording';
import type { PageContent } from '../contract';
import { Missions } from './missions';
import { pageOf } from './page';
import { createListener } from './routes';
import { listExamples, contentOfFile, remarksOn } from './content';

const LOOPBACK = '127.0.0.1';
const USUAL_PORT = 7180;

export const main = role<ViewerSettings>(async (settings, context) => {
  const { source, nats } = settings;
  const content = source && (await contentOfFile(source));
  for (const note of content ? remarksOn(content) : []) context.log(note);
  if (!nats) return serve(settings, context, content);
  await withBus({ nats, patienceSeconds: Infinity }, 'viewer', context, (bus) =>
    serve(settings, context, content, bus),
  );
});

async function serve(settings: ViewerSettings, context: RoleContext, content?: PageContent, bus?: Bus): Promise<void> {
  const { mission, crew, host = LOOPBACK, port, allowedHosts = [] } = settings;
  const { signal, log } = context;
  const notifyParent: (message: ViewerMessage) => void = context.notifyParent;
  const examples = await listExamples();
  const server = createServer(
    createListener({
      page: pageOf({ show: content, server: { hasBus: bus !== undefined, mission, examples, engines: ENGINE_NAMES } }),
      examples,
      missions: bus && new Missions(bus, crew, () => notifyParent({ watched: true })),
      hostNames: [...allowedHosts, ...(host === LOOPBACK ? [] : [host, hostname(), `${hostname()}.local`])],
    }),
  );
  const bound = await listen(server, host, port);
  try {
    if (!/^(127\.|::1$)/.test(bound.address)) log('Anyone who can reach the viewer can plan, and steer missions.');
    const name = ['0.0.0.0', '::'].includes(bound.address) ? LOOPBACK : isIPv6(host) ? `[${host}]` : host;
    notifyParent({ url: `http://${name}:${bound.port}/` });
    if (!signal.aborted) await once(signal, 'abort');
  } finally {
    server.close().closeAllConnections();
  }
}

async function listen(server: Server, host: string, port: number | undefined): Promise<AddressInfo> {
  try {
    await once(server.listen(port ?? USUAL_PORT, host), 'listening');
    return server.address() as AddressInfo;
  } catch (error) {
    const isTaken = (error as NodeJS.ErrnoException).code === 'EADDRINUSE';
    if (isTaken && port === undefined) return listen(server, host, 0);
    const cause = isTaken ? `port ${port} is in use, and 0 picks a free one` : messageOf(error);
    throw new MoundError(`the viewer cannot listen on ${host}: ${cause}`);
  }
}
