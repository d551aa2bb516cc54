// Reads a site as it stands, for a repair. A box that is empty or as the target has it takes few commands, and any
// other is halved, so the cost follows the damage.
import { formatBlockState, InputError, parseBlockState } from '@mound/model/core';
import { cellOf, type Position } from '@mound/minecraft/common';
import { contains, formatPosition, halves, volume, type Box } from './box';
import { countBlocks, failing } from './compare';
import { expectedBlocks, type ExpectedBlock, type SiteBlock } from './expected';
import { cornerTile, countForeignFloor, widened } from './floor';
import { identify } from './identify';
import { airBox, type Layout } from './layout';
import type { Operator } from './operator';
import { BuildSite } from './site';

const MOST_EARLIER_RINGS = 64;

export class Survey {
  /** In the cells of the layout given, so that some may lie outside its grid. Right blocks are the target's own objects. */
  standing: SiteBlock[] = [];
  /** How many rings the grid must gain, to cover the floor of earlier repairs and have every block inside its border. */
  rings = 0;
  private layout: Layout;
  private readonly loaded: BuildSite[] = [];
  /** Whether each place that was tested holds the target's block. */
  private readonly isRight = new Map<string, boolean>();
  private readonly others: Position[] = [];

  constructor(
    private readonly operator: Operator,
    layout: Layout,
  ) {
    this.layout = layout;
  }

  /** Throws an `InputError` if the site holds something that bots cannot remove. */
  async read(target: readonly SiteBlock[]): Promise<void> {
    const { origin } = this.layout;
    const earlier = await this.earlierRings();
    await this.readAir(earlier, expectedBlocks(origin, target));

    const placesOf = (block: SiteBlock): Position[] => expectedBlocks(origin, [block]).map(({ at }) => at);
    const holds = (at: Position): boolean => this.isRight.get(formatPosition(at)) === true;
    const right = new Set(target.filter((block) => placesOf(block).every(holds)));
    const loneHalves = target.flatMap((block) => (right.has(block) ? [] : placesOf(block).filter(holds)));
    const wrong = new Set(this.others.map(formatPosition));
    const found = await identify(
      this.operator,
      [...this.others, ...loneHalves],
      new Set(target.map(({ entry }) => parseBlockState(entry.block).name)),
      (at) => at.y < origin.y || holds(at) || wrong.has(formatPosition(at)),
    );
    this.standing = [...right, ...found.map(({ at, entry }) => ({ cell: cellOf(origin, at), entry }))];
    this.rings = this.others.reduce((most, at) => Math.max(most, this.ringsFor(at)), earlier);
  }

  /** Whether the ground that the site gains with this many rings is free. Nothing outside the site is ever dug. */
  async hasRoom(rings: number): Promise<boolean> {
    const known = this.others.length + [...this.isRight.values()].filter(Boolean).length;
    return (await countBlocks(this.operator, airBox(await this.load(rings)))) <= known;
  }

  /** Throws unless there is room for the rings that are needed. Returns how many blocks the floor will replace. */
  async checkRoom(rings: number): Promise<number> {
    const outer = this.others.find((at) => this.ringsFor(at) === rings);
    if (outer && !(await this.hasRoom(rings))) {
      throw new InputError(
        `the site cannot be repaired: bots need room around it to dig out the block at ${formatPosition(outer)}, ` +
          'and other blocks stand there. Remove that one yourself',
      );
    }
    return countForeignFloor(this.operator, await this.load(rings));
  }

  async release(): Promise<void> {
    for (const site of this.loaded.splice(0)) await site.release();
  }

  private ringsFor(at: Position): number {
    const { origin, width, depth } = this.layout;
    const { x, y } = cellOf(origin, at);
    return Math.max(1 - x, 1 - y, x + 2 - width, y + 2 - depth);
  }

  private async load(rings: number): Promise<Layout> {
    const site = new BuildSite(this.operator, widened(this.layout, rings));
    this.loaded.push(site);
    // Any read loads the site's chunks.
    await site.isEmpty({ x: 0, y: 0, z: 0 });
    return site.layout;
  }

  /** An earlier repair may have widened the site, and left scaffolding there. Its floor shows how far. */
  private async earlierRings(): Promise<number> {
    for (let rings = 0; rings <= MOST_EARLIER_RINGS; rings++) {
      const tile = await cornerTile(this.operator, await this.load(rings));
      if (tile !== 'inside') return tile === 'border' ? rings : 0;
    }
    return 0;
  }

  /** A block in the air above the target raises the site, and with it the air that must be read. */
  private async readAir(rings: number, expected: readonly ExpectedBlock[]): Promise<void> {
    const { origin } = this.layout;
    for (let bottom = origin.y; ;) {
      const { low, high } = airBox(await this.load(rings));
      if (bottom > high.y) return;
      const box = { low: { ...low, y: bottom }, high };
      await this.search(box, await countBlocks(this.operator, box), expected);
      const height = this.others.reduce((most, { y }) => Math.max(most, y - origin.y + 1), this.layout.height);
      this.layout = { ...this.layout, height };
      bottom = high.y + 1;
    }
  }

  /** Accounts for the `count` blocks of a box. */
  private async search(box: Box, count: number, around: readonly ExpectedBlock[]): Promise<void> {
    if (count <= 0) return;
    const expected = around.filter(({ at }) => contains(box, at));
    if (count >= expected.length) await this.test(expected);
    if (expected.filter(({ at }) => this.isRight.get(formatPosition(at))).length >= count) return;
    if (volume(box) === 1) return void this.others.push(box.low);
    const [first, second] = halves(box);
    const inFirst = count === volume(box) ? volume(first) : await countBlocks(this.operator, first);
    await this.search(first, inFirst, expected);
    await this.search(second, count - inFirst, expected);
  }

  private async test(blocks: readonly ExpectedBlock[]): Promise<void> {
    const untested = blocks.filter(({ at }) => !this.isRight.has(formatPosition(at)));
    let open = untested.map(({ at, accepted }) => ({ ...at, choices: accepted.map(formatBlockState) }));
    for (const at of open) this.isRight.set(formatPosition(at), true);
    while (open.length > 0) {
      const tests = open.map(({ choices: [block, ...choices], ...at }) => ({ ...at, block: block!, choices }));
      const failed = await failing(this.operator, tests);
      for (const at of failed) if (at.choices.length === 0) this.isRight.set(formatPosition(at), false);
      open = failed.filter(({ choices }) => choices.length > 0);
    }
  }
}
