// The checks of this machine: Node, nats-server and memory.
import { MoundError } from '@mound/model/core';
import { roomForBots } from '@mound/model/formats';
import { Bus } from '@mound/mission/bus';
import { startNatsServer } from '@mound/mission/nats-server';
import { note } from '../../../output';
import type { Checklist } from './checklist';

/** `leastNode` is as in package.json: `>=20.20`. */
export async function checkMachine(
  list: Checklist,
  leastNode: string,
  agents: number,
  signal: AbortSignal,
): Promise<void> {
  await list.run('Node', () => {
    const least = leastNode.replace('>=', '');
    if (process.versions.node.localeCompare(least, 'en', { numeric: true }) >= 0) return process.versions.node;
    throw new MoundError(`${process.versions.node} is too old: install Node ${least} or newer`);
  });
  await list.run('nats-server', () => tryNatsServer(signal), {
    signal,
    ifLate: 'it did not start in time: install nats-server on PATH, or give --nats URL to the other commands',
  });
  await list.run('Memory', () => {
    const { bytes, bots } = roomForBots();
    const found = `${(bytes / 2 ** 30).toFixed(1)} GB, enough for about ${bots} bots`;
    if (bots >= agents) return found;
    throw new MoundError(`${found}: use fewer --agents, --simulate, or agents on other machines`);
  });
}

async function tryNatsServer(signal: AbortSignal): Promise<string> {
  const server = await startNatsServer({ signal, onFetch: note });
  try {
    const bus = await Bus.connect({ url: server.url }, { signal });
    const version = bus.nats.info?.version;
    await bus.close();
    return `${version} starts, with JetStream`;
  } finally {
    await server.stop();
  }
}
