// Writes the 0-1 program of one horizon as an LP or MPS file, for other solvers.
import { countBlocks, InputError, MoundError } from '@mound/model/core';
import { modelSize } from '@mound/planning/exact';
import {
  buildNetwork,
  buildProgram,
  leastHorizon,
  openWindows,
  tightWindows,
  type LinearProgram,
  type LinearConstraint,
} from '@mound/planning/formulation';
import type { Problem } from '@mound/planning/engine';
import { variableNames } from './names';

export const MODEL_FORMATS = ['lp', 'mps'] as const;
export type ModelFormat = (typeof MODEL_FORMATS)[number];

/** A file is held in memory once and never searched, so it may be larger than what the engines take. */
const SIZE_FACTOR = 5;
/** LP readers limit the length of a line. */
const TERMS_PER_LINE = 4;

export interface ExportOptions {
  readonly horizon: number;
  readonly format: ModelFormat;
  /** Keeps the variables that earliest and latest times rule out. */
  readonly textbook?: boolean;
}

export function exportModel(
  { instance, countEntry }: Problem,
  { horizon, format, textbook = false }: ExportOptions,
): { variables: number; constraints: number; text: Iterable<string> } {
  if (countBlocks(instance.heights) === 0)
    throw new InputError('the structure has no blocks, so there is nothing to solve');
  const refusal = modelSize(instance, { sizeFactor: SIZE_FACTOR, textbook }).refusal(horizon);
  if (refusal) throw new MoundError(refusal);
  const windows = (textbook ? openWindows : tightWindows)(instance);
  const least = leastHorizon(windows);
  if (horizon < least) throw new InputError(`no plan is shorter than ${least}, so give --horizon ${least} or more`);
  const network = buildNetwork(windows, horizon);
  const program = buildProgram(network, countEntry);
  const title = `Mound model version 1: ${instance.rules} rules, ${instance.maxAgents} agents, horizon ${horizon}`;
  const text = (format === 'lp' ? lpText : mpsText)(title, program, variableNames(network));
  return { variables: program.costs.length, constraints: program.rows.length, text };
}

/** Every row of the network is an equation or an upper limit. */
const isEquation = ({ lower, upper }: LinearConstraint): boolean => lower === upper;

function* lpText(title: string, { costs, rows }: LinearProgram, names: readonly string[]): Generator<string> {
  const wrapped = (terms: string[]): string =>
    terms.map((term, at) => (at > 0 && at % TERMS_PER_LINE === 0 ? `\n  ${term}` : ` ${term}`)).join('');
  yield `\\ ${title}\nMinimize\n cost:`;
  yield wrapped(costs.flatMap((cost, variable) => (cost > 0 ? `+ ${cost} ${names[variable]}` : [])));
  yield '\nSubject To\n';
  for (const [index, row] of rows.entries()) {
    const terms = [
      ...row.plus.map((variable) => `+ ${names[variable]}`),
      ...row.minus.map((variable) => `- ${names[variable]}`),
    ];
    yield ` r${index}:${wrapped(terms.length > 0 ? terms : [`0 ${names[0]}`])} ${isEquation(row) ? '=' : '<='} ${row.upper}\n`;
  }
  yield `Binary\n${wrapped([...names])}\nEnd\n`;
}

function* mpsText(title: string, { costs, rows }: LinearProgram, names: readonly string[]): Generator<string> {
  yield `* ${title}\nNAME mound\nROWS\n N cost\n`;
  const columns = costs.map((cost) => [`cost ${cost}`]);
  for (const [index, row] of rows.entries()) {
    yield ` ${isEquation(row) ? 'E' : 'L'} r${index}\n`;
    for (const variable of row.plus) columns[variable]!.push(`r${index} 1`);
    for (const variable of row.minus) columns[variable]!.push(`r${index} -1`);
  }
  yield "COLUMNS\n    first_marker 'MARKER' 'INTORG'\n";
  for (const [variable, entries] of columns.entries())
    for (const entry of entries) yield `    ${names[variable]} ${entry}\n`;
  yield "    last_marker 'MARKER' 'INTEND'\nRHS\n";
  for (const [index, { upper }] of rows.entries()) if (upper !== 0) yield `    right_side r${index} ${upper}\n`;
  yield 'BOUNDS\n';
  for (const name of names) yield ` UP zero_to_one ${name} 1\n`;
  yield 'ENDATA\n';
}
