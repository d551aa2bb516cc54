// All that is done with operator rights. Every method may be repeated, and all state is the server's.
import { setTimeout } from 'node:timers/promises';
import { InputError, MoundError } from '@mound/model/core';
import { checkPlayerName, feetOf, type Position, type Stance } from '@mound/minecraft/common';
import { blocksOf, pieces, volume, words, type Box } from './box';
import { compare, countBlocks, expectedBlocks, wrongBlocks, type Expected, type Mismatch } from './compare';
import { airBox, checkLayout, chunksOf, floorTiles, parkingPlace, wholeBox, type Layout } from './layout';
import { checkMaterial } from './material';
import type { Operator } from './operator';

/** Bots in one cell. */
export interface Crowd {
  readonly players: readonly string[];
  readonly x: number;
  readonly y: number;
}

const TEAM = 'mound';
const OFFLINE = 'No (?:player|entity) was found';
const LOADING = { tries: 300, everyMs: 100 };

export class Site {
  /** The chunks that were not forced before. Those that the server's owner forced stay so. */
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
  async lay(expected: Expected): Promise<void> {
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

  /** Lets a bot build, and walk through other bots. Gives whether it is online. */
  async admit(player: string): Promise<boolean> {
    // A player whose mode stays the same gets no answer.
    if (!(await this.about(player, `gamemode creative ${player}`, 'Set |$'))) return false;
    await this.operator.expect(`team add ${TEAM}`, /^(Created team|A team already exists)/);
    await this.operator.expect(`team modify ${TEAM} collisionRule never`, /^(Collision rule|Nothing changed)/);
    await this.operator.expect(`team join ${TEAM} ${player}`, /^Added /);
    return true;
  }

  /** Teleports a bot, and fills or empties its hand. Gives whether it is online. */
  async put(player: string, agent: number, { at, holding = 'air' }: Stance): Promise<boolean> {
    const feet = feetOf(this.layout.origin, at ?? parkingPlace(this.layout, agent));
    const supply = `item replace entity ${player} weapon.mainhand with ${checkMaterial(holding)}`;
    if (!(await this.about(player, supply, 'Replaced '))) return false;
    return (await this.about(player, `tp ${player} ${words(feet)}`, 'Teleported ')) !== undefined;
  }

  async kick(player: string): Promise<void> {
    await this.about(player, `kick ${player} Another process takes this bot over`, 'Kicked ');
  }

  /** The blocks of the grid, and of the air above it, that are not as expected. */
  async compare(expected: Expected): Promise<Mismatch[]> {
    await this.load();
    return compare(this.operator, this.layout, expected);
  }

  /** Bots are asked one after the other, so those that seem to share a cell are asked again. */
  async crowded(players: readonly string[]): Promise<Crowd[]> {
    const suspects = await this.crowds(players);
    const again = await this.crowds(suspects.flatMap((crowd) => crowd.players));
    return again.filter(({ x, y }) => suspects.some((crowd) => crowd.x === x && crowd.y === y));
  }

  private async crowds(players: readonly string[]): Promise<Crowd[]> {
    const { origin, width, depth } = this.layout;
    const cells = new Map<number, Crowd>();
    for (const player of players) {
      const feet = await this.locate(player);
      if (!feet) continue;
      const [x, y] = [Math.floor(feet.x) - origin.x, Math.floor(feet.z) - origin.z];
      if (x < 0 || y < 0 || x >= width || y >= depth) continue;
      cells.set(y * width + x, { x, y, players: [...(cells.get(y * width + x)?.players ?? []), player] });
    }
    return [...cells.values()].filter((crowd) => crowd.players.length > 1);
  }

  private async locate(player: string): Promise<Position | undefined> {
    const form = '.* entity data: \\[(\\S+)d, (\\S+)d, (\\S+)d\\]';
    const match = await this.about(player, `data get entity ${player} Pos`, form);
    return match && { x: Number(match[1]), y: Number(match[2]), z: Number(match[3]) };
  }

  /** Runs a command about a player. Gives nothing if the player is offline. */
  private async about(player: string, command: string, success: string): Promise<RegExpExecArray | undefined> {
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

  /** A tile of the floor that is just as it would be laid is in nobody's way. */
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
      `the site, from ${words(low)} to ${words(high)}, holds ${above + below} block${above + below === 1 ? '' : 's'}: ` +
        `${advice}, or give --clear to have it emptied`,
    );
  }

  private async fill(box: Box, material: string): Promise<void> {
    for (const { low, high } of pieces(box)) {
      await this.operator.expect(`fill ${words(low)} ${words(high)} ${material}`, /^(Successfully|No blocks were)/);
    }
  }
}
