// A bot that moves, places and digs. Each step first checks the game's state, so it is safe to repeat after an
// interruption.
import { FACE_NAMES, neighbour, parseBlockState, type BlockState, type Cell, type Face } from '@mound/model/core';
import { gameData, isAir, unsupportedFace } from '@mound/minecraft/blocks';
import { blockOf, cellOf, countsAs, feetOf, type Position } from '@mound/minecraft/common';
import { BotError } from './errors';
import { dig, place } from './blocks';
import { needsTilling } from './click';
import { Inventory } from './inventory';
import { Walker } from './walker';
import type { GameConnection } from './connection';
import type { BlockStep, BotState, BotStep, MoveStep } from './steps';

type Signal = AbortSignal | undefined;

const WALKS = 3;
/**
 * How long a refused block is tried again. A player in the way may move on, and a bot does not always see one. Only a
 * protection keeps a block from being dug. After `diagnosis` the bot looks for causes that waiting would not end.
 */
const PATIENCE_MS = { deliver: 30_000, pick_up: 3000, diagnosis: 1000 };
const PAUSE_MS = { first: 50, longest: 1000 };
const CHUNKS_MS = 30_000;
/** Vanilla's default for `spawn-protection`. */
const USUAL_PROTECTION = 16;
/** The level above its feet that a player's head needs, to get one block higher. */
const HEADROOM = 2;

const show = ({ x, y }: Cell): string => `column (${x}, ${y})`;
const isPillar = (step: BotStep | undefined): step is BlockStep =>
  step !== undefined && step.type !== 'move' && step.from.z !== step.to.z;

export class Bot {
  private readonly walker: Walker;
  private readonly inventory: Inventory;

  constructor(
    private readonly connection: GameConnection,
    private readonly origin: Position,
  ) {
    this.walker = new Walker(connection);
    this.inventory = new Inventory(connection);
  }

  /** Resolves with the cause when the connection ends. */
  get ended(): Promise<string> {
    return this.connection.ended;
  }

  get isAdmitted(): boolean {
    return !this.notCreative();
  }

  /** Resolves once the operator has taken creative mode away, or the time is up, or the connection has ended. */
  async awaitDismissal(milliseconds: number): Promise<void> {
    await this.connection.until(() => !this.isAdmitted, milliseconds, undefined).catch(() => undefined);
  }

  close(): void {
    this.connection.close();
  }

  /**
   * Resolves once the bot stands there with that load. It sends nothing if it does already. If the `next` step is on a
   * pillar and was done before an interruption, the bot stands where that step ends.
   */
  async stand({ at, load }: BotState, next?: BotStep, signal?: AbortSignal): Promise<void> {
    this.connection.check(signal);
    if (at) {
      await this.expect('displaced', () => this.notIn(isPillar(next) ? [at, next.to] : [at]), signal);
      await this.awaitChunks([at], signal);
      await this.walkToCentre(isPillar(next) && this.isDone(next) ? next.to : at, signal);
    }
    if (!this.notCreative()) this.inventory.carry(load);
  }

  /** Performs the step unless it is already done, and resolves when the server has acknowledged it. */
  async perform(step: BotStep, signal?: AbortSignal): Promise<void> {
    this.connection.check(signal);
    await (step.type === 'move' ? this.move(step, signal) : this.work(step, signal));
  }

  private async move({ from, to }: MoveStep, signal: Signal): Promise<void> {
    await this.expect('displaced', () => this.notIn([from, to]), signal);
    await this.checkBlocks([to], () => this.notStandable(to), signal);
    await this.walk([from, to], signal);
  }

  private async work(step: BlockStep, signal: Signal): Promise<void> {
    const { connection } = this;
    const { from, to, cell } = step;
    const block = blockOf(this.origin, cell);
    const seen = [from, cell, ...(step.type === 'deliver' ? [neighbour(cell, step.against)] : [])];

    for (let waited = 0; ;) {
      await this.expect('displaced', () => this.notIn([from, to]) ?? this.notCreative(), signal);
      await this.checkBlocks(seen, () => this.notWorkable(step), signal);
      // The bot's view may be stale, so it synchronises with the server before it accepts the step as done.
      if (this.isDone(step)) await connection.catchUp(signal);
      if (this.isDone(step)) break;
      await this.walkToCentre(from, signal);
      await this.attempt(step, signal);
      if (this.isDone(step)) break;
      if (step.type === 'deliver' && waited >= PATIENCE_MS.diagnosis) await this.diagnose(step);
      if (waited >= PATIENCE_MS[step.type]) throw this.refusal(step.type === 'deliver' ? 'place' : 'dig', block);
      const pause = Math.min(PAUSE_MS.first + waited, PAUSE_MS.longest);
      await connection.until(() => false, pause, signal);
      waited += pause;
    }
    connection.check(signal);
    this.inventory.carry(step.load);
    if (!this.walker.isAt(feetOf(this.origin, to))) await this.walk([from, to], signal);
  }

  private async attempt(step: BlockStep, signal: Signal): Promise<void> {
    const { connection, inventory } = this;
    const at = blockOf(this.origin, step.cell);
    if (step.type === 'pick_up') return dig(connection, at, signal);
    const { block, load, against } = step;
    const support = connection.blockAt(blockOf(this.origin, neighbour(step.cell, against)));
    // A bot that was moved far away no longer sees the site.
    if (!support) return;
    const placement = { state: inventory.itemOf(block).state, at, against, support };
    const act = async (): Promise<void> => {
      connection.check(signal);
      if (needsTilling(placement)) {
        inventory.takeTool('iron_hoe');
        await place(connection, placement, signal);
      }
      inventory.carry(new Map(load).set(block, (load.get(block) ?? 0) + 1), block);
      await place(connection, placement, signal);
    };
    return isPillar(step) ? this.walker.jump(at.y + 1, act, signal) : act();
  }

  /**
   * Throws if a mob is in the way of a refused block, or if nothing holds it: the voxel rules allow any block as a
   * support, and the game does not. Mound's rules for supports are stricter than the game's in places, so they only
   * explain a refusal and never prevent an attempt.
   */
  private async diagnose({ cell, block }: BlockStep): Promise<void> {
    const { connection, origin } = this;
    const entity = connection.entityAt(blockOf(origin, cell));
    if (entity?.isPlayer) return;
    if (entity) throw new BotError('obstructed', `${show(cell)} has a ${entity.name} in the way`);

    const state = parseBlockState(block);
    const game = await gameData();
    const seen = (face: Face): BlockState | undefined => connection.blockAt(blockOf(origin, neighbour(cell, face)));
    if (!FACE_NAMES.every(seen) || needsTilling({ state, support: seen('down')! })) return;
    const face = unsupportedFace(state, (towards) => seen(towards)!, game);
    if (!face) return;
    const side = face === 'up' ? 'above' : face === 'down' ? 'below' : `${face} of`;
    throw this.refusal('place', blockOf(origin, cell), `the ${seen(face)!.name} ${side} it cannot hold ${block}`);
  }

  private isDone({ type, cell, block }: BlockStep): boolean {
    return type === 'deliver' ? this.holds(cell, block) : this.isEmpty(cell);
  }

  /** Walks to the middle of the cell, if something has pushed the bot aside. */
  private async walkToCentre(at: Cell, signal: Signal): Promise<void> {
    await this.checkBlocks([at], () => this.notStandable(at), signal);
    if (!this.walker.isAt(feetOf(this.origin, at))) await this.walk([at], signal);
  }

  /**
   * Walks to the last of the cells. The server replies to a move only to reject it, so a round trip confirms the
   * arrival.
   */
  private async walk(course: readonly Cell[], signal: Signal): Promise<void> {
    const to = course.at(-1)!;
    const goal = feetOf(this.origin, to);
    for (let attempt = 0; attempt < WALKS; attempt++) {
      await this.walker.walk(goal, () => !this.notIn(course), signal);
      await this.connection.catchUp(signal);
      if (this.walker.isAt(goal)) return;
      // A bot that was moved far away no longer sees the site.
      if (this.connection.blockAt(goal)) await this.expect('tampered', () => this.notStandable(to), signal);
      await this.expect('displaced', () => this.notIn(course), signal);
    }
    const from = course[0]!;
    const obstacle = from.z < to.z && this.notAir({ ...from, z: from.z + HEADROOM });
    throw obstacle
      ? new BotError('tampered', obstacle)
      : new BotError('displaced', `${this.connection.name} cannot get onto ${show(to)}`);
  }

  private async awaitChunks(cells: readonly Cell[], signal: Signal): Promise<void> {
    const { connection } = this;
    const unseen = (): Cell | undefined => cells.find((cell) => !connection.blockAt(blockOf(this.origin, cell)));
    if (await connection.until(() => !unseen(), CHUNKS_MS, signal)) return;
    throw new BotError('displaced', `the server has not sent ${connection.name} the chunk of ${show(cells[0]!)}`);
  }

  private async checkBlocks(cells: readonly Cell[], problem: () => string | undefined, signal: Signal): Promise<void> {
    await this.awaitChunks(cells, signal);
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

  private notIn(cells: readonly Cell[]): string | undefined {
    const { feet, name } = this.connection;
    const at = cellOf(this.origin, feet);
    const level = feet.y - this.origin.y;
    const levels = cells.map(({ z }) => z);
    const isLevel = level > Math.min(...levels) - 0.01 && level < Math.max(...levels) + 1.5;
    if (isLevel && cells.some(({ x, y }) => x === at.x && y === at.y)) return undefined;
    return `${name} is on ${show(at)} at level ${at.z}, not on ${show(cells[0]!)} at level ${levels[0]}`;
  }

  private notCreative(): string | undefined {
    const { gameMode } = this.connection.game.game;
    return gameMode === 'creative' ? undefined : `${this.connection.name} is in ${gameMode} mode, not in creative mode`;
  }

  private notStandable(at: Cell): string | undefined {
    return this.notFilled(neighbour(at, 'down')) ?? this.notAir(at) ?? this.notAir(neighbour(at, 'up'));
  }

  /** The cell must be as it is before the step or after it, and a delivery needs something to place against. */
  private notWorkable(step: BlockStep): string | undefined {
    const { cell, block, to } = step;
    if (this.holds(cell, block)) return undefined;
    const problem = this.notAir(cell);
    if (problem !== undefined || step.type === 'pick_up') return problem;
    return this.notFilled(neighbour(cell, step.against)) ?? this.notAir(neighbour(to, 'up'));
  }

  private notFilled(at: Cell): string | undefined {
    return this.isEmpty(at) ? `${show(at)} has no ${at.z < 0 ? 'floor' : `block at level ${at.z}`}` : undefined;
  }

  private notAir(at: Cell): string | undefined {
    const name = this.connection.blockAt(blockOf(this.origin, at))?.name;
    return name === undefined || isAir(name) ? undefined : `${show(at)} has a stray ${name} at level ${at.z}`;
  }

  private isEmpty(at: Cell): boolean {
    const found = this.connection.blockAt(blockOf(this.origin, at));
    return found !== undefined && isAir(found.name);
  }

  private holds(at: Cell, block: string): boolean {
    const found = this.connection.blockAt(blockOf(this.origin, at));
    return found !== undefined && countsAs(found, block);
  }

  private spawnDistance({ x, z }: Position): number {
    const { spawn } = this.connection;
    return spawn ? Math.max(Math.abs(x - spawn.x), Math.abs(z - spawn.z)) : Infinity;
  }

  private refusal(verb: 'place' | 'dig', block: Position, cause = this.likelyCause(verb, block)): BotError {
    const { name } = this.connection;
    const { x, y, z } = block;
    return new BotError('refused', `the server does not let ${name} ${verb} the block at ${x} ${y} ${z}: ${cause}`);
  }

  private likelyCause(verb: 'place' | 'dig', block: Position): string {
    const distance = this.spawnDistance(block);
    const protection = 'set spawn-protection=0 in server.properties, or choose an --origin further away';
    const others = `${verb === 'place' ? 'someone stands there, or its neighbours cannot hold it, or ' : ''}a plugin protects the place`;
    const entity = verb === 'place' ? this.connection.entityAt(block) : undefined;
    return entity
      ? `${entity.name} stands there`
      : distance <= USUAL_PROTECTION
        ? `it is ${distance} blocks from the world's spawn, so spawn protection is likely (${protection}); otherwise ${others}`
        : `${others}, or spawn protection reaches that far`;
  }
}
