// The server's side of Source RCON. A packet is its length, an id and a type, as little-endian 32-bit integers, and
// then a text and two zero bytes.
import { createHash, timingSafeEqual } from 'node:crypto';
import { createServer, type Server, type Socket } from 'node:net';

const TYPE = { response: 0, command: 2, loginResponse: 2, login: 3 };
const WRONG_PASSWORD = -1;
const HEADER = 12;
/** Vanilla's limits, in bytes. */
const LONGEST = { request: 1460, response: 4096 };

export function createRconServer(password: string, run: (command: string) => string): Server {
  const digest = (text: string): Buffer => createHash('sha256').update(text).digest();
  return createServer({ noDelay: true }, (socket) => {
    let unread = Buffer.alloc(0);
    let loggedIn = false;
    socket.on('error', () => socket.destroy());
    socket.on('data', (chunk) => {
      for (unread = Buffer.concat([unread, chunk]); unread.length >= 4;) {
        const size = 4 + unread.readInt32LE(0);
        if (size < HEADER + 2 || size > LONGEST.request) return void socket.destroy();
        if (unread.length < size) return;
        const [id, type, text] = [
          unread.readInt32LE(4),
          unread.readInt32LE(8),
          unread.toString('utf8', HEADER, size - 2),
        ];
        unread = unread.subarray(size);
        if (type === TYPE.login) loggedIn = timingSafeEqual(digest(text), digest(password));
        if (!loggedIn) send(socket, WRONG_PASSWORD, TYPE.loginResponse, '');
        else if (type === TYPE.login) send(socket, id, TYPE.loginResponse, '');
        else
          send(socket, id, TYPE.response, type === TYPE.command ? run(text) : `Unknown request ${type.toString(16)}`);
      }
    });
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
