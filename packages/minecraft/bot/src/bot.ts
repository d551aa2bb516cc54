// Carries steps out. Each begins by looking at what is there, so it can be repeated from any point.
import type { Place } from '@mound/model/core';
import { blockOf, feetOf, type Position, type Stance, type Step } from '@mound/minecraft/common';
import { BotError } from './errors';
import { dig, hold, place } from './hands';
import { Legs } from './legs';
import type { Link } from './link';

type Signal = AbortSignal | undefined;
type Move = Extract<Step, { type: 'move' }>;
type Work = Exclude<Step, Move>;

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
  private readonly legs: Legs;

  constructor(
    private readonly link: Link,
    private readonly origin: Position,
  ) {
    this.legs = new Legs(link);
  }

  /** Resolves with the cause when the connection ends. */
  get ended(): Promise<string> {
    return this.link.ended;
  }

  close(): void {
    this.link.close();
  }

  /** Resolves once the bot stands there and holds that. It sends nothing if it does already. */
  async stand({ at, holding }: Stance, signal?: AbortSignal): Promise<void> {
    this.link.check(signal);
    if (!at) return;
    await this.expect('astray', () => this.notIn([at]) ?? this.notHolding(holding), signal);
    await this.settle(at, signal);
  }

  /** Does the step or finds it done, and resolves on the server's word. */
  async perform(step: Step, signal?: AbortSignal): Promise<void> {
    this.link.check(signal);
    await (step.type === 'move' ? this.move(step, signal) : this.work(step, signal));
  }

  private async move({ from, to, material }: Move, signal: Signal): Promise<void> {
    await this.expect('astray', () => this.notIn([from, to]) ?? this.notHolding(material), signal);
    await this.survey(to, () => this.notStandable(to), signal);
    await this.walk([from, to], signal);
  }

  private async work({ type, from, to, material }: Work, signal: Signal): Promise<void> {
    const { link } = this;
    const target = { x: to.x, y: to.y, level: from.level };
    const block = blockOf(this.origin, target);
    const delivers = type === 'deliver';
    const isDone = (): boolean => (delivers ? link.blockAt(block) === material : isAir(link.blockAt(block)));
    const patience = this.spawnDistance(block) <= USUAL_PROTECTION ? PATIENCE_MS.nearSpawn : PATIENCE_MS.usual;

    for (let waited = 0; ;) {
      await this.expect('astray', () => this.notIn([from]) ?? this.notCreative(), signal);
      await this.settle(from, signal);
      await this.survey(target, () => this.notStandable(target, material), signal);
      // What the bot sees may be older than its release, so it asks before it takes the work for done.
      if (isDone()) await link.catchUp(signal);
      if (isDone()) break;
      await this.expect('astray', () => this.notHolding(delivers ? material : undefined), signal);
      await (delivers ? place : dig)(link, block, signal);
      if (isDone()) break;
      if (waited >= patience) throw this.refusal(delivers ? 'place' : 'dig', block);
      const pause = Math.min(PAUSE_MS.first + waited, PAUSE_MS.longest);
      await link.until(() => false, pause, signal);
      waited += pause;
    }
    await hold(link, delivers ? undefined : material, signal);
  }

  /** Walks to the middle of the cell, if something has pushed the bot aside. */
  private async settle(at: Place, signal: Signal): Promise<void> {
    await this.survey(at, () => this.notStandable(at), signal);
    if (!this.legs.isAt(feetOf(this.origin, at))) await this.walk([at], signal);
  }

  /** Walks to the last of the places. The server answers a move only to take it back, so its silence is asked for. */
  private async walk(course: readonly Place[], signal: Signal): Promise<void> {
    const to = course.at(-1)!;
    const goal = feetOf(this.origin, to);
    for (let attempt = 0; attempt < WALKS; attempt++) {
      await this.legs.walk(goal, () => !this.notIn(course), signal);
      await this.link.catchUp(signal);
      if (this.legs.isAt(goal)) return;
      await this.survey(to, () => this.notStandable(to), signal);
      await this.expect('astray', () => this.notIn(course), signal);
    }
    const from = course[0]!;
    const lid = from.level < to.level && this.notAir({ ...from, level: from.level + HEADROOM - 1 });
    throw lid ? new BotError('tampered', lid) : new BotError('astray', `${this.link.name} cannot get onto ${show(to)}`);
  }

  private async survey(at: Place, complaint: () => string | undefined, signal: Signal): Promise<void> {
    const { link } = this;
    if (!(await link.until(() => link.blockAt(blockOf(this.origin, at)) !== undefined, CHUNKS_MS, signal))) {
      throw new BotError('astray', `the server has not sent ${link.name} the chunk of ${show(at)}`);
    }
    await this.expect('tampered', complaint, signal);
  }

  /** News may be on its way, so a complaint counts only once the server has been heard out. */
  private async expect(
    reason: 'astray' | 'tampered',
    complaint: () => string | undefined,
    signal: Signal,
  ): Promise<void> {
    if (complaint()) await this.link.catchUp(signal);
    const text = complaint();
    if (text) throw new BotError(reason, reason === 'tampered' ? `the site was tampered with: ${text}` : text);
  }

  private notIn(places: readonly Place[]): string | undefined {
    const { feet, name } = this.link;
    const at = { x: Math.floor(feet.x) - this.origin.x, y: Math.floor(feet.z) - this.origin.z };
    const level = feet.y - this.origin.y;
    const levels = places.map((place) => place.level);
    const isLevel = level > Math.min(...levels) - 0.01 && level < Math.max(...levels) + 1.5;
    if (isLevel && places.some(({ x, y }) => x === at.x && y === at.y)) return undefined;
    return `${name} is on ${show(at)} at level ${Math.floor(level)}, not on ${show(places[0]!)} at level ${levels[0]}`;
  }

  private notHolding(material: string | undefined): string | undefined {
    const { holding, name } = this.link;
    return holding === material ? undefined : `${name} holds ${holding ?? 'nothing'}, not ${material ?? 'nothing'}`;
  }

  private notCreative(): string | undefined {
    const { gameMode } = this.link.game.game;
    return gameMode === 'creative' ? undefined : `${this.link.name} is in ${gameMode} mode, not in creative mode`;
  }

  /** The column must end just below the place, or with the `optional` block in it. */
  private notStandable(at: Place, optional?: string): string | undefined {
    if (isAir(this.link.blockAt(blockOf(this.origin, { ...at, level: at.level - 1 })))) {
      return `${show(at)} has no ${at.level === 0 ? 'floor' : `block at level ${at.level - 1}`}`;
    }
    return this.notAir(at, optional) ?? this.notAir({ ...at, level: at.level + 1 });
  }

  private notAir(at: Place, optional?: string): string | undefined {
    const name = this.link.blockAt(blockOf(this.origin, at));
    return isAir(name) || name === optional ? undefined : `${show(at)} has a stray ${name} at level ${at.level}`;
  }

  private spawnDistance({ x, z }: Position): number {
    const { spawn } = this.link;
    return spawn ? Math.max(Math.abs(x - spawn.x), Math.abs(z - spawn.z)) : Infinity;
  }

  private refusal(verb: 'place' | 'dig', block: Position): BotError {
    const { name } = this.link;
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
