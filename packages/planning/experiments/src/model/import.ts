// Reads another solver's solution file, and turns it into a validated plan.
import { InputError, messageOf, MoundError, type Plan } from '@mound/model/core';
import { modelSize } from '@mound/planning/exact';
import { ColumnGrid, listOperations, tripsOfArcs, type Arc } from '@mound/planning/formulation';
import { quickBounds } from '@mound/planning/portfolio';
import { Scoreboard, type Problem } from '@mound/planning/engine';
import { ARC_NAME, operationName } from './names';

/** How far from 0 or 1 a value may be: ten times what solvers allow by default. */
const TOLERANCE = 1e-4;

/** Reads the files of Gurobi (.sol, .json), CPLEX (XML), HiGHS and CBC. The status claims only what Mound can prove. */
export function importSolution(problem: Problem, text: string): Plan {
  const { instance } = problem;
  const refusal = modelSize(instance, { sizeFactor: Infinity }).refusal(0);
  if (refusal) throw new MoundError(refusal);
  const grid = new ColumnGrid(instance.heights);
  const operations = new Map(listOperations(grid, instance.durations).map((one) => [operationName(grid, one), one]));
  const sameFlags = 'Give the same file and flags as for export-model';

  const used: Arc[] = [];
  for (const [name, given] of valuesIn(text)) {
    const [, start, rest] = ARC_NAME.exec(name) ?? [];
    const value = given.trim() === '' ? NaN : Number(given);
    if (rest === undefined || Math.abs(value) < TOLERANCE) continue;
    const shown = name.slice(0, 80);
    if (!(Math.abs(value - 1) < TOLERANCE)) {
      throw new InputError(`${shown} is ${given.slice(0, 30) || 'without a value'}, but a solution has only 0 and 1`);
    }
    const operation = operations.get(rest);
    if (!operation) throw new InputError(`${shown} is no action on this structure's grid. ${sameFlags}`);
    used.push({ operation, start: Number(start) });
  }
  if (used.length === 0) {
    throw new InputError(
      'it sets no action of a Mound model to 1. If the solver found no solution, try a longer horizon',
    );
  }

  const board = new Scoreboard(problem);
  try {
    const trips = tripsOfArcs(grid, used);
    if (trips.flat().length !== used.length) throw new MoundError('some actions belong to no agent that entered');
    board.offer(trips, 'imported');
  } catch (error) {
    if (!(error instanceof MoundError)) throw error;
    throw new InputError(`it is no valid plan: ${messageOf(error)}. ${sameFlags}`);
  }
  const bounds = quickBounds(problem);
  board.proveMakespan(bounds.makespan);
  board.proveCost(bounds.cost);
  return board.plan!;
}

/** Names and their values. Of a file with several solutions, only the first. */
function valuesIn(text: string): [string, string][] {
  const start = text.trimStart()[0];
  if (start === '<') {
    const tags = text.split('</variables>', 1)[0]!.match(/<variable\s[^<>]*>/g) ?? [];
    return tags.map((tag) => [/\sname="([^"]*)"/.exec(tag)?.[1] ?? '', /\svalue="([^"]*)"/.exec(tag)?.[1] ?? '']);
  }
  if (start === '{') return gurobiJson(text);
  // HiGHS goes on with dual values and a basis, under the same names. CBC puts a number before each name.
  return text
    .split(/^# Dual solution/m, 1)[0]!
    .split('\n')
    .flatMap((line): [string, string][] => {
      const words = line.trim().split(/\s+/, 4);
      const at = words.findIndex((word) => ARC_NAME.test(word));
      return at < 0 || words[0]!.startsWith('#') ? [] : [[words[at]!, words[at + 1] ?? '']];
    });
}

function gurobiJson(text: string): [string, string][] {
  let variables: unknown;
  try {
    variables = (JSON.parse(text) as { Vars?: unknown }).Vars;
  } catch (error) {
    throw new InputError(`its JSON is damaged (${messageOf(error)})`);
  }
  const list = (Array.isArray(variables) ? variables : []) as ({ VarName?: unknown; X?: unknown } | null)[];
  const asText = (value: unknown): string => (typeof value === 'string' ? value : (JSON.stringify(value) ?? ''));
  return list.map((variable) => [asText(variable?.VarName), asText(variable?.X)]);
}
