// Asks a server for its version, as the game's server list does. The exchange is the same in every version, and is
// written out here because minecraft-protocol takes half a second to load.
import { resolveSrv } from 'node:dns/promises';
import { connect, isIP } from 'node:net';
import { messageOf, MoundError } from '@mound/model/core';
import { GAME_VERSION, gameVersion, showAddress, versionOfStatus } from '@mound/minecraft/common';
import type { Address, GameVersion } from '@mound/minecraft/common';

const ANSWER_MS = 15_000;
const USUAL_PORT = 25565;
const STATUS_STATE = 1;
/** The protocol's limit for a packet. */
const MOST_BYTES = 2 ** 21;
const NO_STATUS = 'something else does';

/** Throws unless Mound supports the version. With enable-status=false a server tells none, until a bot joins. */
export async function checkServer(server: Address): Promise<GameVersion | undefined> {
  const where = showAddress(server);
  const status = await askStatus(await redirected(server)).catch((error: NodeJS.ErrnoException) => {
    // A server that hangs up with the request unread resets the connection.
    if (error.code === 'ECONNRESET') return undefined;
    throw new MoundError(`no Minecraft server answers at ${where} (${error.code ?? messageOf(error)})`);
  });
  const version = (status as { version?: { name: string; protocol: number } } | undefined)?.version;
  return version && typeof version === 'object' ? versionOfStatus(where, version) : undefined;
}

/** As in the game, a host name with the usual port may have an SRV record that gives the real address. */
async function redirected({ host, port }: Address): Promise<Address> {
  const mayHaveRecord = port === USUAL_PORT && !isIP(host) && host !== 'localhost';
  const [record] = mayHaveRecord ? await resolveSrv(`_minecraft._tcp.${host}`).catch(() => []) : [];
  return record ? { host: record.name, port: record.port } : { host, port };
}

/** The server's JSON, or `undefined` if it hangs up first. */
async function askStatus({ host, port }: Address): Promise<unknown> {
  const socket = connect(port, host);
  const late = setTimeout(() => socket.destroy(new Error('ETIMEDOUT')), ANSWER_MS);
  const { protocol } = gameVersion(GAME_VERSION);
  const handshake = [0, ...varInt(protocol), ...sized([...Buffer.from(host)]), port >> 8, port & 255, STATUS_STATE];
  socket.write(Buffer.from([...sized(handshake), ...sized([0])]));
  try {
    let received = Buffer.alloc(0);
    for await (const chunk of socket as AsyncIterable<Buffer>) {
      received = Buffer.concat([received, chunk]);
      const packet = readSized(received);
      if (packet) return parseStatus(packet);
      if (received.length > MOST_BYTES) throw new Error(NO_STATUS);
    }
    return undefined;
  } finally {
    clearTimeout(late);
    socket.destroy();
  }
}

function parseStatus(packet: Buffer): unknown {
  try {
    return JSON.parse(packet[0] === 0 ? String(readSized(packet.subarray(1))) : '');
  } catch {
    throw new Error(NO_STATUS);
  }
}

const varInt = (value: number): number[] => (value < 128 ? [value] : [(value & 127) | 128, ...varInt(value >>> 7)]);
const sized = (bytes: readonly number[]): number[] => [...varInt(bytes.length), ...bytes];

/** The bytes that follow their length, once they are all there. */
function readSized(bytes: Buffer): Buffer | undefined {
  const start = bytes.findIndex((byte) => byte < 128) + 1;
  const end = start + bytes.subarray(0, start).reduceRight((sum, byte) => sum * 128 + (byte & 127), 0);
  return start > 0 && end <= bytes.length ? bytes.subarray(start, end) : undefined;
}
