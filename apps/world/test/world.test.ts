import { DEFAULT_MATERIAL, SCAFFOLD_MATERIAL } from '@mound/model/core';
import { botStatesOf } from '@mound/mission/leases';
import { instructionsOf } from '@mound/mission/protocol';
import fc from 'fast-check';
import { anyPlan, RAMP } from '@mound/testing';
import { refusalOf } from '../src/assist';
import { ConfirmedBlocks } from '../src/confirmed-blocks';

const queues = instructionsOf(RAMP);
const confirmedBlocksOf = (instructions) => new ConfirmedBlocks(instructions, instructions.map(botStatesOf));

test('confirmed blocks are tracked, and so are the columns that may be changing', () => {
  const confirmedBlocks = confirmedBlocksOf(queues);
  confirmedBlocks.advance({ confirmed: [5, 3] });
  expect([confirmedBlocks.column(1, 1), confirmedBlocks.column(2, 1)]).toEqual([
    [SCAFFOLD_MATERIAL],
    [DEFAULT_MATERIAL],
  ]);
  const { changed, moved } = confirmedBlocks.inProgress({ released: [6, 3] });
  expect([changed(1, 1), changed(2, 1), moved.size]).toEqual([false, true, 0]);
  expect(confirmedBlocks.inProgress({ released: [7, 3] }).moved).toEqual(new Set([0]));
});

test('one advance reaches the target, as for a world that starts late', () => {
  fc.assert(
    fc.property(anyPlan, (plan) => {
      const confirmedBlocks = confirmedBlocksOf(instructionsOf(plan));
      confirmedBlocks.advance({ confirmed: plan.agents.map(({ actions }) => actions.length) });
      const { heights } = plan.instance;
      expect(heights.map((row, y) => row.map((_, x) => confirmedBlocks.column(x, y).length))).toEqual(heights);
    }),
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
