// Builds an instance from a parsed file. Options override the file, and the file overrides the defaults.
import { checkInstance, gridSize, hasBorder, InputError, isUnit, LIMITS, PROFILES } from '@mound/model/core';
import { tallest, withMargin } from '@mound/model/core';
import type { AnyPlan, AnyRules, Instance, Rules } from '@mound/model/core';
import type { ParsedSettings, ParsedStructure, Shape } from './parsed-file';
import { mapDurations, parseDurations, showDurations, toTime, toTimesteps, type ScaledDurations } from './durations';
import { needHeap } from './limits';
import { marginOf, OVERHANG_CHOICES, type ReadOptions } from './options';
import { parseScale, shrink } from './shape';
import { showValue } from './messages';

const DEFAULT_AGENTS = 4;
/** Beyond this many timesteps an action, exact planning gets slow enough to mention the resolution. */
const FINE_GRAINED = 12;

/** Refuses options that are wrong whatever the file holds. */
export function checkOptions({ durations, resolution, scale, margin, overhangs, capacity }: ReadOptions): void {
  if (capacity !== undefined && !(Number.isInteger(capacity) && capacity >= 1 && capacity <= LIMITS.capacity)) {
    throw new InputError(`--capacity must be a whole number from 1 to ${LIMITS.capacity}, not ${showValue(capacity)}`);
  }
  if (durations !== undefined) parseDurations(durations);
  if (resolution !== undefined) toTime('--resolution', resolution);
  if (scale !== undefined) parseScale(scale);
  if (margin !== undefined && margin !== 'auto' && !(Number.isInteger(margin) && margin >= 0)) {
    throw new InputError(`--margin must be a whole number of 0 or more, not ${showValue(margin)}`);
  }
  if (overhangs !== undefined && !OVERHANG_CHOICES.includes(overhangs)) {
    throw new InputError(`--overhangs must be ${OVERHANG_CHOICES.join(' or ')}, not ${showValue(overhangs)}`);
  }
}

export function resolveShape(parsed: ParsedStructure, options: ReadOptions): Shape {
  const factor = parseScale(options.scale ?? 1);
  const shape = factor < 1 ? shrink(parsed, factor) : parsed;
  const rings = (hasBorder(shape.heights) ? 0 : 1) + (marginOf(options) ?? parsed.margin ?? 0);
  const { width, depth } = gridSize(shape.heights);
  const [wide, deep] = [width + 2 * rings, depth + 2 * rings];
  if (Math.max(wide, deep) > LIMITS.side) {
    const advice = Math.max(width, depth) + 2 > LIMITS.side ? 'Shrink it with --scale' : 'Use a smaller margin';
    throw new InputError(
      `the grid is ${wide} × ${deep} with its border, and the limit is ${LIMITS.side} a side. ${advice}`,
    );
  }
  const height = tallest(shape.heights);
  if (height > LIMITS.height) {
    throw new InputError(`a column's height is ${height}, and the limit is ${LIMITS.height}. Shrink it with --scale`);
  }
  needHeap(wide * deep * 24);
  return withMargin({ heights: shape.heights, ...(shape.materials && { materials: shape.materials }) }, rings);
}

export function resolveInstance(
  parsed: ParsedStructure,
  { heights, materials }: Shape,
  rules: Rules,
  options: ReadOptions,
): { instance: Instance; notes: string[] } {
  const { settings, notes } = resolveSettings(parsed, rules, options);
  const maxAgents = options.agents ?? parsed.agents ?? options.defaults?.agents ?? DEFAULT_AGENTS;
  const { name, ...timing } = settings;
  const instance = {
    ...(name !== undefined && { name }),
    heights,
    maxAgents,
    rules,
    ...timing,
    ...(materials && { materials }),
  };
  checkInstance(instance);
  return { instance, notes };
}

export function resolveSettings(
  parsed: ParsedSettings,
  rules: AnyRules,
  options: ReadOptions,
): { settings: Pick<Instance, 'name' | 'durations' | 'timestep'>; notes: string[] } {
  const { durations, timestep } = resolveDurations(parsed, rules, options);
  const settings = { ...(parsed.name !== undefined && { name: parsed.name }), durations };
  if (timestep === undefined) return { settings, notes: [] };
  const fine = rules !== 'voxel' && Object.values(durations).some((steps) => steps > FINE_GRAINED);
  const advice = fine ? ' A longer --resolution makes exact planning faster.' : '';
  return {
    settings: { ...settings, timestep },
    notes: [`In timesteps of ${+timestep.toPrecision(6)}: ${showDurations(durations)}.${advice}`],
  };
}

function resolveDurations(parsed: ParsedSettings, rules: AnyRules, options: ReadOptions): ScaledDurations {
  const resolution = options.resolution === undefined ? undefined : toTime('--resolution', options.resolution);
  let timing: ScaledDurations;
  if (options.durations !== undefined) timing = toTimesteps(parseDurations(options.durations), resolution);
  else if (parsed.durations && options.rules !== 'classic') timing = fileDurations(parsed, resolution);
  else
    timing = toTimesteps(
      PROFILES[rules === 'classic' ? 'unit' : (options.defaults?.durations ?? 'unit')],
      resolution ?? parsed.resolution,
    );
  if (rules === 'classic' && !isUnit(timing.durations)) {
    throw new InputError('classic rules need unit durations: use --durations unit, or --rules exclusive');
  }
  return timing;
}

function fileDurations(
  { durations, timestep, resolution: stated }: ParsedSettings,
  resolution = stated,
): ScaledDurations {
  if (timestep === undefined) return toTimesteps(durations!, resolution);
  const times = mapDurations(durations!, (steps) => steps * timestep);
  return toTimesteps(times, resolution ?? (Object.values(durations!).every(Number.isInteger) ? timestep : undefined));
}

/** A plan was made for its own instance, so an option may only repeat what the plan says. */
export function checkOptionsMatchPlan({ instance, agents }: AnyPlan, options: ReadOptions): void {
  const refuse = (flag: string, fact: string): never => {
    throw new InputError(
      `${flag} contradicts this plan, which ${fact}. Leave the flag out, or plan the structure anew: ` +
        '"mound convert PLAN --out structure.yaml" extracts it',
    );
  };
  if (options.agents !== undefined && options.agents !== instance.maxAgents && options.agents !== agents.length) {
    refuse(`--agents ${options.agents}`, `uses ${agents.length} of at most ${instance.maxAgents} agents`);
  }
  if (options.rules !== undefined && options.rules !== instance.rules) {
    refuse(`--rules ${options.rules}`, `follows the ${instance.rules} rules`);
  }
  if (options.capacity !== undefined) {
    const flag = `--capacity ${options.capacity}`;
    if (instance.rules !== 'voxel')
      refuse(flag, `follows the ${instance.rules} rules, where an agent carries one block`);
    else if (options.capacity !== instance.capacity) refuse(flag, `has a capacity of ${instance.capacity}`);
  }
  if (options.overhangs && instance.rules === 'voxel')
    refuse(`--overhangs ${options.overhangs}`, 'follows the voxel rules');
  if (marginOf(options)) refuse(`--margin ${options.margin}`, 'has a fixed grid');
  if (parseScale(options.scale ?? 1) < 1) refuse(`--scale ${options.scale}`, 'has a fixed grid');
  if (options.durations === undefined && options.resolution === undefined) return;
  const asked = resolveDurations({ ...instance, format: 'plan' }, 'exclusive', { ...options, rules: undefined });
  if (showDurations(asked.durations) !== showDurations(instance.durations)) {
    refuse(
      options.durations ? '--durations' : '--resolution',
      `has the durations ${showDurations(instance.durations)}`,
    );
  }
}
