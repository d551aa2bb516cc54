// Mound's instance file. schemas/instance.schema.json describes it.
import { blockName } from '@mound/minecraft/blocks';
import { countBlocks, LIMITS, RULE_SETS, type Heights, type Materials } from '@mound/model/core';
import type { ParsedSettings, ParsedStructure } from '../parsed-file';
import { DURATION_KEYS, durationOf, parseDurations, toTime, type DurationValues } from '../durations';
import { checkSides, FILE_LIMITS, needHeap } from '../limits';
import { toHeight } from '../numbers';
import { readTable } from '../text/table';
import { counted } from '../messages';
import { isMap, type Field } from './fields';

export const INSTANCE_VERSION = 1;

/** The keys that instance files of all rule sets share. */
export const SETTING_KEYS = [
  'agents',
  'maxAgents',
  'rules',
  'durations',
  'resolution',
  'timestep',
  'margin',
  'capacity',
  'name',
  'description',
  'version',
  '$schema',
] as const;
const KEYS = ['heights', ...SETTING_KEYS, 'materials'] as const;

export function readInstance(root: Field): ParsedStructure {
  // A newer file may have new keys, so the version is checked before the keys.
  root.entries(['version'], 'ignore').version?.version(INSTANCE_VERSION, 'an instance file');
  const fields = root.entries(KEYS);
  const { heights, notes } = readHeights(fields.heights ?? root.refuse('it has no heights'));
  return {
    format: 'instance',
    heights,
    notes,
    ...readSettings(fields),
    materials: fields.materials && readMaterials(fields.materials, heights),
  };
}

export function readSettings(fields: { [key in (typeof SETTING_KEYS)[number]]?: Field }): Omit<
  ParsedSettings,
  'format'
> {
  if (fields.agents && fields.maxAgents) fields.maxAgents.refuse('give agents or maxAgents, not both');
  return {
    name: fields.name?.text(),
    agents: (fields.agents ?? fields.maxAgents)?.whole(1, LIMITS.agents),
    rules: fields.rules?.choice(RULE_SETS),
    capacity: fields.capacity?.whole(1, LIMITS.capacity),
    durations: fields.durations && readDurations(fields.durations),
    resolution: fields.resolution?.read((value) => toTime('resolution', value)),
    timestep: fields.timestep?.read((value) => toTime('timestep', value)),
    margin: fields.margin?.whole(0, LIMITS.side),
  };
}

/** A list of rows, each a list or a line of text, or a whole table as text. */
export function readHeights(field: Field): { heights: Heights; notes?: string[] } {
  if (typeof field.value === 'string') return field.read((text) => readTable(text as string));
  const rows = field.list();
  if (rows.length === 0) field.refuse('the height map is empty');
  checkSides(0, rows.length);
  let width: number | undefined;
  const heights = rows.map((given, y) => {
    const row = field.at(y);
    const cells: unknown =
      typeof given === 'string' ? given.trim().split(/\s*[,;]\s*|\s+/, FILE_LIMITS.side + 1) : given;
    if (!Array.isArray(cells) || cells.length === 0)
      return row.refuse('each row must be a list of heights, as [0, 1, 0]');
    checkSides(cells.length, 0);
    if (width === undefined) needHeap(rows.length * cells.length * 8);
    width ??= cells.length;
    if (cells.length !== width) {
      row.refuse(`this row is ragged: it has ${counted(cells.length, 'height')}, but the first row has ${width}`);
    }
    return cells.map((cell, x) => toHeight(cell, (why) => row.at(x).refuse(why)));
  });
  return { heights };
}

function readDurations(field: Field): DurationValues {
  if (isMap(field.value)) {
    // Entry by entry first, so that an error points at its own line.
    const entries = field.entries(DURATION_KEYS);
    for (const key of DURATION_KEYS) entries[key]?.read((value) => durationOf(key, value));
  }
  return field.read(parseDurations);
}

/** One block for all, a block for each level (the last also for those above), or a palette and columns. */
function readMaterials(field: Field, heights: Heights): Materials {
  needHeap(countBlocks(heights) * 16 + heights.length * heights[0]!.length * 64);
  const namesIn = (list: Field): string[] => list.list().map((_, index) => blockName(list.at(index).text()));
  if (!isMap(field.value)) {
    const palette = typeof field.value === 'string' ? [blockName(field.value)] : namesIn(field);
    if (palette.length === 0) field.refuse('materials must name at least one block');
    const column = (length: number): number[] =>
      Array.from({ length }, (_, level) => Math.min(level, palette.length - 1));
    return { palette, columns: heights.map((row) => row.map(column)) };
  }
  const fields = field.entries(['palette', 'columns']);
  if (!fields.palette || !fields.columns) return field.refuse('materials must hold a palette and columns');
  const palette = namesIn(fields.palette);
  const sized = (list: Field, length: number, what: string): Field[] => {
    if (list.list().length !== length) list.refuse(`the heights call for ${counted(length, what)} here`);
    return list.list().map((_, index) => list.at(index));
  };
  const columns = sized(fields.columns, heights.length, 'row').map((row, y) =>
    sized(row, heights[y]!.length, 'column').map((column, x) =>
      sized(column, heights[y]![x]!, 'block').map((block) => block.whole(0, palette.length - 1)),
    ),
  );
  return { palette, columns };
}
