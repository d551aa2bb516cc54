// Manages a build site with operator commands: lays its floor, teleports bots, and reads blocks back.
// Every method is safe to repeat, and the state of the build is kept on the server.
import { setTimeout } from 'node:timers/promises';
import { InputError, cellKey, MoundError, sameCell, type Cell } from '@mound/model/core';
import { blockOf, cellOf, feetOf, type Position } from '@mound/minecraft/common';
import { blocksOf, contains, halves, splitForCommands, volume, formatPosition, type Box } from './box';
import { compare, countBlocks, describeMismatch, failing, type Mismatch } from './compare';
import { expectedBlocks, layingOrder, type SiteBlock } from './expected';
import { airBox, checkLayout, chunksOf, floorTiles, parkingPlace, wholeBox, type Layout } from './layout';
import type { Operator } from './operator';
import * as bots from './players';
import { checkBlocks } from './suitability';
import { giveBackAll, giveBackChunk, stopSnow, takeChunk } from './taken';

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

const LOADING = { tries: 300, everyMs: 100 };
/** Lava, the slowest of what may enter a cleared site, flows a block in 1.5 s. */
const CLEARING = { rounds: 3, settleMs: 1700 };
/** The entities that are left where they are. */
const STAYING = ['player', 'item_frame', 'glow_item_frame', 'painting'].map((type) => `type=!${type}`).join(',');

export class BuildSite {
  /** The chunks that this site force-loaded. */
  private readonly forced = new Set<string>();
  /** The bots that may be in creative mode. */
  private readonly admitted = new Set<string>();
  private team: Promise<void> | undefined;
  /** From `beginBuild` until `release`. */
  private building: Promise<void> | undefined;

  constructor(
    private readonly operator: Operator,
    readonly layout: Layout,
  ) {
    checkLayout(layout);
  }

  /** Fails if these players cannot all be on the server. */
  async checkRoom(players: readonly string[]): Promise<void> {
    const { online, most, names } = await bots.listPlayers(this.operator);
    const needed = online + players.filter((player) => !names.has(player)).length;
    if (needed <= most) return;
    throw new MoundError(
      `the Minecraft server is too full for ${players.length} bots, with ${online} of its ${most} places taken: ` +
        `raise max-players in server.properties to ${needed}, or plan for fewer agents`,
    );
  }

  /** Fails if the server's version lacks one of these blocks, or would make a mob of some. It changes nothing. */
  checkBlocks(blocks: readonly SiteBlock[]): Promise<void> {
    return checkBlocks(this.operator, blocks);
  }

  /** Lays the floor. Without `clear`, it replaces nothing but air. */
  async prepare({ clear, initial = [] }: Preparation): Promise<void> {
    try {
      await this.load();
      if (clear) await this.clear();
      else await this.checkHoldsOnly(initial);
      for (const { box, material } of floorTiles(this.layout)) await this.fill(box, material);
      if (clear) await this.lay(initial);
    } catch (error) {
      await this.release().catch(() => undefined);
      throw error;
    }
  }

  /**
   * Keeps snow off until `release`, and removes what has settled, except in the cells that the structure's own `blocks`
   * give to snow. The players are the bots, whom an earlier process may have admitted.
   */
  beginBuild(players: readonly string[], blocks: readonly SiteBlock[]): Promise<void> {
    for (const player of players) this.admitted.add(player);
    const { origin } = this.layout;
    const own = blocks.filter(({ entry }) => /^snow(\[|$)/.test(entry.block)).map(({ cell }) => blockOf(origin, cell));
    return (this.building = (async () => {
      await this.load();
      await stopSnow(this.operator);
      await this.removeSnow(airBox(this.layout), own);
    })());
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

  /**
   * Gives back what this site took from the server. Unless another site's bots are at work, it also gives back what they
   * share, and what earlier runs could not.
   */
  async release(): Promise<void> {
    const { operator } = this;
    await this.building?.catch(() => undefined);
    this.building = this.team = undefined;
    operator.loaders.delete(this.load);
    if (this.admitted.size > 0) {
      const { names } = await bots.listPlayers(operator);
      for (const player of this.admitted) if (names.has(player)) await this.dismiss(player);
      this.admitted.clear();
    }
    for (const chunk of this.forced) await giveBackChunk(operator, chunk);
    this.forced.clear();
    if (await bots.isTeamOnline(operator)) return;
    await giveBackAll(operator);
    await bots.removeTeamIfEmpty(operator);
  }

  /** Lets a bot build, and walk through other bots. Returns whether it is online. */
  async admit(player: string): Promise<boolean> {
    const { operator } = this;
    if (!(await bots.setCreative(operator, player))) return false;
    this.admitted.add(player);
    for (let isMember = false; !isMember;) {
      const team = (this.team ??= bots.makeTeam(operator));
      try {
        await team;
        isMember = await bots.joinTeam(operator, player);
      } finally {
        // The end of another site's run may have removed the team.
        if (!isMember && this.team === team) this.team = undefined;
      }
    }
    return true;
  }

  /** Takes creative mode and its load from a bot. Returns whether it is online. */
  async dismiss(player: string): Promise<boolean> {
    const isOnline = await bots.dismissBot(this.operator, player);
    if (isOnline) this.admitted.delete(player);
    return isOnline;
  }

  /** Teleports a bot to a cell, or else to its parking place. Returns whether it is online. */
  put(player: string, agent: number, at?: Cell): Promise<boolean> {
    return bots.teleport(this.operator, player, feetOf(this.layout.origin, at ?? parkingPlace(this.layout, agent)));
  }

  async kick(player: string): Promise<void> {
    if (await this.dismiss(player)) await bots.kick(this.operator, player);
  }

  /** Teleports the mobs, boats and minecarts in these cells, and in those above them, to the free row of the parking. */
  async moveMobs(cells: readonly Cell[]): Promise<void> {
    const { origin } = this.layout;
    for (const cell of cells) {
      const { x, y, z } = blockOf(origin, cell);
      const away = formatPosition(feetOf(origin, { x: cell.x, y: -1, z: 0 }));
      const mobs = `@e[${STAYING},x=${x},y=${y},z=${z},dx=0,dy=1,dz=0]`;
      await this.operator.expect(`tp ${mobs} ${away}`, /^(Teleported |No entity was found)/);
    }
  }

  /** The blocks of the grid, and of the air above it, that are not as expected. */
  async compare(expected: Iterable<SiteBlock>): Promise<Mismatch[]> {
    await this.building;
    await this.load();
    // The end of another site's run may have let the snow fall again.
    if (this.building) await stopSnow(this.operator);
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
      const feet = await bots.locate(this.operator, player);
      if (!feet) continue;
      const cell = cellOf(origin, feet);
      if (cell.x < 0 || cell.y < 0 || cell.x >= width || cell.y >= depth) continue;
      const key = cellKey(this.layout, cell);
      cells.set(key, { ...cell, players: [...(cells.get(key)?.players ?? []), player] });
    }
    return [...cells.values()].filter((cell) => cell.players.length > 1);
  }

  /** Commands reach only loaded chunks. */
  private readonly load = async (): Promise<void> => {
    this.operator.loaders.add(this.load);
    for (const chunk of chunksOf(this.layout)) {
      if (!(await takeChunk(this.operator, chunk))) continue;
      this.forced.add(chunk);
      const probe = `execute if block ${chunk.replace(' ', ` ${this.layout.origin.y} `)} air`;
      for (let tries = LOADING.tries; tries > 0 && /not loaded/.test(await this.operator.run(probe)); tries--) {
        await setTimeout(LOADING.everyMs);
      }
    }
  };

  /** Blocks at the site's edge may have held back sand, which is removed as it falls in, or water, which keeps coming. */
  private async clear(): Promise<void> {
    const box = airBox(this.layout);
    const { low, high } = box;
    const core = { low: { ...low, x: low.x + 1, z: low.z + 1 }, high: { x: high.x - 1, y: high.y - 1, z: high.z - 1 } };
    const all = await countBlocks(this.operator, box);
    const isCutOut = all > 0 && all > (await countBlocks(this.operator, core));
    for (let round = 0; round < CLEARING.rounds; round++) {
      await this.fill(box, 'air');
      if (!isCutOut) return;
      await setTimeout(CLEARING.settleMs);
      if ((await countBlocks(this.operator, box)) === 0) return;
    }
    throw new InputError(
      `water, lava or sand keeps entering the site, from ${formatPosition(low)} to ${formatPosition(high)}: ` +
        'wall it off, or choose another --origin',
    );
  }

  private async removeSnow(box: Box, around: readonly Position[]): Promise<void> {
    const kept = around.filter((block) => contains(box, block));
    if (kept.length === 0) return this.fill(box, 'air replace snow');
    if (volume(box) > 1) for (const half of halves(box)) await this.removeSnow(half, kept);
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
        `fill ${formatPosition(low)} ${formatPosition(high)} ${await this.operator.spell(material)}`,
        /^(Successfully|No blocks were)/,
      );
    }
  }
}
