// Follows each block through a plan: a block may be put down, taken up and put down again before it rests.
import { gridSize } from './heights';
import type { Instance } from './instance';
import type { Plan } from './plan';

export const NO_BLOCK = -1;
export const DEFAULT_MATERIAL = 'sandstone';
/** The material of scaffolding: any block that leaves the grid again. */
export const SCAFFOLD_MATERIAL = 'light_blue_wool';

export interface Place {
  readonly x: number;
  readonly y: number;
  /** 0 for a block on the ground. */
  readonly level: number;
}

export interface BlockTrace {
  /** `handled[agent][action]`: the block that the action carries, puts down or takes up, or `NO_BLOCK`. */
  readonly handled: readonly Int32Array[];
  /** For each block, where it rests in the end. Scaffolding rests nowhere. */
  readonly resting: readonly (Place | undefined)[];
}

/** The plan must be valid. */
export function traceBlocks(plan: Plan): BlockTrace {
  const { width } = gridSize(plan.instance.heights);
  const handled = plan.agents.map(({ actions }) => new Int32Array(actions.length));
  const resting: (Place | undefined)[] = [];
  const stacks = new Map<number, number[]>();
  const inHand = plan.agents.map(() => NO_BLOCK);

  const loadChanges = plan.agents.flatMap(({ actions }, agent) =>
    actions.flatMap((action, index) => ('x' in action && changesLoad(action.type) ? [{ agent, index, action }] : [])),
  );
  for (const { agent, index, action } of loadChanges.sort((a, b) => a.action.start - b.action.start)) {
    const { x, y } = action;
    const stack = stacks.get(y * width + x) ?? [];
    stacks.set(y * width + x, stack);
    if (action.type === 'enter') {
      inHand[agent] = action.carrying ? resting.push(undefined) - 1 : NO_BLOCK;
    } else if (action.type === 'pick_up') {
      inHand[agent] = stack.pop()!;
      resting[inHand[agent]] = undefined;
    } else {
      resting[inHand[agent]!] = { x, y, level: stack.push(inHand[agent]!) - 1 };
    }
    handled[agent]![index] = inHand[agent]!;
  }

  plan.agents.forEach(({ actions }, agent) => {
    const blocks = handled[agent]!;
    actions.forEach(({ type }, index) => {
      if (!changesLoad(type)) blocks[index] = actions[index - 1]!.type === 'deliver' ? NO_BLOCK : blocks[index - 1]!;
    });
  });
  return { handled, resting };
}

/** The Minecraft block for a place in the finished structure, or for scaffolding. */
export function materialAt({ materials }: Instance, place: Place | undefined): string {
  if (!place) return SCAFFOLD_MATERIAL;
  return materials?.palette[materials.columns[place.y]![place.x]![place.level]!] ?? DEFAULT_MATERIAL;
}

const changesLoad = (type: string): boolean => type === 'enter' || type === 'deliver' || type === 'pick_up';
