import { measure, surround, tallest, type Action, type Plan } from '@mound/model/core';
import { chunksOf, readInput, render, type ReadOptions } from '@mound/model/formats';
import { anyDurations } from '@mound/testing';
import fc from 'fast-check';

export const read = (content: string | Uint8Array, options?: ReadOptions) =>
  readInput(typeof content === 'string' ? Buffer.from(content) : content, options);

export const heightsIn = async (content: string | Uint8Array, options?: ReadOptions) =>
  (await read(content, options)).instance.heights;

/** The message of the `InputError` with which the content is refused. */
export async function refusal(content: string | Uint8Array, options?: ReadOptions): Promise<string> {
  const outcome = await read(content, options).catch((error) => error);
  expect(outcome).toMatchObject({ name: 'InputError' });
  return outcome.message;
}

export const rendered = (...args: Parameters<typeof render>) =>
  Buffer.concat([...chunksOf(render(...args))].map((chunk) => Buffer.from(chunk)));

/** Each column as the names of its blocks, from the ground up. */
export const stacksOf = ({ materials }) =>
  materials.columns.map((row) => row.map((column) => column.map((index) => materials.palette[index])));

/** A voxel instance's block states by `x,y,z`. */
export const blocksIn = ({ palette, target }) =>
  Object.fromEntries(target.map(([x, y, z, index]) => [`${x},${y},${z}`, palette[index].block]));

export const anyGrid = <T>(cell: fc.Arbitrary<T>, side = 5) =>
  fc
    .integer({ min: 1, max: side })
    .chain((width) =>
      fc.array(fc.array(cell, { minLength: width, maxLength: width }), { minLength: 1, maxLength: side }),
    );

export const anyHeights = anyGrid(fc.oneof(fc.constant(0), fc.nat(3), fc.nat(120))).map((grid) => surround(grid, 1, 0));

const STEPS = [
  [0, -1],
  [1, 0],
  [0, 1],
  [-1, 0],
];

/** Valid plans on a 5 × 4 grid. One agent at a time wanders in, builds or digs, and retraces its steps. */
export const anyPlan: fc.Arbitrary<Plan> = fc
  .tuple(
    anyDurations().map((durations) => ({ ...durations, climb: 0, perLevel: 0 })),
    fc.array(
      fc.record({
        agent: fc.nat(2),
        x: fc.integer({ min: 1, max: 3 }),
        pause: fc.nat(2),
        turns: fc.array(fc.nat(3), { maxLength: 3 }),
        digs: fc.nat(3),
      }),
      { maxLength: 40, size: 'max' },
    ),
  )
  .map(([durations, trips]) => {
    const heights = Array.from({ length: 4 }, () => [0, 0, 0, 0, 0]);
    const agents = [0, 1, 2].map(() => ({ actions: [] as Action[] }));
    let time = 0;
    let peak = 0;
    for (const { agent, x, pause, turns, digs } of trips) {
      const act = (type, duration, rest = {}) =>
        agents[agent].actions.push({ type, start: time, end: (time += duration), ...rest });
      let carrying = digs > 0;
      const walk = (to) => act('move', carrying ? durations.moveBlock : durations.moveEmpty, to);
      const path = [{ x, y: 0 }];
      act('enter', durations.enter, { ...path[0], carrying });
      if (pause) act('wait', pause);
      for (const [index, turn] of [2, ...turns].entries()) {
        const here = path.at(-1)!;
        const next = { x: here.x + STEPS[turn][0], y: here.y + STEPS[turn][1] };
        if (
          !(next.x > 0 && next.x < 4 && next.y > 0 && next.y < 3) ||
          path.some((at) => at.x === next.x && at.y === next.y)
        )
          continue;
        const rise = heights[next.y][next.x] - heights[here.y][here.x];
        if (index === turns.length && rise === (carrying ? 0 : 1)) {
          act(carrying ? 'deliver' : 'pick_up', carrying ? durations.deliver : durations.pickUp, next);
          peak = Math.max(peak, (heights[next.y][next.x] += carrying ? 1 : -1));
          carrying = !carrying;
        } else if (Math.abs(rise) <= 1) {
          walk(next);
          path.push(next);
        }
      }
      path.slice(0, -1).reverse().forEach(walk);
      act('leave', durations.leave);
    }
    const { makespan, sumOfCosts } = measure(agents);
    const instance = { heights, maxAgents: 3, rules: 'exclusive', durations };
    return peak > tallest(heights)
      ? undefined
      : { version: 1, instance, status: 'feasible', makespan, sumOfCosts, agents };
  })
  .filter(Boolean) as fc.Arbitrary<Plan>;

/** One agent builds a column of 2 over a step, and takes the step away again. */
export const RAMP_PLAN = `agents:
- agent_name: Agent0
  instructions:
  - wait 2
  - enter 2 0 iron_block
  - place_block S
  - leave
  - enter 0 1 iron_block
  - place_block E
  - wait 3
  - leave
  - enter 0 1 iron_block
  - jump_move E
  - place_block E
  - move W
  - break_block E
  - leave
building_area: {size_x: 4, size_z: 3}
building_heights:
- [0]
- [2]
entry_time: '1'
leave_time: '1'
move_time_with_block: '3'
move_time_without_block: '2'
pick_up_time: '1'
deliver_time: '1'
mission_ticks: 20
`;
