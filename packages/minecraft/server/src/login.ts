// A connection before its player is in the world: the server list, the login and the configuration, with vanilla's
// time limits.
import { createHash, randomUUID } from 'node:crypto';
import type { EventEmitter } from 'node:events';
import { BOT_BRAND } from '@mound/minecraft/common';
import { states, type Client } from 'minecraft-protocol';
import { translate } from './data';
import type { Game } from './game';
import { join, refusalOf } from './join';
import { CORE_PACKS, REGISTRIES, registriesByName, TAGS } from './registries';
import { disconnect } from './session';
import { version } from './version';

const VANILLA = { loginMs: 30_000, keepAliveMs: 15_000 };
const COMPRESS_FROM = 256;
const STATUS = 1;
/** Of the answers about a resource pack. After the first two, the server waits for another. */
const PACK = { accepted: 3, downloaded: 4, declined: 1 };

export function greet(game: Game, client: Client): void {
  const { loginMs = VANILLA.loginMs, hiddenStatus } = game.conditions;
  const slow = setTimeout(() => disconnect(client, translate('multiplayer.disconnect.slow_login')), loginMs);
  client.on('error', (error) => {
    console.error(`dropped a client: ${error.message}`);
    client.socket.destroy();
  });
  client.on('end', () => clearTimeout(slow));
  client.once('set_protocol', ({ protocolVersion, nextState }: { protocolVersion: number; nextState: number }) => {
    if (nextState === STATUS) return hiddenStatus ? void client.socket.destroy() : answerStatus(game, client);
    client.state = states.LOGIN;
    if (protocolVersion !== version.protocol) {
      return disconnect(client, translate('multiplayer.disconnect.incompatible', version.name));
    }
    client.once('login_start', ({ username }: { username: string }) => logIn(game, client, username));
    client.once('login_acknowledged', () => clearTimeout(slow));
  });
}

function answerStatus({ sessions, settings }: Game, client: Client): void {
  const status = {
    version: { name: version.name, protocol: version.protocol },
    players: { max: settings.maxPlayers, online: sessions.size },
    description: { text: 'Mound' },
  };
  client.state = states.STATUS;
  client.once('ping_start', () => client.write('server_info', { response: JSON.stringify(status) }));
  client.once('ping', (packet: object) => {
    client.write('ping', packet);
    client.end();
  });
}

function logIn(game: Game, client: Client, username: string): void {
  if (!/^[!-~]{1,16}$/.test(username)) return disconnect(client, 'That is no player name');
  const refusal = refusalOf(game, username);
  if (refusal) return disconnect(client, refusal);
  Object.assign(client, { username, uuid: offlineUuid(username) });
  client.write('compress', { threshold: COMPRESS_FROM });
  Object.assign(client, { compressionThreshold: COMPRESS_FROM });
  client.write('success', { uuid: client.uuid, username, properties: [] });
  client.once('login_acknowledged', () => configure(game, client));
}

function configure(game: Game, client: Client): void {
  const { paper, keepAliveMs = VANILLA.keepAliveMs } = game.conditions;
  let isBot = false;
  client.state = states.CONFIGURATION;
  keepAlive(client, keepAliveMs);
  client.on('custom_payload', ({ channel, data }: { channel: string; data: Buffer }) => {
    if (channel === 'minecraft:brand') isBot = data.toString('utf8', 1) === BOT_BRAND;
  });
  const brand = paper ? 'Paper' : BOT_BRAND;
  client.write('custom_payload', {
    channel: 'minecraft:brand',
    data: Buffer.from([brand.length, ...Buffer.from(brand)]),
  });
  const finish = (): void => {
    client.write('finish_configuration', {});
    client.once('finish_configuration', () => {
      client.state = states.PLAY;
      join(game, client, isBot);
    });
  };
  client.write('select_known_packs', { packs: CORE_PACKS });
  client.once('select_known_packs', ({ packs }: { packs: unknown[] }) => {
    for (const registry of packs.length > 0 ? registriesByName() : REGISTRIES) client.write('registry_data', registry);
    client.write('tags', { tags: TAGS });
    offerResourcePack(game, client, finish);
  });
}

function offerResourcePack({ conditions: { resourcePack } }: Game, client: Client, finish: () => void): void {
  if (!resourcePack) return finish();
  const forced = resourcePack === 'required';
  client.write('add_resource_pack', { uuid: randomUUID(), url: 'https://pack.invalid/pack.zip', hash: '', forced });
  (client as EventEmitter).on('resource_pack_receive', ({ result }: { result: number }) => {
    if (result === PACK.declined && forced)
      disconnect(client, translate('multiplayer.requiredTexturePrompt.disconnect'));
    else if (result !== PACK.accepted && result !== PACK.downloaded) finish();
  });
}

/** A client must answer each keep-alive before the next is due. */
function keepAlive(client: Client, everyMs: number): void {
  let isPending = false;
  const check = (): void => {
    if (isPending) return disconnect(client, translate('disconnect.timeout'));
    isPending = true;
    client.write('keep_alive', { keepAliveId: BigInt(Date.now()) });
  };
  // A server that was held up first reads what has arrived in the meantime.
  const timer = setInterval(() => setImmediate(check), everyMs);
  client.on('keep_alive', () => void (isPending = false)).on('end', () => clearInterval(timer));
}

/** A UUID of version 3, from the name alone. */
function offlineUuid(name: string): string {
  const bytes = createHash('md5').update(`OfflinePlayer:${name}`).digest();
  bytes[6] = (bytes[6]! & 0x0f) | 0x30;
  bytes[8] = (bytes[8]! & 0x3f) | 0x80;
  return bytes.toString('hex').replace(/^(.{8})(.{4})(.{4})(.{4})/, '$1-$2-$3-$4-');
}
