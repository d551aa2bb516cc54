// Runs console commands on a Minecraft server over RCON, one at a time.
import { setTimeout as sleep } from 'node:timers/promises';
import { InputError, isBlockState, messageOf, MoundError } from '@mound/model/core';
import { namesOfBlock, showAddress, type Address } from '@mound/minecraft/common';
import { Rcon } from 'rcon-client';

export interface RconAccess extends Address {
  readonly password: string;
}

const ANSWER_MS = 30_000;
/** Vanilla hangs up on a command that does not arrive in one piece. This much fits one packet on any IPv6 link. */
const LONGEST_COMMAND = 1100;
/** This much fits one packet on any IPv4 link. */
const ALWAYS_FITS = 480;
/** Vanilla collects the answers to all RCON clients in one buffer, so an answer may be mixed with another client's. */
const ASKING = { tries: 5, mostPauseMs: 100 };

/** The server hung up on a long command, and `longestCommand` was lowered. */
export class CommandTooLongError extends MoundError {}

export class Operator {
  /** In bytes. It shrinks on a link that does not carry this much in one piece. */
  longestCommand = LONGEST_COMMAND;
  /** Each loads a site's chunks again. They are called when a command meets a chunk that something else has let go. */
  readonly loaders = new Set<() => Promise<void>>();
  /** Paper and Spigot also have the game's commands under `minecraft:`, where no plugin replaces them. */
  private namespace = '';
  private readonly knownBlocks = new Map<string, boolean>();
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
    await operator.findNamespace().catch((error: unknown) => {
      operator.close();
      throw error;
    });
    return operator;
  }

  /** Returns the server's answer. If the connection breaks, the command is sent again over a new one. */
  run(command: string): Promise<string> {
    const answer = this.turn.then(() => this.send(command).catch(() => this.send(command, true)));
    this.turn = answer.catch(() => undefined);
    return answer;
  }

  /** Runs a command whose answer must be of a known form. The command must be safe to repeat. */
  async expect(command: string, form: RegExp): Promise<RegExpExecArray> {
    const answer = await this.ask(command, form);
    const match = form.exec(answer);
    if (match) return match;
    const shown = command.length > 80 ? `${command.slice(0, 80)}…` : command;
    throw new MoundError(`the Minecraft server answered "${shown}" with ${JSON.stringify(answer)}`);
  }

  /** Whether the server's version has a block, under any of its names. */
  async hasBlock(name: string): Promise<boolean> {
    return (await this.nameOnServer(name)) !== undefined;
  }

  /** A block state, with the name that the server's version has for it. */
  async spell(state: string): Promise<string> {
    const name = state.split('[', 1)[0]!;
    return namesOfBlock(name).length === 1 ? state : state.replace(name, (await this.nameOnServer(name)) ?? name);
  }

  close(): void {
    this.closed = true;
    this.drop();
  }

  private async nameOnServer(block: string): Promise<string | undefined> {
    for (const name of namesOfBlock(block).filter(isBlockState)) {
      if (!this.knownBlocks.has(name)) {
        // A command is parsed before its place is looked at.
        const form = /^(?:Test (?:passed|failed)$|That position is not loaded$|(Unknown block type))/;
        this.knownBlocks.set(name, !(await this.expect(`execute if block 0 0 0 ${name}`, form))[1]);
      }
      if (this.knownBlocks.get(name)) return name;
    }
    return undefined;
  }

  private async findNamespace(): Promise<void> {
    const answer = await this.ask('minecraft:list', /^There are |^Unknown or incomplete.*(?:error|\[HERE\])$/s);
    if (answer.startsWith('There are ') && !answer.includes('Unknown or incomplete')) this.namespace = 'minecraft:';
  }

  /** Returns the first answer that has the form, or else the last one. */
  private async ask(command: string, form: RegExp): Promise<string> {
    for (let tries = 1; ; tries++) {
      const answer = await this.run(command);
      if (form.test(answer) || tries === ASKING.tries) return answer;
      await sleep(Math.random() * ASKING.mostPauseMs);
      if (answer.includes('not loaded')) for (const load of [...this.loaders]) await load();
    }
  }

  private async send(command: string, isRepeat = false): Promise<string> {
    if (this.closed) throw new MoundError('the RCON connection is closed');
    const connection = this.connection?.authenticated ? this.connection : await this.open();
    try {
      // Paper and Spigot colour their answers, and end them with a line break.
      return (await connection.send(this.namespace + command)).replace(/§./g, '').trim();
    } catch (error) {
      this.drop();
      const message = `RCON at ${showAddress(this.#access)} does not answer: ${messageOf(error)}`;
      if (!isRepeat || command.length <= ALWAYS_FITS) throw new MoundError(message);
      this.longestCommand = ALWAYS_FITS;
      throw new CommandTooLongError(message);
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
