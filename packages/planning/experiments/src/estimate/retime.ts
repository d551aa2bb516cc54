// Gives a plan other durations. Each column sees the same actions in the same order, so all heights stay as they were.
import { InputError, type Action, type Instance, type Plan } from '@mound/model/core';
import { durationOf, ColumnGrid, OFF_GRID } from '@mound/planning/formulation';
import { tripsOf, type Trip } from '@mound/planning/engine';

interface TimedAction {
  readonly action: Action;
  readonly from: number;
  readonly to: number;
  readonly carrying: boolean;
  duration: number;
  start: number;
}

/** The plan must have unit durations. The result follows the exclusive rules. */
export function retime(plan: Plan, { durations, maxAgents }: Instance): Trip[] {
  const grid = new ColumnGrid(plan.instance.heights);
  const trips = tripsOf(plan.agents).map((trip) => tasksOf(grid, trip));
  const order = inSequence(trips.flat());

  const heights = new Int32Array(grid.columns);
  const columnFree = new Float64Array(grid.columns);
  const agentsFree = new Array<number>(Math.min(maxAgents, trips.length)).fill(0);
  for (const task of order) {
    const { action, from, to, carrying } = task;
    const { type } = action;
    heights[to]! += type === 'deliver' ? 1 : type === 'pick_up' ? -1 : 0;
    task.duration = durationOf(
      { type, from, level: heights[from] ?? 0, carrying, to, height: heights[to]! },
      durations,
    );
    task.start = Math.max(columnFree[from] ?? 0, columnFree[to]!);
    if (type === 'enter') {
      // Best fit: take the agent that became free last before the start, or else the one that is free soonest.
      const agent = Math.max(
        0,
        agentsFree.findLastIndex((free) => free <= task.start),
      );
      task.start = Math.max(task.start, agentsFree.splice(agent, 1)[0]!);
    }
    const end = task.start + task.duration;
    for (const column of held(task)) columnFree[column] = end;
    if (type === 'leave') agentsFree.splice(agentsFree.findLastIndex((free) => free <= end) + 1, 0, end);
  }

  // Backward pass: start every action but `leave` as late as possible, so that agents enter late and wait less.
  const columnNeeded = new Float64Array(grid.columns).fill(Infinity);
  for (const task of order.toReversed()) {
    if (task.action.type !== 'leave')
      task.start = Math.min(...held(task).map((column) => columnNeeded[column]!)) - task.duration;
    for (const column of held(task)) columnNeeded[column] = task.start;
  }
  return trips.map(withWaits);
}

const held = ({ from, to }: TimedAction): number[] => (from === OFF_GRID ? [to] : [from, to]);

function tasksOf(grid: ColumnGrid, actions: Trip): TimedAction[] {
  let [from, carrying] = [OFF_GRID, false];
  return actions.flatMap((action) => {
    if (action.type === 'wait') return [];
    if (action.type === 'enter') carrying = action.carrying;
    const to = 'x' in action ? grid.column(action) : from;
    const task = { action, from, to, carrying, duration: 0, start: 0 };
    if (action.type === 'deliver' || action.type === 'pick_up') carrying = !carrying;
    else from = to;
    return [task];
  });
}

/**
 * A total order of the actions. Within a timestep, an agent moves onto a column only after the work on it and the move
 * off it, which the classic rules let happen at once.
 */
function inSequence(tasks: readonly TimedAction[]): TimedAction[] {
  const rank = ({ action: { type } }: TimedAction): number => (type === 'enter' ? 2 : type === 'move' ? 1 : 0);
  const key = (task: TimedAction, column: number): string => `${task.action.start} ${column}`;
  const departures = new Map(tasks.filter((task) => rank(task) === 1).map((move) => [key(move, move.from), move]));
  const order = new Set<TimedAction>();
  for (const task of tasks.toSorted((a, b) => a.action.start - b.action.start || rank(a) - rank(b))) {
    const train: TimedAction[] = [];
    for (
      let ahead: TimedAction | undefined = task;
      ahead && !order.has(ahead);
      ahead = departures.get(key(ahead, ahead.to))
    ) {
      if (ahead === train[0]) {
        throw new InputError(
          `a ring of agents rotates at timestep ${task.action.start}, which only the classic rules allow. Plan with --rules exclusive`,
        );
      }
      train.push(ahead);
    }
    for (const member of train.reverse()) order.add(member);
  }
  return [...order];
}

function withWaits(tasks: readonly TimedAction[]): Trip {
  return tasks.flatMap(({ action, start, duration }, at): Action[] => {
    const [end, next] = [start + duration, tasks[at + 1]?.start ?? 0];
    return [{ ...action, start, end }, ...(next > end ? [{ type: 'wait', start: end, end: next } as const] : [])];
  });
}
