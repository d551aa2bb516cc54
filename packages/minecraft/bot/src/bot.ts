// A bot that moves, places and digs. Each step first checks the game's state, so it is safe to repeat after an
// interruption.
import type { Place } from '@mound/model/core';
import { blockOf, feetOf, type Position, type BotState, type BotStep } from '@mound/minecraft/common';
import { BotError } from './errors';
import { dig, hold, place } from './blocks';
import { Walker } from './walker';
import type { GameConnection } from './connection';

type Signal = AbortSignal | undefined;
type MoveStep = Extract<BotStep, { type: 'move' }>;
type BlockStep = Exclude<BotStep, MoveStep>;

const WALKS = 3;
/** How long a refused block is tried again. Someone in the way may move on, but spawn protection will not. */
const PATIENCE_MS = { usual: 30_000, nearSpawn: 3000 };
const PAUSE_MS = { first: 50, longest: 1000 };
const CHUNKS_MS = 30_000;
/** Vanilla's default for `spawn-protection`. */
const USUAL_PROTECTION = 16;
/** The blocks above the ground that a jumping player touches. */
const HEADROOM = 3;

const isAir = (name: string | undefined): boolean => name === 'air' || name === 'cave_air' || name === 'void_air';
const show = ({ x, y }: Pick<Place, 'x' | 'y'>): string => `column (${x}, ${y})`;

export class Bot {
  private readonly walker: Walker;

  constructor(
    private readonly connection: GameConnection,
    private readonly origin: Position,
  ) {
    this.walker = new Walker(connection);
  }

  /** Resolves with the cause when the connection ends. */
  get ended(): Promise<string> {
    return this.connection.ended;
  }

  close(): void {
    this.connection.close();
  }

  /** Resolves once the bot stands there and holds that. It sends nothing if it does already. */
  async stand({ at, holding }: BotState, signal?: AbortSignal): Promise<void> {
    this.connection.check(signal);
    if (!at) return;
    await this.expect('displaced', () => this.notIn([at]) ?? this.notHolding(holding), signal);
    await this.walkToCentre(at, signal);
  }

  /** Performs the step unless it is already done, and resolves when the server has acknowledged it. */
  async perform(step: BotStep, signal?: AbortSignal): Promise<void> {
    this.connection.check(signal);
    await (step.type === 'move' ? this.move(step, signal) : this.work(step, signal));
  }

  private async move({ from, to, material }: MoveStep, signal: Signal): Promise<void> {
    await this.expect('displaced', () => this.notIn([from, to]) ?? this.notHolding(material), signal);
    await this.checkBlocks(to, () => this.notStandable(to), signal);
    await this.walk([from, to], signal);
  }

  private async work({ type, from, to, material }: BlockStep, signal: Signal): Promise<void> {
    const { connection } = this;
    const target = { x: to.x, y: to.y, level: from.level };
    const block = blockOf(this.origin, target);
    const delivers = type === 'deliver';
    const isDone = (): boolean =>
      delivers ? connection.blockAt(block) === material : isAir(connection.blockAt(block));
    const patience = this.spawnDistance(block) <= USUAL_PROTECTION ? PATIENCE_MS.nearSpawn : PATIENCE_MS.usual;

    for (let waited = 0; ;) {
      await this.expect('displaced', () => this.notIn([from]) ?? this.notCreative(), signal);
      await this.walkToCentre(from, signal);
      await this.checkBlocks(target, () => this.notStandable(target, material), signal);
      // The bot's view may be stale, so it synchronises with the server before it accepts the step as done.
      if (isDone()) await connection.catchUp(signal);
      if (isDone()) break;
      await this.expect('displaced', () => this.notHolding(delivers ? material : undefined), signal);
      await (delivers ? place : dig)(connection, block, signal);
      if (isDone()) break;
      if (waited >= patience) throw this.refusal(delivers ? 'place' : 'dig', block);
      const pause = Math.min(PAUSE_MS.first + waited, PAUSE_MS.longest);
      await connection.until(() => false, pause, signal);
      waited += pause;
    }
    await hold(connection, delivers ? undefined : material, signal);
  }

  /** Walks to the middle of the cell, if something has pushed the bot aside. */
  private async walkToCentre(at: Place, signal: Signal): Promise<void> {
    await this.checkBlocks(at, () => this.notStandable(at), signal);
    if (!this.walker.isAt(feetOf(this.origin, at))) await this.walk([at], signal);
  }

  /**
   * Walks to the last of the places. The server replies to a move only to reject it, so a round trip confirms the
   * arrival.
   */
  private async walk(course: readonly Place[], signal: Signal): Promise<void> {
    const to = course.at(-1)!;
    const goal = feetOf(this.origin, to);
    for (let attempt = 0; attempt < WALKS; attempt++) {
      await this.walker.walk(goal, () => !this.notIn(course), signal);
      await this.connection.catchUp(signal);
      if (this.walker.isAt(goal)) return;
      await this.checkBlocks(to, () => this.notStandable(to), signal);
      await this.expect('displaced', () => this.notIn(course), signal);
    }
    const from = course[0]!;
    const obstacle = from.level < to.level && this.notAir({ ...from, level: from.level + HEADROOM - 1 });
    throw obstacle
      ? new BotError('tampered', obstacle)
      : new BotError('displaced', `${this.connection.name} cannot get onto ${show(to)}`);
  }

  private async checkBlocks(at: Place, problem: () => string | undefined, signal: Signal): Promise<void> {
    const { connection } = this;
    if (
      !(await connection.until(() => connection.blockAt(blockOf(this.origin, at)) !== undefined, CHUNKS_MS, signal))
    ) {
      throw new BotError('displaced', `the server has not sent ${connection.name} the chunk of ${show(at)}`);
    }
    await this.expect('tampered', problem, signal);
  }

  /** Throws if `problem` reports one even after a round trip to the server, since an update may still be in transit. */
  private async expect(
    reason: 'displaced' | 'tampered',
    problem: () => string | undefined,
    signal: Signal,
  ): Promise<void> {
    if (problem()) await this.connection.catchUp(signal);
    const text = problem();
    if (text) throw new BotError(reason, reason === 'tampered' ? `the site was tampered with: ${text}` : text);
  }

  private notIn(places: readonly Place[]): string | undefined {
    const { feet, name } = this.connection;
    const at = { x: Math.floor(feet.x) - this.origin.x, y: Math.floor(feet.z) - this.origin.z };
    const level = feet.y - this.origin.y;
    const levels = places.map((place) => place.level);
    const isLevel = level > Math.min(...levels) - 0.01 && level < Math.max(...levels) + 1.5;
    if (isLevel && places.some(({ x, y }) => x === at.x && y === at.y)) return undefined;
    return `${name} is on ${show(at)} at level ${Math.floor(level)}, not on ${show(places[0]!)} at level ${levels[0]}`;
  }

  private notHolding(material: string | undefined): string | undefined {
    const { holding, name } = this.connection;
    return holding === material ? undefined : `${name} holds ${holding ?? 'nothing'}, not ${material ?? 'nothing'}`;
  }

  private notCreative(): string | undefined {
    const { gameMode } = this.connection.game.game;
    return gameMode === 'creative' ? undefined : `${this.connection.name} is in ${gameMode} mode, not in creative mode`;
  }

  /** The column must end just below the place, or with the `optional` block in it. */
  private notStandable(at: Place, optional?: string): string | undefined {
    if (isAir(this.connection.blockAt(blockOf(this.origin, { ...at, level: at.level - 1 })))) {
      return `${show(at)} has no ${at.level === 0 ? 'floor' : `block at level ${at.level - 1}`}`;
    }
    return this.notAir(at, optional) ?? this.notAir({ ...at, level: at.level + 1 });
  }

  private notAir(at: Place, optional?: string): string | undefined {
    const name = this.connection.blockAt(blockOf(this.origin, at));
    return isAir(name) || name === optional ? undefined : `${show(at)} has a stray ${name} at level ${at.level}`;
  }

  private spawnDistance({ x, z }: Position): number {
    const { spawn } = this.connection;
    return spawn ? Math.max(Math.abs(x - spawn.x), Math.abs(z - spawn.z)) : Infinity;
  }

  private refusal(verb: 'place' | 'dig', block: Position): BotError {
    const { name } = this.connection;
    const { x, y, z } = block;
    const distance = this.spawnDistance(block);
    const protection = 'set spawn-protection=0 in server.properties, or choose an --origin further away';
    const others = `${verb === 'place' ? 'someone stands there, or ' : ''}a plugin protects the place`;
    const cause =
      distance <= USUAL_PROTECTION
        ? `it is ${distance} blocks from the world's spawn, so spawn protection is likely (${protection}); otherwise ${others}`
        : `${others}, or spawn protection reaches that far`;
    return new BotError('refused', `the server does not let ${name} ${verb} the block at ${x} ${y} ${z}: ${cause}`);
  }
}
