import { InputError, PROFILES } from '@mound/model/core';
import { exportModel, importSolution } from '@mound/planning/experiments';
import { instanceOf } from '@mound/testing';
import loadHighs from 'highs';
import { exhaustiveOptimum } from '../../exact/test/exhaustive';

const problemOf = (heights, changes = {}, countEntry = false) => ({
  instance: instanceOf(heights, changes),
  countEntry,
});

/** Through HiGHS's own file readers and its solution writer. */
async function solveFile(problem, options) {
  const text = [...exportModel(problem, options).text].join('');
  const highs = await loadHighs();
  return highs.withModel({ format: options.format, data: text }, (model) => {
    model.options.set({ output_flag: false, presolve: 'off' });
    model.run();
    return { text, objective: Math.round(model.getObjectiveValue()), solution: model.exportSolution() };
  });
}

test.each([
  ['lp', false, { rules: 'classic' }, false],
  ['mps', false, { durations: { ...PROFILES.unit, deliver: 2, climb: 1, perLevel: 1 } }, true],
  ['lp', true, {}, true],
])('a solved %s file (textbook: %s) comes back as an optimal plan', async (format, textbook, changes, countEntry) => {
  const problem = problemOf('0000 0210 0000', { maxAgents: 2, ...changes }, countEntry);
  const { makespan, cost } = exhaustiveOptimum(problem.instance, countEntry, 30);
  const { text, objective, solution } = await solveFile(problem, { horizon: makespan, format, textbook });
  expect(objective).toBe(cost);
  expect(importSolution(problem, solution).makespan).toBe(makespan);
  expect(Math.max(...text.split('\n').map((line) => line.length))).toBeLessThan(255);

  const short = () => solveFile(problem, { horizon: makespan - 1, format, textbook });
  await expect(short().then((result) => importSolution(problem, result.solution))).rejects.toThrow(InputError);
});

const BLOCK = problemOf('000 010 000');
const VALUES = [
  ['t0_enter_0_1_0_full', '1'],
  ['t0_enter_1_0_0_full', '-0'],
  ['t0_stay_1_1_0', '1'],
  ['t1_deliver_0_1_0_to_1_1_1', '9.99999999e-01'],
  ['t2_leave_0_1_0_empty', '1'],
];
const lines = (values) => values.map((pair) => pair.join(' ')).join('\n');
const xml = VALUES.map(([name, value], at) => `<variable name="${name}" index="${at}" value="${value}"/>`).join('\n');
const cplex = `<CPLEXSolution version="1.2"><header objectiveValue="2"/><variables>\n${xml}</variables></CPLEXSolution>`;

test.each([
  ['Gurobi', `# Objective value = 2\r\n${lines(VALUES).replaceAll('\n', '\r\n')}`],
  [
    'Gurobi JSON',
    JSON.stringify({ SolutionInfo: {}, Vars: VALUES.map(([VarName, X]) => ({ VarName, X: Number(X) })) }),
  ],
  ['CPLEX', `<?xml version = "1.0" encoding="UTF-8" standalone="yes"?>\n${cplex}`],
  ['a CPLEX pool', `<CPLEXSolutions>${cplex}${cplex}</CPLEXSolutions>`],
  ['CBC', `Optimal - objective value 2\n${lines(VALUES.map((pair, at) => [`    ${at}`, ...pair, 7]))}`],
])('reads the layout of %s', (_, text) => {
  expect(importSolution(BLOCK, text)).toMatchObject({ status: 'optimal', makespan: 3, sumOfCosts: 2 });
});

test.each([
  ['no variables', 'Infeasible', 'sets no action'],
  ['a fraction', lines([[VALUES[0][0], 0.5]]), 'is 0.5, but a solution has only 0 and 1'],
  ['no value', VALUES[0][0], 'without a value'],
  ['another grid', 't0_enter_0_7_0_full 1', 'no action on this structure'],
  ['a missing action', lines(VALUES.slice(0, -1)), 'has no action at timestep 2'],
  ['a stray action', lines([...VALUES, ['t9_wait_0_0_0_full', 1]]), 'belong to no agent'],
  ['nothing built', lines([VALUES[0], ['t1_leave_0_1_0_full', 1]]), 'ends 0 high, not 1'],
  ['cut JSON', '{"Vars": [', 'JSON is damaged'],
])('refuses a solution with %s', (_, text, cause) => {
  expect(() => importSolution(BLOCK, text)).toThrow(InputError);
  expect(() => importSolution(BLOCK, text)).toThrow(cause);
});

test('refuses a horizon that is too short or too long to write', () => {
  expect(() => exportModel(BLOCK, { horizon: 2, format: 'lp' })).toThrow('--horizon 3 or more');
  expect(() => exportModel(BLOCK, { horizon: 1e9, format: 'lp' })).toThrow('too large');
});
