// Builds an instance under voxel rules from any parsed structure.
import {
  bulkOf,
  gameData,
  makeBuildable,
  placeableBlock,
  type Drawing,
  type Replacement,
} from '@mound/minecraft/blocks';
import {
  checkInstance,
  countBlocks,
  DEFAULT_CAPACITY,
  InputError,
  LIMITS,
  structureOf,
  voxelMargin,
} from '@mound/model/core';
import { parseBlockState, PROFILES, type PlacedBlock, type VoxelInstance } from '@mound/model/core';
import { marginOf, type Input, type ReadOptions } from '../options';
import type { ParsedDrawing, ParsedSite, ParsedStructure } from '../parsed-file';
import { describeReplacements } from '../replacements';
import { resolveSettings, resolveShape } from '../resolve-options';
import { parseScale } from '../shape';
import { defaultAgents } from './agents';
import { boundsOf, checkBlockCount, shrinkBlocks, withRings, withTightGrid, type Site } from './site';

interface ResolvedSite {
  readonly site: Site;
  readonly replacements: readonly Replacement[];
  readonly notes: readonly string[];
}

type Parsed = ParsedStructure | ParsedDrawing | ParsedSite;

export async function resolveVoxelInput(parsed: Parsed, options: ReadOptions): Promise<Input> {
  const factor = parseScale(options.scale ?? 1);
  const capacity = options.capacity ?? parsed.capacity ?? DEFAULT_CAPACITY;
  const { site: bare, replacements, notes } = await siteOf(parsed, factor);

  const { low, high } = boundsOf(bare);
  const levels = high[2]! + 1;
  if (levels > LIMITS.height) {
    throw new InputError(`it is ${levels} high, and the limit is ${LIMITS.height}. Shrink it with --scale`);
  }
  const emptyRings = Math.min(low[0]!, low[1]!, bare.size[0] - 1 - high[0]!, bare.size[1] - 1 - high[1]!) - 1;
  const isExact = 'site' in parsed && parsed.hasSize && factor === 1;
  const missingRings = isExact ? 0 : Math.max(0, voxelMargin(levels, capacity) - emptyRings);
  const site = withRings(bare, marginOf(options) ?? parsed.margin ?? missingRings);

  const given = options.agents ?? parsed.agents;
  const { agents, note } = given === undefined ? defaultAgents(site) : { agents: given, note: undefined };
  const { settings, notes: timed } = resolveSettings(parsed, 'voxel', options);
  const instance: VoxelInstance = { ...settings, rules: 'voxel', maxAgents: agents, capacity, ...site };
  checkInstance(instance);
  return {
    format: parsed.format,
    instance,
    replacements,
    notes: [...(parsed.notes ?? []), ...notes, ...timed, ...(note ? [note] : [])],
  };
}

async function siteOf(parsed: Parsed, factor: number): Promise<ResolvedSite> {
  if ('heights' in parsed) return siteOfHeights(parsed, factor);
  if ('volume' in parsed) {
    const { volume, dataVersion } = parsed;
    if (factor === 1) checkBlockCount(volume.countBlocks());
    return siteOfDrawing({ states: volume.states, dataVersion }, () => volume.blocks(), factor);
  }
  const { palette, target, initial } = parsed.site;
  if (factor === 1) return withPlaceableBlocks(parsed.site);
  if (initial?.length) throw new InputError('--scale cannot shrink a site that has initial blocks');
  return siteOfDrawing({ states: palette.map(({ block }) => block) }, () => target, factor);
}

/** A height map keeps its grid. */
async function siteOfHeights(parsed: ParsedStructure, factor: number): Promise<ResolvedSite> {
  const shape = resolveShape(parsed, { scale: factor, margin: 0 });
  checkBlockCount(countBlocks(shape.heights));
  const structure = structureOf({ ...shape, rules: 'exclusive', maxAgents: 1, durations: PROFILES.unit });
  const size = [structure.width, structure.depth] as const;
  const { palette, target: blocks } = structure;
  if (!shape.materials) return { site: { size, palette, target: blocks }, replacements: [], notes: [] };
  const states = palette.map(({ block }) => block);
  const { replacements, ...built } = makeBuildable({ states, blocks }, await gameData());
  const { low, high } = boundsOf(built);
  const fits = Math.min(low[0]!, low[1]!) >= 1 && high[0]! < size[0] - 1 && high[1]! < size[1] - 1;
  const site = fits ? { size, ...built } : withTightGrid(built);
  return { site, replacements, notes: describeReplacements(replacements) };
}

async function siteOfDrawing(
  drawing: Omit<Drawing, 'blocks'>,
  drawn: () => Iterable<PlacedBlock>,
  factor: number,
): Promise<ResolvedSite> {
  const game = await gameData();
  const bulk = (): number[] => drawing.states.map((state) => bulkOf(state, drawing.dataVersion, game));
  const blocks = factor < 1 ? shrinkBlocks(drawn, factor, bulk()) : [...drawn()];
  const { replacements, ...built } = makeBuildable({ ...drawing, blocks }, game);
  const notes = describeReplacements(replacements);
  if (built.target.length === 0) throw new InputError(['it holds no block that can be built.', ...notes].join(' '));
  return { site: withTightGrid(built), replacements, notes };
}

/** For a plan or an instance file, whose cells and whose palette's facts stay as they are. It must be well formed. */
export async function withPlaceableBlocks(site: Site): Promise<ResolvedSite> {
  const game = await gameData();
  const counts = site.palette.map(() => 0);
  for (const [, , , block] of site.target) counts[block]!++;
  const replacements: Replacement[] = [];
  const doubts: string[] = [];
  const palette = site.palette.map((entry, index) => {
    const { block, reason, lacks } = placeableBlock(entry, game);
    const [from, to] = [parseBlockState(entry.block).name, parseBlockState(block).name];
    if (reason) replacements.push({ from, to, count: counts[index]!, reason });
    if (lacks.length > 0) doubts.push(`${to} (${lacks.join(', ')})`);
    return { ...entry, block };
  });
  const notes = describeReplacements(replacements);
  if (doubts.length > 0) {
    notes.push(
      `The palette differs from the game, so bots may fail at: ${[...new Set(doubts)].slice(0, 8).join(', ')}.`,
    );
  }
  return { site: { ...site, palette }, replacements, notes };
}
