// The server's side of Source RCON. A packet is its length, an id and a type, as little-endian 32-bit integers, and
// then a text and two zero bytes.
import { createHash, timingSafeEqual } from 'node:crypto';
import { createServer, type Server, type Socket } from 'node:net';
import { setTimeout } from 'node:timers/promises';
import type { ServerConditions } from '@mound/minecraft/common';

const TYPE = { response: 0, command: 2, loginResponse: 2, login: 3 };
const WRONG_PASSWORD = -1;
const HEADER = 12;
/** Vanilla's limits, in bytes. */
const LONGEST = { request: 1460, response: 4096 };
/** Of IPv6, and of TCP with timestamps. */
const LINK_HEADERS = 72;
const TURN_MS = 5;

export function createRconServer(
  password: string,
  { rconLatencyMs, rconMtu = Infinity, sharedAnswers }: ServerConditions,
  run: (command: string) => string,
): Server {
  const digest = (text: string): Buffer => createHash('sha256').update(text).digest();
  let shared = '';
  const answerTo = async (command: string): Promise<string> => {
    if (!sharedAnswers) return run(command);
    shared = '';
    await setTimeout(TURN_MS);
    shared += run(command);
    return shared;
  };
  return createServer({ noDelay: true }, (socket) => {
    let loggedIn = false;
    // Vanilla reads once, and hangs up unless that gives exactly one whole packet.
    const receive = async (chunk: Buffer): Promise<void> => {
      const read = chunk.subarray(0, Math.min(LONGEST.request, rconMtu - LINK_HEADERS));
      if (rconLatencyMs) await setTimeout(rconLatencyMs);
      if (read.length < HEADER + 2 || read.readInt32LE(0) !== read.length - 4) return void socket.destroy();
      const [id, type, text] = [
        read.readInt32LE(4),
        read.readInt32LE(8),
        read.toString('utf8', HEADER, read.length - 2),
      ];
      if (type === TYPE.login) loggedIn = timingSafeEqual(digest(text), digest(password));
      if (!loggedIn) send(socket, WRONG_PASSWORD, TYPE.loginResponse, '');
      else if (type === TYPE.login) send(socket, id, TYPE.loginResponse, '');
      else if (type === TYPE.command) send(socket, id, TYPE.response, await answerTo(text));
      else send(socket, id, TYPE.response, `Unknown request ${type.toString(16)}`);
    };
    socket.on('error', () => socket.destroy()).on('data', (chunk) => void receive(chunk));
  });
}

function send(socket: Socket, id: number, type: number, text: string): void {
  const body = Buffer.from(text);
  for (let at = 0; at === 0 || at < body.length; at += LONGEST.response) {
    const part = body.subarray(at, at + LONGEST.response);
    const packet = Buffer.alloc(HEADER + part.length + 2);
    [packet.length - 4, id, type].forEach((value, index) => packet.writeInt32LE(value, 4 * index));
    part.copy(packet, HEADER);
    socket.write(packet);
  }
}
