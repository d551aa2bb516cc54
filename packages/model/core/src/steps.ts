// A plan of any rule set as steps on cells: each action with all that the actions before it imply.
import { NO_BLOCK, traceBlocks } from './blocks';
import { cellKey, neighbour, sameCell, type Cell, type Face } from './cells';
import type { ActionType, Plan, Timed } from './plan';
import { extentOf } from './structure';
import { SCAFFOLDING } from './voxel-instance';
import { isVoxelPlan, type AnyPlan, type VoxelPlan } from './voxel-plan';

/** How many blocks of each kind an agent holds. Kinds are indices into the structure's palette, or `SCAFFOLDING`. */
export type Inventory = ReadonlyMap<number, number>;

export interface Step extends Timed {
  readonly type: ActionType;
  /** The cell of the agent's feet at the start and at the end. Both are the border cell for `enter` and `leave`. */
  readonly from: Cell;
  readonly to: Cell;
  /** For `deliver` and `pick_up`: the first cell of the block, and its kind. */
  readonly cell?: Cell;
  readonly block?: number;
  /** For `deliver`: the neighbour that the block is placed against. */
  readonly against?: Face;
  /** For `enter`: what the agent brings. */
  readonly brings?: Inventory;
}

type OpenStep = { -readonly [Key in keyof Step]: Step[Key] };

const NOWHERE: Cell = { x: 0, y: 0, z: 0 };

/** `stepsOf(plan)[agent][index]` belongs to that agent's action of that index. The plan must be valid. */
export function stepsOf(plan: AnyPlan): Step[][] {
  return isVoxelPlan(plan) ? voxelSteps(plan) : heightMapSteps(plan);
}

/** What an agent holds when its step of this index begins. */
export function inventoryBefore(steps: readonly Step[], index: number): Inventory {
  const held = new Map<number, number>();
  const add = (block: number, count: number): void => void held.set(block, (held.get(block) ?? 0) + count);
  for (let earlier = index - 1; earlier >= 0 && steps[earlier]!.type !== 'leave'; earlier--) {
    const { type, block, brings } = steps[earlier]!;
    if (block !== undefined) add(block, type === 'pick_up' ? 1 : -1);
    for (const [kind, count] of brings ?? []) add(kind, count);
  }
  return new Map([...held].filter(([, count]) => count > 0));
}

function voxelSteps({ instance, agents }: VoxelPlan): Step[][] {
  const steps = agents.map(({ actions }) => {
    let at = NOWHERE;
    return actions.map((action): OpenStep => {
      const { type, start, end } = action;
      if (action.type === 'enter') at = { x: action.x, y: action.y, z: 0 };
      const from = at;
      if (!('z' in action) || type === 'enter' || type === 'wait' || type === 'leave') {
        return { type, start, end, from, to: at };
      }
      const cell = { x: action.x, y: action.y, z: action.z };
      if (action.type === 'deliver') {
        if (sameCell(cell, at)) at = neighbour(at, 'up');
        return { type, start, end, from, to: at, cell, block: action.block ?? SCAFFOLDING, against: action.against };
      }
      if (type === 'move') return { type, start, end, from, to: (at = cell) };
      if (sameCell(cell, neighbour(at, 'down'))) at = cell;
      return { type, start, end, from, to: at, cell };
    });
  });

  // A pick-up names only its cell. What it takes is what was last put there.
  const extent = extentOf(instance);
  const site = new Map(instance.initial?.map(([x, y, z, block]) => [cellKey(extent, { x, y, z }), block]));
  for (const step of inTimeOrder(steps, ({ cell }) => cell !== undefined)) {
    const key = cellKey(extent, step.cell!);
    if (step.type === 'deliver') site.set(key, step.block!);
    else step.block = site.get(key);
  }
  agents.forEach(({ actions }, agent) =>
    actions.forEach((action, index) => {
      if (action.type === 'enter') steps[agent]![index]!.brings = brought(steps[agent]!, index, action.carrying);
    }),
  );
  return steps;
}

/** A plan gives only the number of blocks brought. Their kinds are those that the trip delivers before it finds any. */
function brought(steps: readonly Step[], enter: number, count: number): Inventory {
  const brings = new Map<number, number>();
  const spare = new Map<number, number>();
  for (let index = enter; steps[index]!.type !== 'leave'; index++) {
    const { type, block } = steps[index]!;
    if (block === undefined) continue;
    const held = spare.get(block) ?? 0;
    if (type === 'pick_up' || held > 0) spare.set(block, held + (type === 'pick_up' ? 1 : -1));
    else {
      brings.set(block, (brings.get(block) ?? 0) + 1);
      count--;
    }
  }
  if (count > 0) brings.set(SCAFFOLDING, (brings.get(SCAFFOLDING) ?? 0) + count);
  return brings;
}

function heightMapSteps(plan: Plan): Step[][] {
  const { heights, materials } = plan.instance;
  const { handled, resting } = traceBlocks(plan);
  const kindOf = (block: number): number => {
    const place = resting[block];
    return place ? (materials?.columns[place.y]![place.x]![place.level] ?? 0) : SCAFFOLDING;
  };
  const levels = heights.map((row) => row.map(() => 0));
  const steps = plan.agents.map(({ actions }) => new Array<Step>(actions.length));
  const timed = plan.agents.flatMap(({ actions }, agent) => actions.map((action, index) => ({ agent, index, action })));
  // A move ends at the height that its column has at that instant, so changes of height come first.
  timed.sort(
    (a, b) => a.action.end - b.action.end || Number(a.action.type === 'move') - Number(b.action.type === 'move'),
  );
  for (const { agent, index, action } of timed) {
    const { type, start, end } = action;
    const from = steps[agent]![index - 1]?.to ?? NOWHERE;
    const step: OpenStep = (steps[agent]![index] = { type, start, end, from, to: from });
    if (type === 'wait' || type === 'leave' || !('x' in action)) continue;
    const { x, y } = action;
    const block = handled[agent]![index]!;
    if (type === 'enter') {
      step.from = step.to = { x, y, z: 0 };
      step.brings = new Map(block === NO_BLOCK ? [] : [[kindOf(block), 1]]);
    } else if (type === 'move') step.to = { x, y, z: levels[y]![x]! };
    else {
      step.cell = { x, y, z: type === 'deliver' ? levels[y]![x]!++ : --levels[y]![x]! };
      step.block = kindOf(block);
      if (type === 'deliver') step.against = 'down';
    }
  }
  return steps;
}

function inTimeOrder(steps: readonly OpenStep[][], keep: (step: Step) => boolean): OpenStep[] {
  return steps.flatMap((queue) => queue.filter(keep)).sort((a, b) => a.start - b.start);
}
