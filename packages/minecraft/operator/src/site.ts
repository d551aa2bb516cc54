// Manages a build site with operator commands: lays its floor, teleports bots, and reads blocks back.
// Every method is safe to repeat, and the state of the build is kept on the server.
import { setTimeout } from 'node:timers/promises';
import { InputError, cellKey, MoundError, sameCell, type Cell } from '@mound/model/core';
import { blockOf, cellOf, checkPlayerName, feetOf, type Position } from '@mound/minecraft/common';
import { blocksOf, splitForCommands, volume, formatPosition, type Box } from './box';
import { compare, countBlocks, describeMismatch, failing, type Mismatch } from './compare';
import { expectedBlocks, layingOrder, type SiteBlock } from './expected';
import { airBox, checkLayout, chunksOf, floorTiles, parkingPlace, wholeBox, type Layout } from './layout';
import type { Operator } from './operator';

/** Bots whose feet are in one cell. */
export interface SharedCell extends Cell {
  readonly players: readonly string[];
}

export interface Preparation {
  /** Whether whatever is on the site may be removed. */
  readonly clear: boolean;
  /** What must stand on the site when the build begins. It is laid with `clear`, and otherwise checked. */
  readonly initial?: readonly SiteBlock[];
}

const TEAM = 'mound';
const OFFLINE = 'No (?:player|entity) was found';
const LOADING = { tries: 300, everyMs: 100 };

export class BuildSite {
  /** The chunks that this site force-loaded. Those that were force-loaded already are never released. */
  private readonly forced: string[] = [];

  constructor(
    private readonly operator: Operator,
    readonly layout: Layout,
  ) {
    checkLayout(layout);
  }

  /** Fails if these players cannot all be on the server. */
  async checkRoom(players: readonly string[]): Promise<void> {
    const form = /^There are (\d+) of a max(?: of)? (\d+) players online:(.*)/s;
    const [, online, most, names] = await this.operator.expect('list', form);
    const present = new Set(names!.split(/[\s,]+/));
    const needed = Number(online) + players.filter((player) => !present.has(player)).length;
    if (needed <= Number(most)) return;
    throw new MoundError(
      `the Minecraft server is too full for ${players.length} bots, with ${online} of its ${most} places taken: ` +
        `raise max-players in server.properties to ${needed}, or plan for fewer agents`,
    );
  }

  /** Lays the floor. Without `clear`, it replaces nothing but air. */
  async prepare({ clear, initial = [] }: Preparation): Promise<void> {
    await this.load();
    if (clear) await this.fill(airBox(this.layout), 'air');
    else await this.checkHoldsOnly(initial);
    for (const { box, material } of floorTiles(this.layout)) await this.fill(box, material);
    if (clear) await this.lay(initial);
  }

  /** Sets blocks on a prepared site: those that a build starts with, or that a lost server held. */
  async lay(blocks: Iterable<SiteBlock>): Promise<void> {
    for (const { at, state } of layingOrder(expectedBlocks(this.layout.origin, blocks))) {
      await this.fill({ low: at, high: at }, state);
    }
  }

  /** Takes away the floor and all that stands on it. */
  async demolish(): Promise<void> {
    await this.load();
    await this.fill(wholeBox(this.layout), 'air');
    await this.release();
  }

  /** Lets the site's chunks unload again. */
  async release(): Promise<void> {
    for (const chunk of this.forced.splice(0)) await this.operator.run(`forceload remove ${chunk}`);
  }

  /** Lets a bot build, and walk through other bots. Returns whether it is online. */
  async admit(player: string): Promise<boolean> {
    // A player whose mode stays the same gets no answer.
    if (!(await this.runOnPlayer(player, `gamemode creative ${player}`, 'Set |$'))) return false;
    await this.operator.expect(`team add ${TEAM}`, /^(Created team|A team already exists)/);
    await this.operator.expect(`team modify ${TEAM} collisionRule never`, /^(Collision rule|Nothing changed)/);
    await this.operator.expect(`team join ${TEAM} ${player}`, /^Added /);
    return true;
  }

  /** Teleports a bot to a cell, or else to its parking place. Returns whether it is online. */
  async put(player: string, agent: number, at?: Cell): Promise<boolean> {
    const feet = feetOf(this.layout.origin, at ?? parkingPlace(this.layout, agent));
    return (await this.runOnPlayer(player, `tp ${player} ${formatPosition(feet)}`, 'Teleported ')) !== undefined;
  }

  async kick(player: string): Promise<void> {
    await this.runOnPlayer(player, `kick ${player} Another process takes this bot over`, 'Kicked ');
  }

  /** The blocks of the grid, and of the air above it, that are not as expected. */
  async compare(expected: Iterable<SiteBlock>): Promise<Mismatch[]> {
    await this.load();
    return compare(this.operator, this.layout, expectedBlocks(this.layout.origin, expected));
  }

  async isEmpty(cell: Cell): Promise<boolean> {
    const block = blockOf(this.layout.origin, cell);
    await this.load();
    return (await countBlocks(this.operator, { low: block, high: block })) === 0;
  }

  /**
   * The cells that hold more than one bot. Positions are read one at a time, so each finding is confirmed by a second
   * read.
   */
  async sharedCells(players: readonly string[]): Promise<SharedCell[]> {
    const suspects = await this.findSharedCells(players);
    const again = await this.findSharedCells(suspects.flatMap((cell) => cell.players));
    return again.filter((found) => suspects.some((cell) => sameCell(cell, found)));
  }

  private async findSharedCells(players: readonly string[]): Promise<SharedCell[]> {
    const { origin, width, depth } = this.layout;
    const cells = new Map<number, SharedCell>();
    for (const player of players) {
      const feet = await this.locate(player);
      if (!feet) continue;
      const cell = cellOf(origin, feet);
      if (cell.x < 0 || cell.y < 0 || cell.x >= width || cell.y >= depth) continue;
      const key = cellKey(this.layout, cell);
      cells.set(key, { ...cell, players: [...(cells.get(key)?.players ?? []), player] });
    }
    return [...cells.values()].filter((cell) => cell.players.length > 1);
  }

  private async locate(player: string): Promise<Position | undefined> {
    const form = '.* entity data: \\[(\\S+)d, (\\S+)d, (\\S+)d\\]';
    const match = await this.runOnPlayer(player, `data get entity ${player} Pos`, form);
    return match && { x: Number(match[1]), y: Number(match[2]), z: Number(match[3]) };
  }

  /** Runs a command about a player. Returns nothing if the player is offline. */
  private async runOnPlayer(player: string, command: string, success: string): Promise<RegExpExecArray | undefined> {
    checkPlayerName(player);
    const match = await this.operator.expect(command, new RegExp(`^(?:${OFFLINE}|${success})`));
    return new RegExp(OFFLINE).test(match[0]) ? undefined : match;
  }

  /** Commands reach only loaded chunks. */
  private async load(): Promise<void> {
    for (const chunk of chunksOf(this.layout)) {
      const [answer] = await this.operator.expect(`forceload add ${chunk}`, /^(Marked|No chunks were marked)/);
      if (answer !== 'Marked') continue;
      this.forced.push(chunk);
      const probe = `execute if block ${chunk.replace(' ', ` ${this.layout.origin.y} `)} air`;
      for (let tries = LOADING.tries; tries > 0 && /not loaded/.test(await this.operator.run(probe)); tries--) {
        await setTimeout(LOADING.everyMs);
      }
    }
  }

  /** Throws unless the site holds exactly these blocks, and besides them only floor tiles as `prepare` would lay them. */
  private async checkHoldsOnly(initial: readonly SiteBlock[]): Promise<void> {
    const mismatches = initial.length > 0 ? await this.compare(initial) : [];
    if (mismatches[0]) {
      throw new InputError(
        `the site differs from the instance's initial blocks in ${mismatches.length} of its cells ` +
          `(${describeMismatch(mismatches[0])}): check --origin, or give --clear to have them laid`,
      );
    }
    const listed = expectedBlocks(this.layout.origin, initial).length;
    const above = (await countBlocks(this.operator, airBox(this.layout))) - listed;
    let below = 0;
    for (const { box, material } of floorTiles(this.layout)) {
      const count = await countBlocks(this.operator, box);
      if (count === 0) continue;
      const tile = blocksOf(box).map((block) => ({ ...block, block: material }));
      const differs = async (blocks: typeof tile): Promise<boolean> =>
        (await failing(this.operator, blocks)).length > 0;
      if (count < volume(box) || (await differs(tile.slice(0, 1))) || (await differs(tile))) below += count;
    }
    if (above + below === 0) return;
    const { low, high } = wholeBox(this.layout);
    const advice = above === 0 ? 'raise --origin by 1, so that the floor lies on top' : 'choose another --origin';
    throw new InputError(
      `the site, from ${formatPosition(low)} to ${formatPosition(high)}, holds ${above + below} block${above + below === 1 ? '' : 's'}: ` +
        `${advice}, or give --clear to have it emptied`,
    );
  }

  private async fill(box: Box, material: string): Promise<void> {
    for (const { low, high } of splitForCommands(box)) {
      await this.operator.expect(
        `fill ${formatPosition(low)} ${formatPosition(high)} ${material}`,
        /^(Successfully|No blocks were)/,
      );
    }
  }
}
