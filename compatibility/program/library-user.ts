// A user's program that uses every export of the library. Recording a release stores a copy of it with its output, and
// that copy must compile and print the same against every later version.
import { InputError, InvalidPlanError, MoundError, NoPlanError, plan, read, validate, write } from 'mound';
import type { Action, Durations, Input, Instance, Materials, Plan, Progress, Rules, Score } from 'mound';
import type { PlanOptions, ReadOptions, WriteOptions } from 'mound';

const print = (label: string, ...values: unknown[]): void => console.log(label, JSON.stringify(values));

// Switches without a default over what the library returns. Each stops compiling if its union grows or shrinks.

function allowsFollowing(rules: Rules): boolean {
  switch (rules) {
    case 'exclusive':
      return false;
    case 'classic':
      return true;
  }
}

function describeAction(action: Action): string {
  const duration: number = action.end - action.start;
  switch (action.type) {
    case 'enter':
      return `enter ${action.x + 1} ${action.y + 1} ${action.carrying satisfies boolean} ${duration}`;
    case 'move':
    case 'deliver':
    case 'pick_up':
      return `${action.type} ${action.x + 1} ${action.y + 1} ${duration}`;
    case 'wait':
    case 'leave':
      return `${action.type} ${duration}`;
  }
}

function provedObjectives(status: Plan['status']): number {
  switch (status) {
    case 'optimal':
      return 2;
    case 'makespan-optimal':
      return 1;
    case 'feasible':
      return 0;
  }
}

function isWorthRetrying({ reason }: NoPlanError): boolean {
  switch (reason) {
    case 'impossible':
      return false;
    case 'not-found':
    case 'aborted':
      return true;
  }
}

// Values of the exported types: with only the required fields, and with all of them.

const unit: Durations = { enter: 1, leave: 1, moveBlock: 1, moveEmpty: 1, pickUp: 1, deliver: 1 };
const heights = [
  [0, 0, 0],
  [0, 1, 0],
  [0, 0, 0],
] as const;
const materials: Materials = { palette: ['stone'], columns: heights.map((row) => row.map((top) => (top ? [0] : []))) };
const block: Instance = { heights, maxAgents: 1, rules: 'exclusive', durations: unit };
const named: Instance = { ...block, durations: { ...unit, climb: 1, perLevel: 0 }, name: 'A', timestep: 2, materials };
const actions: Action[] = [
  { type: 'enter', start: 0, end: 1, x: 0, y: 1, carrying: true },
  { type: 'wait', start: 1, end: 2 },
  { type: 'deliver', start: 2, end: 3, x: 1, y: 1 },
  { type: 'pick_up', start: 3, end: 4, x: 1, y: 1 },
  { type: 'deliver', start: 4, end: 5, x: 1, y: 1 },
  { type: 'move', start: 5, end: 6, x: 0, y: 0 },
  { type: 'leave', start: 6, end: 7 },
];
const own: Plan = {
  version: 1,
  instance: block,
  status: 'feasible',
  makespan: 7,
  sumOfCosts: 6,
  agents: [{ actions }],
};
const bounds: Score = { makespan: 3, cost: 2 };
const annotated: Plan = { ...own, instance: named, countEntry: false, lowerBounds: bounds, engine: 'mine' };
const start: Progress = { seconds: 0, activity: 'starting', best: undefined, lowerBounds: bounds };
const made: Input = { format: 'mine', instance: block, replacements: [], notes: [] };
const replaced: Input = { ...made, plan: own, replacements: [{ from: 'a', to: 'b', count: 1, reason: 'c' }] };
const empty: [ReadOptions, PlanOptions, WriteOptions] = [{}, {}, {}];
print('values', actions.map(describeAction), replaced.format, empty);

// read

function describeInput({ instance, plan, format, notes, replacements }: Input): unknown[] {
  const rows: readonly (readonly number[])[] = instance.heights;
  const blocks: number = instance.heights.flat().reduce((sum, height) => sum + height, 0);
  const { enter, leave, moveBlock, moveEmpty, pickUp, deliver, climb = 0, perLevel = 0 } = instance.durations;
  const numbers: number[] = [enter, leave, moveBlock, moveEmpty, pickUp, deliver, climb, perLevel];
  numbers.push(instance.maxAgents, instance.timestep ?? 1, plan?.makespan ?? 0, instance.heights[1]![1]!, blocks);
  const words: string[] = [format, instance.name ?? '', ...(instance.materials?.palette ?? [])];
  words.push(...replacements.map(({ from, to, count, reason }) => from.concat(to, count.toFixed(), reason)));
  const columns: readonly (readonly (readonly number[])[])[] = instance.materials?.columns ?? [];
  return [rows, numbers, words, columns, allowsFollowing(instance.rules), notes.every((note) => note.trim())];
}

const options: ReadOptions = { agents: 2, rules: 'classic', durations: 'unit', margin: 1, overhangs: 'fill', scale: 1 };
print('read rows', describeInput(await read([[1, 2]], options)));
const bytes = new TextEncoder().encode('2 2\n2 2\n');
const timed: ReadOptions = { durations: { ...unit, moveEmpty: '1/2', climb: 0.4 }, resolution: 0.5 };
print('read bytes', describeInput(await read(bytes, { ...timed, scale: '1/2', overhangs: 'drop', fileName: 'a.txt' })));
print('read resolution', describeInput(await read(heights, { durations: 'termes', resolution: '3' })));

// validate and write

const figures: { makespan: number; sumOfCosts: number } = validate(annotated);
print('validate', figures.makespan, figures.sumOfCosts);
for (const format of ['text', 'csv', 'tsv', 'yaml', 'json', 'dzn', 'reramp', 'schem'] as const) {
  await write('instance.out', { ...block, rules: 'classic' }, { format, ...(format === 'dzn' && { horizon: 3 }) });
  print(`write ${format}`, (await read('instance.out')).instance.heights);
}
await write('plan.json', annotated);
await write('plan.out', own, { format: 'plan' });
print('write plan', describeInput(await read('plan.json')), describeInput(await read('plan.out')));
for (const directions of ['absolute', 'relative'] as const) {
  await write('instructions.txt', own, { format: 'instructions', directions });
}

// plan

// The cp-sat engine is an optional install, so it is named but not run.
const engines: PlanOptions['engine'][] = ['auto', 'milp', 'fast', 'cp-sat'];
for (const engine of engines.slice(0, 3)) {
  const updates: Progress[] = [start];
  const result: Plan = await plan((await read([[1]])).instance, {
    engine,
    timeLimit: 60,
    seed: 1,
    iterations: 5,
    threads: 1,
    countEntry: true,
    signal: new AbortController().signal,
    onProgress: (progress) => updates.push(progress),
    onWarning: (message) => console.error(message.trim()),
  });
  const areWellFormed = updates.every(
    ({ seconds, activity, best, lowerBounds }) =>
      seconds >= 0 && activity.length >= 0 && lowerBounds.makespan <= (best?.makespan ?? 3) && lowerBounds.cost >= 0,
  );
  const numbers: number[] = [result.version satisfies 1, result.makespan, result.sumOfCosts];
  numbers.push(provedObjectives(result.status), result.lowerBounds?.cost ?? 0, validate(result).makespan);
  const types = result.agents.map((agent) => agent.actions.map(({ type }) => type));
  const isCounted: boolean | undefined = result.countEntry;
  print(`plan ${engine}`, numbers, types, isCounted, typeof result.engine?.trim(), updates.length > 1, areWellFormed);
}

// Errors

class OwnError extends MoundError {}

function describeError(error: unknown): unknown[] {
  const isMounds = error instanceof MoundError && error.message.length > 0;
  if (error instanceof InvalidPlanError) {
    const fields: [string, number | undefined, number | undefined] = [error.rule, error.agent, error.action];
    return ['InvalidPlanError', isMounds, ...fields];
  }
  if (error instanceof NoPlanError) return ['NoPlanError', isMounds, error.reason, isWorthRetrying(error)];
  return [error instanceof InputError ? 'InputError' : 'other', isMounds];
}

const failures: (() => unknown)[] = [
  () => read('missing.txt'),
  () => validate({ ...own, agents: [{ actions: actions.slice(1) }] }),
  async () => plan((await read([[9]])).instance),
  () => plan(block, { signal: AbortSignal.abort() }),
  () => Promise.reject(new InputError('mine')),
  () => Promise.reject(new MoundError('mine')),
  () => Promise.reject(new OwnError('mine')),
];
for (const fail of failures) {
  const outcome = await Promise.resolve()
    .then(fail)
    .then(() => 'no error', describeError);
  print('error', outcome);
}
