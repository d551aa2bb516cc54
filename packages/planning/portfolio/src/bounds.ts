// Lower bounds that need no search. docs/planning.md gives the arguments in full.
import { gridSize, tallest, type Durations, type Instance } from '@mound/model/core';
import type { Problem } from '@mound/planning/engine';

/** A target column that holds blocks. */
interface BuiltColumn {
  readonly x: number;
  readonly y: number;
  readonly height: number;
  /** Steps from the border. */
  readonly distance: number;
  readonly tallestNeighbour: number;
}

const SIDES = [
  [1, 0],
  [-1, 0],
  [0, 1],
  [0, -1],
] as const;

/** No plan is shorter than `makespan`, and none of any length costs less than `cost`. */
export function quickBounds({ instance, countEntry }: Problem): { makespan: number; cost: number } {
  const columns = columnsOf(instance);
  const work = leastWork(instance, columns);
  const entries = instance.durations.enter * columns.reduce((sum, { height }) => sum + height, 0);
  return {
    makespan: Math.max(Math.ceil((work + entries) / instance.maxAgents), criticalPath(instance, columns)),
    cost: work + (countEntry ? entries : 0),
  };
}

function columnsOf({ heights }: Instance): BuiltColumn[] {
  const { width, depth } = gridSize(heights);
  const columnAt = (x: number, y: number, height: number): BuiltColumn => ({
    x,
    y,
    height,
    distance: Math.min(x, y, width - 1 - x, depth - 1 - y),
    tallestNeighbour: Math.max(...SIDES.map(([dx, dy]) => heights[y + dy]![x + dx]!)),
  });
  return heights.flatMap((row, y) => row.flatMap((height, x) => (height > 0 ? [columnAt(x, y, height)] : [])));
}

/**
 * A lower bound on the sum of costs. A block gains a level only by a loaded move up, and the agent needs an empty move
 * to come down. Each further column from the border costs such a pair of moves too, or a delivery and a pick-up for
 * every two columns.
 */
function leastWork({ durations }: Instance, columns: readonly BuiltColumn[]): number {
  const { leave, moveBlock, moveEmpty, pickUp, deliver, climb = 0, perLevel = 0 } = durations;
  const thereAndBack = moveBlock + moveEmpty;
  const putDownAndPickUp = pickUp + deliver;
  let work = 0;
  let flat = 0;
  let blockByBlock = 0;
  for (const { height, distance } of columns) {
    for (let level = 0; level < height; level++) {
      work += leave + deliver + level * (thereAndBack + climb) + perLevel * level * (level + 1);
      const steps = Math.max(0, distance - 1 - level);
      flat += steps;
      blockByBlock += leastLevelWork(durations, steps);
    }
  }
  // The cost is convex in the number of pick-ups, so it is least at the fewest allowed, or where they replace all level
  // walking.
  const fewest = leastScaffolding(columns);
  const costWith = (pickUps: number): number =>
    pickUps * putDownAndPickUp + Math.max(0, flat - 2 * pickUps) * thereAndBack;
  const choices = [fewest, Math.floor(flat / 2), Math.ceil(flat / 2)];
  const together = Math.min(...choices.map((pickUps) => costWith(Math.max(fewest, pickUps))));
  return work + Math.max(together, Math.ceil(blockByBlock));
}

/**
 * The share of one block in a lower bound on the work on level ground, where `steps` is the distance that its climbs do
 * not cover. A handover covers two steps, so an odd one out costs more than the others.
 *
 * Proof, by Lagrangian relaxation. Let an agent's reach be the larger of its level and its distance from the border, and
 * its potential `price` × reach + (`moveEmpty` − `price`) × level, with 0 ≤ `price` ≤ `moveEmpty`. That is 0 at both ends
 * of a trip, and a move changes it by at most `moveEmpty`. So the empty moves cost at least what the loaded moves add to
 * it. A block that is picked up h times gains at most 2h of reach in that way. Its loaded moves add the rest, so beyond
 * its climbs it costs h × `handover` + max(0, steps − 2h) × `moveBlock` + (steps − 2h) × `price`. As long as 2 × `price` ≤
 * `handover`, that is least where h is 0 or next to steps / 2, and blocks that leave the grid again cost at least 0.
 */
function leastLevelWork({ moveBlock, moveEmpty, pickUp, deliver }: Durations, steps: number): number {
  const handover = pickUp + deliver;
  const price = Math.min(moveEmpty, Math.max(0, (handover - moveBlock) / 2));
  const oddStep = Math.min(moveBlock + price, handover - price);
  return Math.min(steps * (moveBlock + price), Math.floor(steps / 2) * handover + (steps % 2) * oddStep);
}

/**
 * A lower bound on the blocks of scaffolding. A column's top block is placed from a neighbour one level below it, and
 * columns with no neighbour in common need separate scaffolding for that.
 */
function leastScaffolding(columns: readonly BuiltColumn[]): number {
  const shortfall = ({ height, tallestNeighbour }: BuiltColumn): number => height - 1 - tallestNeighbour;
  const taken = new Set<string>();
  let blocks = 0;
  for (const column of columns.filter((each) => shortfall(each) > 0).sort((a, b) => shortfall(b) - shortfall(a))) {
    const stands = SIDES.map(([dx, dy]) => `${column.x + dx} ${column.y + dy}`);
    if (stands.some((stand) => taken.has(stand))) continue;
    for (const stand of stands) taken.add(stand);
    blocks += shortfall(column);
  }
  return blocks;
}

/**
 * A lower bound on the makespan: the longest time, over all columns, to place the top block, remove the scaffolding
 * beside it and leave.
 */
function criticalPath(instance: Instance, columns: readonly BuiltColumn[]): number {
  const { leave, moveBlock, moveEmpty, pickUp, perLevel = 0 } = instance.durations;
  const move = Math.min(moveBlock, moveEmpty);
  const descent = (level: number): number => (perLevel * level * (level + 1)) / 2;
  const exit = (distance: number, level: number): number => Math.max(distance, level) * move + descent(level) + leave;
  const topped = earliestHeights(
    instance,
    columns.reduce((most, { distance }) => Math.max(most, distance), 0),
  );

  return columns.reduce((longest, { height, distance, tallestNeighbour }) => {
    let after = exit(distance - 1, height - 1);
    if (tallestNeighbour < height - 1) {
      let dismantling = move;
      for (let level = tallestNeighbour; level < height - 1; level++) dismantling += pickUp + perLevel * level;
      after = Math.max(after, dismantling + exit(distance - 2, tallestNeighbour));
    }
    return Math.max(longest, topped[height]![distance]! + after);
  }, 0);
}

/**
 * `[height][distance]`: the earliest time at which a column that far from the border reaches that height, with
 * unlimited agents.
 */
function earliestHeights({ heights, rules, durations }: Instance, farthest: number): Float64Array[] {
  const { enter, moveBlock, moveEmpty, deliver, climb = 0, perLevel = 0 } = durations;
  const move = (level: number): number => Math.min(moveBlock, moveEmpty) + perLevel * level;
  const built = [new Float64Array(farthest + 1)];
  let standing = built[0]!.map((_, distance) => enter + distance * move(0));
  for (let level = 1, top = tallest(heights); level <= top; level++) {
    const raised = new Float64Array(farthest + 1).fill(Infinity);
    const above = raised.slice();
    for (let distance = 1; distance <= farthest; distance++) {
      const beside = Math.min(standing[distance - 1]!, standing[distance]!);
      raised[distance] = Math.max(beside, built[level - 1]![distance]!) + deliver + perLevel * (level - 1);
      const arrival = Math.min(beside + move(level - 1) + climb, above[distance - 1]! + move(level));
      // Only under classic rules may the step onto a column overlap its change.
      above[distance] = Math.max(arrival, raised[distance]! + (rules === 'exclusive' ? move(level - 1) : 0));
    }
    built.push(raised);
    standing = above;
  }
  return built;
}
