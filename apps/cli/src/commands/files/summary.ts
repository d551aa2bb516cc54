// What `mound inspect` shows.
import { billOfMaterials, countMaterials, type Replacement } from '@mound/minecraft/blocks';
import { gridSize, SCAFFOLD_MATERIAL, tallest, targetBlockCount } from '@mound/model/core';
import type { AnyRules, Heights, Instance } from '@mound/model/core';
import { counted, heightsOf, showDurations, type Input } from '@mound/model/formats';
import { marginNeeded } from '@mound/planning/portfolio';
import { alignColumns } from './columns';

/** Characters that a row of the top view may take. */
const WIDEST_VIEW = 300;

export interface InputSummary extends Omit<Instance, 'materials' | 'rules'> {
  readonly rules: AnyRules;
  /** Under voxel rules: what an agent carries, and the blocks on the site at the start. */
  readonly capacity?: number;
  readonly initialBlocks?: number;
  readonly format: Input['format'];
  readonly width: number;
  readonly depth: number;
  readonly tallest: number;
  readonly blocks: number;
  /** Columns that hold at least one block. */
  readonly columns: number;
  readonly marginNeeded: number;
  /** Blocks by material. Empty if the file names none. */
  readonly materials: Readonly<Record<string, number>>;
  readonly replacements: readonly Replacement[];
  readonly notes: readonly string[];
  readonly plan?: { status: string; makespan: number; sumOfCosts: number; agents: number };
}

export function summarise({ format, instance, plan, replacements, notes }: Input): InputSummary {
  const { name, maxAgents, rules, durations, timestep } = instance;
  const heights = heightsOf(instance);
  const isVoxel = instance.rules === 'voxel';
  const materials = isVoxel ? billOfMaterials(instance) : instance.materials && countMaterials(instance.materials);
  return {
    format,
    name,
    heights,
    ...gridSize(heights),
    tallest: tallest(heights),
    blocks: targetBlockCount(instance),
    columns: heights.reduce((sum, row) => sum + row.filter(Boolean).length, 0),
    maxAgents,
    rules,
    ...(isVoxel && { capacity: instance.capacity, initialBlocks: instance.initial?.length ?? 0 }),
    durations,
    timestep,
    marginNeeded: plan ? 0 : marginNeeded(instance),
    materials: Object.fromEntries(materials ?? []),
    replacements,
    notes,
    plan: plan && {
      status: plan.status,
      makespan: plan.makespan,
      sumOfCosts: plan.sumOfCosts,
      agents: plan.agents.length,
    },
  };
}

export function describe(summary: InputSummary): string {
  const { plan, timestep, capacity, replacements, marginNeeded: margin } = summary;
  const facts = alignColumns([
    ...(summary.name ? [['Name', summary.name]] : []),
    ['Format', summary.format],
    ['Grid', `${summary.width} × ${summary.depth}, border included`],
    [
      'Structure',
      `${counted(summary.blocks, 'block')} in ${counted(summary.columns, 'column')}, up to ${summary.tallest} high`,
    ],
    ...(summary.initialBlocks ? [['At the start', counted(summary.initialBlocks, 'block')]] : []),
    ['Agents', `at most ${summary.maxAgents}${capacity ? `, each carrying up to ${counted(capacity, 'block')}` : ''}`],
    ['Rules', summary.rules],
    ['Durations', showDurations(summary.durations) + (timestep ? ` in timesteps of ${+timestep.toPrecision(6)}` : '')],
    ...(plan
      ? [
          [
            'Plan',
            `makespan ${plan.makespan}, sum of costs ${plan.sumOfCosts}, ${counted(plan.agents, 'agent')}, ${plan.status}`,
          ],
        ]
      : []),
  ]);
  const materials = Object.entries(summary.materials).map(([name, count]) => ['', name, String(count)]);
  const replaced = replacements
    .filter(({ to }) => to !== 'air')
    .map(({ from, to, count, reason }) => ['', from, `→ ${to}`, String(count), reason]);
  const leftOut = replacements
    .filter(({ to }) => to === 'air')
    .map(({ from, count, reason }) => ['', from, String(count), reason]);
  return [
    facts,
    topView(summary.heights),
    materials.length > 0 && `Materials (scaffolding is ${SCAFFOLD_MATERIAL}):\n${alignColumns(materials)}`,
    replaced.length > 0 && `Replaced:\n${alignColumns(replaced)}`,
    leftOut.length > 0 && `Left out:\n${alignColumns(leftOut)}`,
    margin > 0 &&
      `The ramps do not fit on this grid. A margin of ${margin} more is enough: --margin ${margin}, or --margin auto.`,
  ]
    .filter(Boolean)
    .join('\n\n');
}

/** A grid that is too wide is shown in square patches, each as its tallest column. */
function topView(heights: Heights): string {
  const { width, depth } = gridSize(heights);
  const digits = String(tallest(heights)).length;
  const patch = Math.ceil((Math.max(width, depth) * (digits + 1)) / WIDEST_VIEW);
  const starts = (length: number): number[] =>
    Array.from({ length: Math.ceil(length / patch) }, (_, index) => index * patch);
  const rows = starts(depth).map((y) => {
    const band = heights.slice(y, y + patch);
    const peaks = starts(width).map((x) => tallest(band.map((row) => row.slice(x, x + patch))));
    return `  ${peaks.map((height) => String(height || '.').padStart(digits)).join(' ')}`;
  });
  return `From above, north up${patch > 1 ? `, the tallest of each ${patch} × ${patch} columns` : ''}:\n${rows.join('\n')}`;
}
