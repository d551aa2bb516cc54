// Turns blocks as they were drawn into a target that the game lets bots build, and that stays as it is built.
import { DEFAULT_MATERIAL, formatBlockState, parseBlockState } from '@mound/model/core';
import type { BlockState, PaletteEntry, PlacedBlock } from '@mound/model/core';
import { attachBlocks } from './attach';
import type { GameData } from './game-data';
import { spansOf } from './halves';
import { removeHazards } from './hazards';
import { deriveJoins } from './joins';
import { cached, Layout, type Block } from './layout';
import { lacksJoins, upToDate } from './old-names';
import { pairChests, pairHalves } from './pairs';
import { isFixture } from './shapes';
import { findStandIn, type Replacement } from './stand-ins';
import { judge, paletteText, parseDrawn } from './states';
import { supportsOf } from './supports';

/** Blocks as a file has them. Each half of a door is a block of its own here. */
export interface Drawing {
  /** Any text. */
  readonly states: readonly string[];
  /** No coordinate is negative, and the last number is an index into `states`. */
  readonly blocks: readonly PlacedBlock[];
  /** The version of the game that the file comes from, if known. */
  readonly dataVersion?: number;
}

export interface Buildable {
  readonly palette: PaletteEntry[];
  /** Its lowest block is on the floor. x and y are the drawing's, and a completed bed may reach to -1. */
  readonly target: PlacedBlock[];
  readonly replacements: Replacement[];
}

export function makeBuildable(drawing: Drawing, game: GameData): Buildable {
  const layout = layOut(drawing, game);
  const old = lacksJoins(drawing.dataVersion);
  pairHalves(layout, old);
  pairChests(layout, old);
  removeHazards(layout);
  deriveJoins(layout, old);
  attachBlocks(layout);

  const palette: PaletteEntry[] = [];
  const indexOf = cached((state: BlockState) =>
    cached((needs: Block['needs']) => {
      const spans = spansOf(state);
      const facts = { ...(isFixture(state, game) && { fixture: true }), ...(needs && { needs }) };
      return palette.push({ block: paletteText(state, game), ...facts, ...(spans && { spans }) }) - 1;
    }),
  );
  const blocks = [...layout.blocks()].filter(({ first }) => !first).sort((a, b) => a.z - b.z || a.y - b.y || a.x - b.x);
  const target = blocks.map(({ x, y, z, state, needs }): PlacedBlock => [
    x,
    y,
    z - blocks[0]!.z,
    indexOf(state)(needs),
  ]);
  return { palette, target, replacements: layout.replacements() };
}

/** Fills a layout with what is built for each block, with the lowest on the floor. */
function layOut({ states, blocks, dataVersion }: Drawing, game: GameData): Layout {
  const layout = new Layout(blocks.reduce((most, [x, y]) => Math.max(most, x, y), 0) + 1, game);
  const drawn = cached((kind: number) => upToDate(parseDrawn(states[kind]!), dataVersion, game));
  const counts = new Map<number, number>();
  for (const [, , , kind] of blocks) counts.set(kind, (counts.get(kind) ?? 0) + 1);
  const byCount = [...counts].sort((a, b) => b[1] - a[1]).map(([kind]) => drawn(kind).name);
  const commonest = byCount.find((name) => game.isFullCube.get(name) && !findStandIn(name, game)) ?? DEFAULT_MATERIAL;
  const verdictOn = cached((kind: number) => {
    const { name, properties } = drawn(kind);
    const { state, reason } = judge(drawn(kind), commonest, game);
    return { state: state && layout.intern(state), reason, name, isBare: Object.keys(properties).length === 0 };
  });
  const ground = blocks.reduce((low, [, , z, kind]) => (verdictOn(kind).state ? Math.min(low, z) : low), Infinity);
  for (const [x, y, z, kind] of blocks) {
    const { state, reason, name, isBare } = verdictOn(kind);
    if (state) layout.add({ x, y, z: z - ground, state, drawn: name, isBare, reason });
    else layout.countLeftOut(name, reason!);
  }
  return layout;
}

/** How much a drawn block shapes a structure: 2 for a cube, 1 for a fixture, 0 for what is left out. */
export function bulkOf(text: string, dataVersion: number | undefined, game: GameData): number {
  const { state } = judge(upToDate(parseDrawn(text), dataVersion, game), DEFAULT_MATERIAL, game);
  if (!state) return 0;
  return isFixture(state, game) ? 1 : 2;
}

/**
 * For an entry of a plan's or an instance file's own palette, whose facts for the rules must stay: a block that the game
 * knows and an item places. `lacks` names the facts that the entry would need for bots to build it.
 */
export function placeableBlock(
  entry: PaletteEntry,
  game: GameData,
): { block: string; reason?: Replacement['reason']; lacks: string[] } {
  const given = parseBlockState(entry.block);
  const { state = { name: DEFAULT_MATERIAL, properties: {} }, reason } = judge(
    upToDate(given, undefined, game),
    DEFAULT_MATERIAL,
    game,
  );
  const stated = Object.entries(state.properties).filter(([key]) => key in given.properties || key === 'persistent');
  const block = formatBlockState({ name: state.name, properties: Object.fromEntries(stated) });
  const supports = supportsOf(state);
  const lacks = [
    ...(isFixture(state, game) && !entry.fixture ? ['fixture'] : []),
    ...(supports && !supports.some(({ face }) => face === entry.needs) ? ['needs'] : []),
    ...(spansOf(state) !== entry.spans ? ['spans'] : []),
  ];
  return { block: block === formatBlockState(given) ? entry.block : block, reason, lacks };
}
