import { MoundError, PROFILES, surround } from '@mound/model/core';
import { Scoreboard } from '@mound/planning/engine';
import { milpEngine } from '@mound/planning/exact';
import { heightsOf, instanceOf } from '@mound/testing';
import fc from 'fast-check';
import { anySolvedProblem } from './tiny';

const PYRAMID = '00000 01110 01210 01110 00000';
const CUBE = '000000 000000 002200 002200 000000 000000';
const budget = (changes = {}) => ({
  signal: new AbortController().signal,
  deadline: Infinity,
  seed: 0,
  threads: 2,
  ...changes,
});
const boardOf = (heights, changes = {}) =>
  new Scoreboard({ instance: instanceOf(heights, changes), countEntry: false });

test.each(['classic', 'exclusive'] as const)('agrees with exhaustive search under the %s rules', async (rules) => {
  await fc.assert(
    fc.asyncProperty(
      fc.noShrink(anySolvedProblem(rules)),
      fc.integer({ min: 1, max: 3 }),
      async ({ problem, optimum }, threads) => {
        const board = new Scoreboard(problem);
        await milpEngine.solve(board, budget({ threads }));
        expect([board.status, board.score, board.lowerBounds]).toEqual(['optimal', optimum, optimum]);
      },
    ),
    { numRuns: 2 },
  );
});

test.each([
  ['a pyramid with two agents', PYRAMID, { maxAgents: 2 }, 17, 24],
  ['a pyramid with TERMES durations', PYRAMID, { maxAgents: 8, durations: PROFILES.termes }, 18, 75],
  ['a ramp under the classic rules', '000000 020100 000000', { maxAgents: 2, rules: 'classic' }, 9, 11],
  ['nothing', '000 000 000', {}, 0, 0],
])('proves the known optimum of %s', async (_, heights, changes, makespan, sumOfCosts) => {
  const board = boardOf(heights, changes);
  await milpEngine.solve(board, budget());
  expect(board.plan).toMatchObject({ status: 'optimal', makespan, sumOfCosts });
});

test('when stopped, keeps its plan and claims only what it proved', async () => {
  const board = boardOf(surround(heightsOf('3003 0000 0000 3003'), 2, 0), { maxAgents: 50, rules: 'classic' });
  const stop = new AbortController();
  board.watch(() => board.score && stop.abort());
  await milpEngine.solve(board, budget({ signal: stop.signal, threads: 1 }));
  expect(board.status).toBe('makespan-optimal');
  expect(board.lowerBounds.cost).toBeLessThan(board.score.cost);
});

test('a structure that cannot be built keeps it searching only until it is stopped', async () => {
  const board = boardOf('0000 0220 0000');
  const stop = new AbortController();
  board.watch(() => board.lowerBounds.makespan > 12 && stop.abort());
  await milpEngine
    .solve(board, budget({ signal: stop.signal }))
    .catch((error) => expect(error).toBeInstanceOf(MoundError));
  expect(board.plan).toBeUndefined();
});

test('names --margin where a column cannot be reached', () => {
  expect(milpEngine.refusal(boardOf('000 020 000'))).toMatch(/no plan exists.*--margin/);
});

test.each([
  ['a large grid', surround([[20]], 40, 0), {}, /about 4,133,430 variables for each timestep/],
  ['a long horizon', surround([[5]], 9, 0), {}, /at makespan \d+ it has [\d,]+ variables, and the limit is 400,000/],
  ['fine durations', heightsOf(CUBE), { durations: { ...PROFILES.termes, deliver: 900 } }, /--resolution/],
])('refuses the model of %s, with its size', async (_, heights, changes, size) => {
  const board = boardOf(heights, changes);
  board.proveMakespan(60);
  expect(milpEngine.refusal(board)).toMatch(size);
  await expect(milpEngine.solve(board, budget())).rejects.toThrow('--engine fast');
});
