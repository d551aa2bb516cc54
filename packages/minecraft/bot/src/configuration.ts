// Answers what a server may ask of a client, and then waits for.
import type { EventEmitter } from 'node:events';
import { BOT_BRAND } from '@mound/minecraft/common';
import type { Client } from 'minecraft-protocol';

/** Accepted, downloaded and loaded. A bot draws nothing, so it fetches no pack, and to decline one may get it kicked. */
const PACK_ANSWERS = [3, 4, 0];

export function answerRequests(client: Client): void {
  const packets: EventEmitter = client;
  packets.on('state', (state: string) => {
    const data = Buffer.from([BOT_BRAND.length, ...Buffer.from(BOT_BRAND)]);
    if (state === 'configuration') client.write('custom_payload', { channel: 'minecraft:brand', data });
  });
  packets.on('add_resource_pack', ({ uuid }: { uuid: string }) => {
    for (const result of PACK_ANSWERS) client.write('resource_pack_receive', { uuid, result });
  });
  packets.on('cookie_request', ({ cookie }: { cookie: string }) => client.write('cookie_response', { key: cookie }));
}
