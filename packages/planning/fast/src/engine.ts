// The fast planner as an `Engine`. docs/planning.md outlines the algorithm, and search/search.ts is its main loop.
import { gridSize } from '@mound/model/core';
import { runSearchThreads, sizeRefusal, type Engine } from '@mound/planning/engine';
import { expectedActions } from './expected-actions';
import { ACTION, unpack } from './routing/route';

export const fastEngine: Engine = {
  name: 'fast',
  refusal: ({ problem }) => sizeRefusal(expectedActions(problem.instance.heights)),
  solve(board, budget) {
    const { width } = gridSize(board.problem.instance.heights);
    board.report('choosing ramps and routes');
    return runSearchThreads(board, budget, 'fast-worker', {
      engine: 'fast',
      actionCount: (routes: Int32Array) => routes.length / ACTION,
      unpack: (routes) => unpack(routes, width),
    });
  },
};
