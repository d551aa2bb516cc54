// Adds a heading, a change of level and a material to each action of a plan, for formats that give directions instead
// of coordinates.
import { gridSize, materialAt, NO_BLOCK, traceBlocks, type Action, type Plan } from '@mound/model/core';
import { HEADINGS } from '../orientation';

export interface DirectedAction {
  readonly action: Action;
  /** Timesteps off the grid before the action. */
  readonly idle: number;
  /** An index into `HEADINGS`: towards the column moved to or worked on. Otherwise -1. */
  readonly heading: number;
  /** The levels that a move gains: -1, 0 or 1. */
  readonly rise: number;
  /** The material of the block that the action handles. */
  readonly material?: string;
}

/** For each agent of a valid plan, its actions one by one. */
export function directedActions(plan: Plan): Iterable<DirectedAction>[] {
  const heightAt = heightHistory(plan);
  const { handled, resting } = traceBlocks(plan);
  return plan.agents.map(function* ({ actions }, agent): Generator<DirectedAction> {
    let [x, y, level, free] = [0, 0, 0, 0];
    for (const [index, action] of actions.entries()) {
      const block = handled[agent]![index]!;
      const material = block === NO_BLOCK ? undefined : materialAt(plan.instance, resting[block]);
      let [heading, rise] = [-1, 0];
      if ('x' in action && action.type !== 'enter') {
        heading = HEADINGS.findIndex(({ dx, dy }) => action.x === x + dx && action.y === y + dy);
      }
      if (action.type === 'enter' || action.type === 'move') {
        ({ x, y } = action);
        rise = heightAt(x, y, action.end) - level;
        level += rise;
      }
      yield { action, idle: action.start - free, heading, rise, material };
      free = action.end;
    }
  });
}

function heightHistory({ instance, agents }: Plan): (x: number, y: number, time: number) => number {
  const { width } = gridSize(instance.heights);
  const changes = agents.flatMap(({ actions }) =>
    actions.filter(({ type }) => type === 'deliver' || type === 'pick_up'),
  );
  const histories = new Map<number, { since: number; height: number }[]>();
  for (const action of changes.sort((a, b) => a.end - b.end)) {
    if (!('x' in action)) continue;
    const history = histories.get(action.y * width + action.x) ?? [];
    histories.set(action.y * width + action.x, history);
    history.push({ since: action.end, height: (history.at(-1)?.height ?? 0) + (action.type === 'deliver' ? 1 : -1) });
  }
  return (x, y, time) => histories.get(y * width + x)?.findLast(({ since }) => since <= time)?.height ?? 0;
}
