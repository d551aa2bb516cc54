// Turns a site as it stands into an instance under the voxel rules, whose plan mends only the difference.
import { blockOf, type Position } from '@mound/minecraft/common';
import { Operator, Survey, type RconAccess, type SiteBlock } from '@mound/minecraft/operator';
import { DEFAULT_CAPACITY, entryOf, parseBlockState, SCAFFOLD_MATERIAL, SCAFFOLDING } from '@mound/model/core';
import { structureOf, voxelMargin } from '@mound/model/core';
import type { AnyInstance, PaletteEntry, PlacedBlock, VoxelInstance } from '@mound/model/core';
import { counted } from '@mound/model/formats';
import { NoPlanError, plan } from '@mound/planning/portfolio';
import { differenceOf } from '@mound/planning/voxel';

/** A bot takes seconds to join, which fewer blocks are not worth. */
const BLOCKS_PER_AGENT = 2;
const MOST_PARKED = 50;
const TRIAL_SECONDS = 5;
const NAMED = { kinds: 12, places: 3 };

/** An instance, and where its cell (0, 0, 0) lies in the game. */
export interface PlacedInstance<I extends AnyInstance = AnyInstance> {
  readonly instance: I;
  readonly origin: Position;
}

export interface Repair extends PlacedInstance<VoxelInstance> {
  /** How many blocks are to be placed or removed. */
  readonly changes: number;
  /** What the repair will do, in sentences. */
  readonly notes: readonly string[];
}

/** Reads the site of an instance's target. Throws an `InputError` if bots cannot repair it. */
export async function readSite(rcon: RconAccess, site: PlacedInstance, signal: AbortSignal): Promise<Repair> {
  const { instance, origin } = site;
  const { width, depth, height, palette, target } = structureOf(instance);
  const blocks = target.map(([x, y, z, block]) => ({ cell: { x, y, z }, entry: palette[block]! }));
  const operator = await Operator.connect(rcon);
  const agents = Math.min(instance.maxAgents, MOST_PARKED);
  const survey = new Survey(operator, { origin, width, depth, height, agents });
  try {
    await survey.read(blocks);
    const withRings = (rings: number): VoxelInstance => instanceOf(instance, blocks, survey.standing, rings);
    let { rings } = survey;
    const lacking = await ringsLacking(withRings(rings), signal);
    if (lacking > 0 && (await survey.hasRoom(rings + lacking))) rings += lacking;
    const inFloor = await survey.checkRoom(rings);
    const repair = describe(withRings(rings), blockOf(origin, { x: -rings, y: -rings, z: 0 }));
    const notes = [
      ...repair.notes,
      ...(inFloor > 0 ? [`Laying the floor replaces ${counted(inFloor, 'other block')}.`] : []),
      ...(rings > 0 ? [`The site is widened by ${counted(rings, 'ring')}, with the structure in its place.`] : []),
    ];
    return { ...repair, notes };
  } finally {
    await survey.release().catch(() => undefined);
    operator.close();
  }
}

function instanceOf(
  source: AnyInstance,
  target: readonly SiteBlock[],
  standing: readonly SiteBlock[],
  rings: number,
): VoxelInstance {
  const { name, maxAgents, durations, timestep } = source;
  const { width, depth } = structureOf(source);
  const palette: PaletteEntry[] = [];
  const indices = new Map<string, number>();
  const place = ({ cell: { x, y, z }, entry }: SiteBlock): PlacedBlock => {
    const key = [entry.block, entry.fixture, entry.needs, entry.spans].join(' ');
    if (!indices.has(key)) indices.set(key, palette.push(entry) - 1);
    return [x + rings, y + rings, z, indices.get(key)!];
  };
  const right = new Set(target);
  const placeStanding = (block: SiteBlock): PlacedBlock => {
    const { x, y, z } = block.cell;
    const isScaffolding = !right.has(block) && block.entry.block === SCAFFOLD_MATERIAL;
    return isScaffolding ? [x + rings, y + rings, z, SCAFFOLDING] : place(block);
  };
  return {
    rules: 'voxel',
    ...(name !== undefined && { name }),
    ...(timestep !== undefined && { timestep }),
    maxAgents,
    durations,
    capacity: source.rules === 'voxel' ? source.capacity : DEFAULT_CAPACITY,
    size: [width + 2 * rings, depth + 2 * rings],
    target: target.map(place),
    initial: standing.map(placeStanding),
    palette,
  };
}

/** A height map may leave no room for a pillar. The site grows for that only if no plan is found without. */
async function ringsLacking(instance: VoxelInstance, signal: AbortSignal): Promise<number> {
  const { width, depth, height, target, initial } = structureOf(instance);
  const free = [...target, ...initial].reduce(
    (least, [x, y]) => Math.min(least, x - 1, y - 1, width - 2 - x, depth - 2 - y),
    Infinity,
  );
  const lacking = voxelMargin(height, instance.capacity) - free;
  if (lacking <= 0 || initial.length === 0) return 0;
  return plan(instance, { iterations: 1, threads: 1, timeLimit: TRIAL_SECONDS, signal }).then(
    () => 0,
    (error: unknown) => (error instanceof NoPlanError && error.reason === 'not-found' ? lacking : 0),
  );
}

function describe(instance: VoxelInstance, origin: Position): Repair {
  const { kept, toPlace, toRemove } = differenceOf(instance);
  const kinds = new Map<string, string[]>();
  for (const [x, y, z, block] of toRemove) {
    const kind = block === SCAFFOLDING ? 'scaffolding' : parseBlockState(entryOf(instance.palette, block).block).name;
    const at = blockOf(origin, { x, y, z });
    if (!kinds.has(kind)) kinds.set(kind, []);
    kinds.get(kind)!.push(`${at.x} ${at.y} ${at.z}`);
  }
  const lines = [...kinds]
    .sort((a, b) => b[1].length - a[1].length)
    .map(([kind, places]) => `  ${places.length} ${kind} at ${firstOf(places, NAMED.places).join(', ')}`);
  const changes = toPlace.length + toRemove.length;
  const maxAgents = Math.max(1, Math.min(instance.maxAgents, Math.ceil(changes / BLOCKS_PER_AGENT)));
  const summary =
    `The site holds ${kept.size} of the structure's ${counted(instance.target.length, 'block')}. ` +
    `Bots will place ${toPlace.length}, and remove ${toRemove.length}${toRemove.length > 0 ? ':' : '.'}`;
  return {
    instance: { ...instance, maxAgents },
    origin,
    changes,
    notes: [summary, ...firstOf(lines, NAMED.kinds, '  ')],
  };
}

const firstOf = (items: readonly string[], most: number, indent = ''): string[] =>
  items.length > most ? [...items.slice(0, most), `${indent}and ${items.length - most} more`] : [...items];
