// Manages a build site with operator commands: lays its floor, teleports and supplies bots, and reads blocks back.
// Every method is safe to repeat, and the state of the build is kept on the server.
import { setTimeout } from 'node:timers/promises';
import { InputError, MoundError } from '@mound/model/core';
import { checkPlayerName, feetOf, type Position, type BotState } from '@mound/minecraft/common';
import { blocksOf, splitForCommands, volume, formatPosition, type Box } from './box';
import { compare, countBlocks, expectedBlocks, wrongBlocks, type ExpectedColumns, type Mismatch } from './compare';
import { airBox, checkLayout, chunksOf, floorTiles, parkingPlace, wholeBox, type Layout } from './layout';
import { checkMaterial } from './material';
import type { Operator } from './operator';

/** Bots in one cell. */
export interface SharedCell {
  readonly players: readonly string[];
  readonly x: number;
  readonly y: number;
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
  async prepare({ clear }: { clear: boolean }): Promise<void> {
    await this.load();
    if (clear) await this.fill(airBox(this.layout), 'air');
    else await this.checkEmpty();
    for (const { box, material } of floorTiles(this.layout)) await this.fill(box, material);
  }

  /** Sets blocks on a prepared site, so that a build can go on after its server was lost. */
  async lay(expected: ExpectedColumns): Promise<void> {
    for (const block of expectedBlocks(this.layout, expected).blocks) {
      await this.fill({ low: block, high: block }, checkMaterial(block.material));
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

  /** Teleports a bot, and fills or empties its hand. Returns whether it is online. */
  async put(player: string, agent: number, { at, holding = 'air' }: BotState): Promise<boolean> {
    const feet = feetOf(this.layout.origin, at ?? parkingPlace(this.layout, agent));
    const supply = `item replace entity ${player} weapon.mainhand with ${checkMaterial(holding)}`;
    if (!(await this.runOnPlayer(player, supply, 'Replaced '))) return false;
    return (await this.runOnPlayer(player, `tp ${player} ${formatPosition(feet)}`, 'Teleported ')) !== undefined;
  }

  async kick(player: string): Promise<void> {
    await this.runOnPlayer(player, `kick ${player} Another process takes this bot over`, 'Kicked ');
  }

  /** The blocks of the grid, and of the air above it, that are not as expected. */
  async compare(expected: ExpectedColumns): Promise<Mismatch[]> {
    await this.load();
    return compare(this.operator, this.layout, expected);
  }

  /**
   * The cells that hold more than one bot. Positions are read one at a time, so each finding is confirmed by a second
   * read.
   */
  async sharedCells(players: readonly string[]): Promise<SharedCell[]> {
    const suspects = await this.findSharedCells(players);
    const again = await this.findSharedCells(suspects.flatMap((cell) => cell.players));
    return again.filter(({ x, y }) => suspects.some((cell) => cell.x === x && cell.y === y));
  }

  private async findSharedCells(players: readonly string[]): Promise<SharedCell[]> {
    const { origin, width, depth } = this.layout;
    const cells = new Map<number, SharedCell>();
    for (const player of players) {
      const feet = await this.locate(player);
      if (!feet) continue;
      const [x, y] = [Math.floor(feet.x) - origin.x, Math.floor(feet.z) - origin.z];
      if (x < 0 || y < 0 || x >= width || y >= depth) continue;
      cells.set(y * width + x, { x, y, players: [...(cells.get(y * width + x)?.players ?? []), player] });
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

  /** Throws if the site holds any block, except floor tiles that are exactly as `prepare` would lay them. */
  private async checkEmpty(): Promise<void> {
    const above = await countBlocks(this.operator, airBox(this.layout));
    let below = 0;
    for (const { box, material } of floorTiles(this.layout)) {
      const count = await countBlocks(this.operator, box);
      if (count === 0) continue;
      const tile = blocksOf(box).map((block) => ({ ...block, material }));
      const differs = async (blocks: typeof tile): Promise<boolean> =>
        (await wrongBlocks(this.operator, blocks)).length > 0;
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
