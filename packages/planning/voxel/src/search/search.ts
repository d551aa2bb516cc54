// The anytime search of one thread: a large-neighbourhood search (LNS) that keeps the first trips of its solution, and
// plans the rest again with other parameters and a tighter deadline.
import type { Cell, VoxelAction, VoxelInstance } from '@mound/model/core';
import { isBetter, Random, type Score, type SearchJob } from '@mound/planning/engine';
import { FIRST_PARAMETERS, mutated } from './parameters';
import { Solver, type Attempt, type Phase, type PhaseStart, type Solution } from './solution';
import { Timetable } from './timetable';

export interface SearchListener {
  onPlan(score: Score, trips: VoxelAction[][]): void;
  /** Called with a block for which an attempt found no way. */
  onObstacle(cell: Cell): void;
}

/** The search gives up after this many attempts without any plan. */
const ATTEMPTS_WITHOUT_PLAN = 12;
/** It ends when the best plan has stood for this many iterations, plus twice as many as it took to find. */
const PATIENCE = 300;
/** The share of iterations that keep no trip. */
const RESTART_SHARE = 0.25;

export function search(
  { problem, seed, thread, iterations, lowerBounds }: SearchJob<VoxelInstance>,
  listener: SearchListener,
): void {
  const { instance, countEntry } = problem;
  const random = new Random(seed, thread);
  const solver = new Solver(instance, random);
  const { grid } = solver;
  let current: { solution: Solution; makespan: number } | undefined;
  let best: Score | undefined;
  let lastIteration = ATTEMPTS_WITHOUT_PLAN;

  for (let iteration = 0; iteration < Math.min(iterations, lastIteration); iteration++) {
    const solution = solver.solve(
      current ? neighbour(current.solution, random) : fresh(solver, iteration + thread, random),
    );
    if (typeof solution === 'number') {
      listener.onObstacle({ x: grid.x(solution), y: grid.y(solution), z: grid.z(solution) });
      continue;
    }
    const timetable = new Timetable(grid, instance, solution);
    const { makespan } = timetable;
    if (current && makespan > current.makespan) continue;
    current = { solution, makespan };
    const score = timetable.finish(countEntry);
    if (!isBetter(score, best)) continue;
    best = score;
    lastIteration = 3 * iteration + PATIENCE;
    listener.onPlan(score, timetable.actions());
    if (score.makespan <= lowerBounds.makespan && score.cost <= lowerBounds.cost) return;
  }
}

function fresh({ blockCount, agents }: Solver, variant: number, random: Random): Attempt {
  let parameters = FIRST_PARAMETERS;
  for (let round = 0; round < variant; round++) parameters = mutated(parameters, random);
  const start = { cut: 0, deadline: (1.5 * blockCount) / agents };
  return { clearing: start, building: start, loosened: new Set(), parameters };
}

function neighbour({ clearing, building, loosened, parameters }: Solution, random: Random): Attempt {
  const restart = random.next() < RESTART_SHARE;
  const resume = (earlier: Phase): PhaseStart => ({
    earlier,
    cut: restart ? 0 : random.pick(earlier.cuts),
    deadline: earlier.makespan * (1 - 0.15 * random.next()),
  });
  return {
    clearing: resume(clearing),
    building: resume(building),
    loosened: restart ? new Set() : loosened,
    parameters: mutated(parameters, random),
  };
}
