import { countBlocks } from '@mound/model/core';
import { anyInstance } from '@mound/testing';
import fc from 'fast-check';
import { unreachableColumns } from '../src/forest/anneal';
import { Forest } from '../src/forest/forest';
import { reroute } from '../src/forest/moves';
import { spiralForest } from '../src/forest/seeds';
import { Random } from '../src/random';
import { Agenda } from '../src/search/agenda';
import { Site } from '../src/site';

const instances = anyInstance({ side: 6, height: 6, agents: 1, margin: 1 }).filter(
  ({ heights }) => countBlocks(heights) > 0,
);

/** A forest after random edits, some kept and some undone. */
function shaken(instance, random, mayKeep) {
  const forest = spiralForest(new Site(instance));
  const { inner, ceiling } = forest.site;
  for (let step = 0; step < 400; step++) {
    if (step % 20 === 0) forest.setLift(random.pick(inner), random.below(ceiling));
    if (reroute(forest, random.pick(inner), random) && mayKeep(forest)) forest.keep();
    else forest.undo();
  }
  return forest;
}

test('edits and undos leave a forest as if it were derived afresh', () => {
  fc.assert(
    fc.property(instances, fc.nat(), (instance, seed) => {
      const random = new Random(seed);
      const forest = shaken(instance, random, () => random.next() < 0.5);
      const { profiles, tasks, travel, crowding, excess } = new Forest(forest.site, forest);
      expect(forest).toMatchObject({ profiles, tasks, travel, crowding, excess });
      if (unreachableColumns(forest).length > 0) expect(excess).toBeGreaterThan(0);
    }),
    { numRuns: 40 },
  );
});

test('due tasks, taken in any order, end in the target', () => {
  fc.assert(
    fc.property(instances, fc.nat(), (instance, seed) => {
      const random = new Random(seed);
      const forest = shaken(instance, random, ({ excess }) => excess === 0);
      const agenda = new Agenda(forest);
      const heights = new Int32Array(forest.site.size);
      const due = [];
      let done = 0;
      agenda.begin((column) => due.push(column));
      while (due.length > 0) {
        const [column] = due.splice(random.below(due.length), 1);
        if (!agenda.isInReach(column, heights)) continue;
        heights[column] += agenda.isDelivery(column) ? 1 : -1;
        agenda.finish(column, (next) => due.push(next));
        done++;
      }
      expect([done, ...heights]).toEqual([forest.tasks, ...forest.site.target]);
    }),
  );
});
