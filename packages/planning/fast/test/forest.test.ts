import { countBlocks } from '@mound/model/core';
import { anyInstance } from '@mound/testing';
import fc from 'fast-check';
import { unreachableColumns } from '../src/forest/simulated-annealing';
import { Forest } from '../src/forest/forest';
import { reroute } from '../src/forest/mutations';
import { spiralForest } from '../src/forest/initial-forests';
import { Random, Scoreboard } from '@mound/planning/engine';
import { PrecedenceGraph } from '../src/search/precedence-graph';
import { convoySchedule } from '../src/search/convoys';
import { pack, unpack } from '../src/routing/route';
import { FlatInstance } from '../src/flat-instance';

const instances = anyInstance({ side: 6, height: 6, agents: 30, margin: 1 }).filter(
  ({ heights }) => countBlocks(heights) > 0,
);

/** A forest after random edits, some kept and some undone. */
function randomlyEdited(instance, random, mayKeep) {
  const forest = spiralForest(new FlatInstance(instance));
  const { inner, ceiling } = forest.instance;
  for (let step = 0; step < 400; step++) {
    if (step % 20 === 0) forest.setSpareHeight(random.pick(inner), random.below(ceiling));
    if (reroute(forest, random.pick(inner), random) && mayKeep(forest)) forest.keep();
    else forest.undo();
  }
  return forest;
}

test('edits and undos leave a forest as if it were derived afresh', () => {
  fc.assert(
    fc.property(instances, fc.nat(), (instance, seed) => {
      const random = new Random(seed);
      const forest = randomlyEdited(instance, random, () => random.next() < 0.5);
      const { profiles, tasks, travel, congestion, repeats, excess } = new Forest(forest.instance, forest);
      expect(forest).toMatchObject({ profiles, tasks, travel, congestion, repeats, excess });
      if (unreachableColumns(forest).length > 0) expect(excess).toBeGreaterThan(0);
    }),
    { numRuns: 40 },
  );
});

test('ready tasks, taken in any order, end in the target', () => {
  fc.assert(
    fc.property(instances, fc.nat(), (instance, seed) => {
      const random = new Random(seed);
      const forest = randomlyEdited(instance, random, ({ excess }) => excess === 0);
      const precedence = new PrecedenceGraph(forest);
      const heights = new Int32Array(forest.instance.size);
      const ready = [];
      let done = 0;
      precedence.begin((column) => ready.push(column));
      while (ready.length > 0) {
        const [column] = ready.splice(random.below(ready.length), 1);
        if (!precedence.isReachable(column, heights)) continue;
        heights[column] += precedence.isDelivery(column) ? 1 : -1;
        precedence.finish(column, (next) => ready.push(next));
        done++;
      }
      expect([done, ...heights]).toEqual([forest.tasks, ...forest.instance.target]);
    }),
  );
});

test('convoys give a valid plan for any buildable forest', () => {
  fc.assert(
    fc.property(instances, fc.nat(), (instance, seed) => {
      const forest = randomlyEdited(instance, new Random(seed), ({ excess }) => excess === 0);
      const { routes, makespan, cost } = convoySchedule(forest);
      const board = new Scoreboard({ instance, countEntry: false });
      board.offer(unpack(pack(routes), forest.instance.width), 'fast');
      expect(board.score).toEqual({ makespan, cost });
    }),
    { numRuns: 30 },
  );
});
