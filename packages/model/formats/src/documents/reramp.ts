// The instances and plans of ReRamp (Rameš and Surynek, ECAI 2024).
import { blockName } from '@mound/minecraft/blocks';
import {
  BASE_DURATIONS,
  checkInstance,
  gridSize,
  LIMITS,
  measure,
  PLAN_VERSION,
  HEIGHT_MAP_RULES,
  surround,
  traceBlocks,
} from '@mound/model/core';
import type { Action, Durations, Instance, Materials, Plan } from '@mound/model/core';
import type { ParsedFile } from '../parsed-file';
import { durationOf, toTimesteps } from '../durations';
import { needHeap } from '../limits';
import type { ReadOptions } from '../options';
import { HEADINGS, transpose } from '../orientation';
import { showValue } from '../messages';
import type { Field } from './fields';
import { readHeights } from './instance';
import { validated } from './plan';

export const RERAMP_DURATIONS = {
  enter: 'entry_time',
  leave: 'leave_time',
  moveBlock: 'move_time_with_block',
  moveEmpty: 'move_time_without_block',
  pickUp: 'pick_up_time',
  deliver: 'deliver_time',
} as const;

/** What ReRamp builds everything of. */
export const RERAMP_MATERIAL = 'iron_block';

const KEYS = [
  'building_heights',
  ...Object.values(RERAMP_DURATIONS),
  'agents',
  'building_area',
  'mission_ticks',
  'show_held_blocks',
  'rules',
] as const;

const INSTRUCTION =
  /^(?:enter +(?<x>\d+) +(?<y>\d+)(?: +(?<block>\S+))?|wait +(?<ticks>\d+)|leave|(?<verb>(?:jump_)?move|place_block|break_block) +(?<side>[nesw]))$/i;

interface ParsedAgent {
  readonly actions: Action[];
  /** The block that each loaded `enter` brings, by the action's index. */
  readonly brought: Map<number, string>;
}

export function readReRamp(root: Field, options: ReadOptions): ParsedFile {
  const fields = root.entries(KEYS);
  const inner = readHeights(fields.building_heights ?? root.refuse('it has no building_heights')).heights;
  const heights = surround(transpose(inner), 1, 0);
  const { width, depth } = gridSize(heights);
  const area = fields.building_area?.entries(['size_x', 'size_z']);
  for (const [field, size] of [
    [area?.size_x, width],
    [area?.size_z, depth],
  ] as const) {
    if (field && field.whole(0) !== size) field.expected(`${size}, as building_heights with a border`);
  }
  const stated = BASE_DURATIONS.filter((key) => fields[RERAMP_DURATIONS[key]]);
  const missing = BASE_DURATIONS.find((key) => !stated.includes(key));
  if (missing && (stated.length > 0 || fields.agents)) root.refuse(`it has no ${RERAMP_DURATIONS[missing]}`);
  const values = Object.fromEntries(
    stated.map((key) => [key, fields[RERAMP_DURATIONS[key]]!.read((value) => durationOf(key, value))]),
  ) as unknown as Durations;
  const rules = fields.rules?.choice(HEIGHT_MAP_RULES);
  const { agents: list } = fields;
  if (!list) return { format: 'reramp', heights, rules, durations: missing ? undefined : values };

  const count = list.list().length;
  if (count > LIMITS.agents) list.refuse(`it has ${count} agents, and the limit is ${LIMITS.agents}`);
  // The format has no agent limit, and ReRamp itself writes no rules, so the options may set both.
  const maxAgents = Math.max(count, options.agents ?? 1);
  const instance: Instance = {
    heights,
    maxAgents,
    rules: rules ?? ((options.rules ?? options.reRampRules) === 'classic' ? 'classic' : 'exclusive'),
    ...toTimesteps(values),
  };
  checkInstance(instance);
  const parsedAgents = list.list().map((_, agent) => readInstructions(list.at(agent), instance.durations));
  const agents = parsedAgents.map(({ actions }) => ({ actions }));
  const { makespan, sumOfCosts } = measure(agents);
  const plan = validated({ version: PLAN_VERSION, instance, status: 'feasible', makespan, sumOfCosts, agents });
  const materials = materialsOf(plan, parsedAgents);
  const ticks = fields.mission_ticks?.whole(0) ?? makespan;
  return {
    format: 'reramp-plan',
    plan: materials ? { ...plan, instance: { ...instance, materials } } : plan,
    notes: ticks === makespan ? [] : [`mission_ticks is ${ticks}, but the last action ends at ${makespan}.`],
  };
}

function readInstructions(agent: Field, durations: Durations): ParsedAgent {
  const { instructions } = agent.entries(['agent_name', 'instructions']);
  const lines = instructions?.list() ?? [];
  needHeap(lines.length * 100);
  const parsedAgent: ParsedAgent = { actions: [], brought: new Map() };
  let [time, x, y, onGrid, carrying] = [0, 0, 0, false, false];
  const takeTime = (duration: number): { start: number; end: number } => ({ start: time, end: (time += duration) });

  for (const [index, line] of lines.entries()) {
    const parts = typeof line === 'string' ? INSTRUCTION.exec(line.trim())?.groups : undefined;
    if (!parts) {
      const forms =
        'enter X Y [BLOCK], leave, wait N, or move, jump_move, place_block or break_block with N, E, S or W';
      return instructions!.at(index).refuse(`${showValue(line)} is no instruction: use ${forms}`);
    }
    if (parts.ticks !== undefined) {
      const { start, end } = takeTime(Number(parts.ticks));
      if (onGrid && end > start) parsedAgent.actions.push({ type: 'wait', start, end });
    } else if (parts.x !== undefined) {
      [x, y, onGrid, carrying] = [Number(parts.x), Number(parts.y), true, parts.block !== undefined];
      if (parts.block) parsedAgent.brought.set(parsedAgent.actions.length, parts.block);
      parsedAgent.actions.push({ type: 'enter', ...takeTime(durations.enter), x, y, carrying });
    } else if (parts.verb === undefined) {
      onGrid = false;
      parsedAgent.actions.push({ type: 'leave', ...takeTime(durations.leave) });
    } else {
      const { dx, dy } = HEADINGS.find(({ letter }) => letter === parts.side!.toUpperCase())!;
      const verb = parts.verb.toLowerCase();
      if (verb.endsWith('move')) {
        [x, y] = [x + dx, y + dy];
        parsedAgent.actions.push({
          type: 'move',
          ...takeTime(carrying ? durations.moveBlock : durations.moveEmpty),
          x,
          y,
        });
      } else {
        carrying = verb === 'break_block';
        const span = takeTime(carrying ? durations.pickUp : durations.deliver);
        parsedAgent.actions.push({ type: carrying ? 'pick_up' : 'deliver', ...span, x: x + dx, y: y + dy });
      }
    }
  }
  return parsedAgent;
}

/** Traces each block to its final place. `undefined` if the plan uses only ReRamp's default block. */
function materialsOf(plan: Plan, parsedAgents: readonly ParsedAgent[]): Materials | undefined {
  const named = new Set(parsedAgents.flatMap(({ brought }) => [...brought.values()]));
  if ([...named].every((name) => name === RERAMP_MATERIAL)) return undefined;
  const { handled, resting } = traceBlocks(plan);
  const palette = [...named];
  const indexOf = new Map(palette.map((name, index) => [name, index]));
  const columns = plan.instance.heights.map((row) => row.map((height) => new Array<number>(height).fill(0)));
  parsedAgents.forEach(({ brought }, agent) => {
    for (const [index, name] of brought) {
      const place = resting[handled[agent]![index]!];
      if (place) columns[place.y]![place.x]![place.level] = indexOf.get(name)!;
    }
  });
  return { palette: palette.map(blockName), columns };
}
