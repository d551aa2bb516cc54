import { DEFAULT_MATERIAL, SCAFFOLD_MATERIAL, stepsOf, structureOf } from '@mound/model/core';
import { wanderInCells } from '@mound/mission-testing';
import { instructionsOf } from '@mound/mission/protocol';
import fc from 'fast-check';
import { anyPlan, RAMP, seeded } from '@mound/testing';
import { refusalOf } from '../src/assist';
import { ConfirmedBlocks, siteBlocksOf } from '../src/confirmed-blocks';

const queues = instructionsOf(RAMP);
const confirmedBlocksOf = (plan) => new ConfirmedBlocks(structureOf(plan.instance), stepsOf(plan));

test('confirmed blocks are tracked, and so are the cells that may be changing', () => {
  const confirmedBlocks = confirmedBlocksOf(RAMP);
  confirmedBlocks.advance({ confirmed: [5, 3] });
  const cell = (x, z) => ({ x, y: 1, z });
  expect(new Set(confirmedBlocks.blocks)).toEqual(
    new Set([
      { cell: cell(1, 0), entry: { block: SCAFFOLD_MATERIAL } },
      { cell: cell(2, 0), entry: { block: DEFAULT_MATERIAL } },
    ]),
  );
  const { changed, moved } = confirmedBlocks.inProgress({ released: [6, 3] });
  expect([changed(cell(1, 0)), changed(cell(2, 0)), changed(cell(2, 1)), moved.size]).toEqual([false, false, true, 0]);
  expect(confirmedBlocks.inProgress({ released: [7, 3] }).moved).toEqual(new Set([0]));
});

test('one advance reaches the target, as for a world that starts late', () => {
  fc.assert(
    fc.property(
      fc.oneof(
        anyPlan,
        fc.nat().map((seed) => wanderInCells(2, seeded(seed), 10)),
      ),
      (plan) => {
        const confirmedBlocks = confirmedBlocksOf(plan);
        confirmedBlocks.advance({ confirmed: plan.agents.map(({ actions }) => actions.length) });
        const structure = structureOf(plan.instance);
        expect(new Set(confirmedBlocks.blocks)).toEqual(new Set(siteBlocksOf(structure, structure.target)));
      },
    ),
  );
});

test.each([
  [{ need: 'ACT', epoch: 2, index: 2 }, undefined],
  [{ need: 'RESTORE', epoch: 2, index: 3 }, undefined],
  [{ need: 'EVICT', epoch: 1, index: 2 }, 'its lease has gone to another process'],
  [{ need: 'RESTORE', epoch: 2, index: 1 }, 'it is not at action 1'],
  [{ need: 'RESTORE', epoch: 2, index: 5 }, 'it is not at action 5'],
  [{ need: 'ACT', epoch: 2, index: 3 }, 'action 3 is no released enter or leave'],
])('while agent 0 leaves, %j is refused with: %s', (request, refusal) => {
  expect(refusalOf({ agent: 0, ...request }, { agentEpochs: [2], confirmed: [2], released: [3] }, queues[0])).toBe(
    refusal,
  );
});
