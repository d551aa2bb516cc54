// Runs console commands on a Minecraft server over RCON, one at a time.
import { InputError, messageOf, MoundError } from '@mound/model/core';
import { showAddress, type Address } from '@mound/minecraft/common';
import { Rcon } from 'rcon-client';

export interface RconAccess extends Address {
  readonly password: string;
}

const ANSWER_MS = 30_000;
/** Vanilla hangs up on a command that does not arrive in one piece. This much fits one packet on any IPv6 link. */
export const LONGEST_COMMAND = 1100;

export class Operator {
  private connection: Rcon | undefined;
  /** Vanilla drops a client that sends a command before the last one is answered. */
  private turn: Promise<unknown> = Promise.resolve();
  private closed = false;
  // Truly private, so that printing an operator shows no password.
  readonly #access: RconAccess;

  private constructor(access: RconAccess) {
    this.#access = access;
  }

  static async connect(access: RconAccess): Promise<Operator> {
    const operator = new Operator(access);
    await operator.open();
    return operator;
  }

  /** Returns the server's answer. If the connection breaks, the command is sent again over a new one. */
  run(command: string): Promise<string> {
    const answer = this.turn.then(() => this.send(command).catch(() => this.send(command)));
    this.turn = answer.catch(() => undefined);
    return answer;
  }

  /** Runs a command whose answer must be of a known form. */
  async expect(command: string, form: RegExp): Promise<RegExpExecArray> {
    const answer = await this.run(command);
    const match = form.exec(answer);
    if (match) return match;
    const shown = command.length > 80 ? `${command.slice(0, 80)}…` : command;
    throw new MoundError(`the Minecraft server answered "${shown}" with ${JSON.stringify(answer)}`);
  }

  close(): void {
    this.closed = true;
    this.drop();
  }

  private async send(command: string): Promise<string> {
    if (this.closed) throw new MoundError('the RCON connection is closed');
    const connection = this.connection?.authenticated ? this.connection : await this.open();
    try {
      // Paper and Spigot colour their answers, and end them with a line break.
      return (await connection.send(command)).replace(/§./g, '').trim();
    } catch (error) {
      this.drop();
      throw new MoundError(`RCON at ${showAddress(this.#access)} does not answer: ${messageOf(error)}`);
    }
  }

  private async open(): Promise<Rcon> {
    const connection = new Rcon({ ...this.#access, timeout: ANSWER_MS });
    Object.defineProperty(connection, 'config', { enumerable: false });
    connection.on('error', () => undefined);
    this.connection = connection;
    const timeout = setTimeout(() => connection.socket?.destroy(new Error('no answer')), ANSWER_MS);
    try {
      await connection.connect();
      return connection;
    } catch (error) {
      this.drop();
      const where = `RCON at ${showAddress(this.#access)}`;
      if (messageOf(error) === 'Authentication failed') {
        throw new InputError(`${where} refused the password: it must be rcon.password of server.properties`);
      }
      const cause = (error as NodeJS.ErrnoException).code ?? messageOf(error);
      throw new MoundError(`cannot reach ${where} (${cause}): check enable-rcon and rcon.port in server.properties`);
    } finally {
      clearTimeout(timeout);
    }
  }

  private drop(): void {
    this.connection?.socket?.destroy();
    this.connection = undefined;
  }
}
