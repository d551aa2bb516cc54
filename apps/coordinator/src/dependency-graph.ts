// The action dependency graph of Hönig, Kiesel, Tinka, Durham and Ayanian, "Persistent and Robust Execution of MAPF
// Schedules in Warehouses" (2019), over cells. The actions that hold a cell keep the plan's order. Those that only rely
// on what a cell contains stay between the same two changes of it, in any order among themselves.
import { cellKey, occupancyOf, structureOf } from '@mound/model/core';
import type { AnyInstance, Cell, Extent, Step } from '@mound/model/core';
import { barrierIndexOf, type Rules, type ValidatedPlan } from '@mound/mission/protocol';
import { ChangeLog } from './change-log';

export interface ActionNode {
  readonly agent: number;
  readonly index: number;
  readonly step: Step;
  readonly barrierIndex: number;
  /** Its place when all actions are sorted by barrier. */
  rank: number;
  /** The agent's previous action, waits aside. */
  readonly previous: ActionNode | undefined;
  /** Actions of other agents that must be confirmed first. */
  after: ActionNode[];
  /** The move at the same barrier that vacates the cell which this one enters. */
  leader: ActionNode | undefined;
}

/** `graph[agent][index]`, with holes for waits. It has no cycle but those of leaders. */
export function dependencyGraph({ plan, steps, instructions }: ValidatedPlan): (ActionNode | undefined)[][] {
  const { instance } = plan;
  const rules = instance.rules.toUpperCase() as Rules;
  const graph = steps.map((queue, agent): (ActionNode | undefined)[] => {
    let previous: ActionNode | undefined;
    return queue.map((step, index) => {
      if (step.type === 'wait') return undefined;
      const barrierIndex = barrierIndexOf(instructions[agent]![index]!, rules);
      return (previous = { agent, index, step, barrierIndex, rank: 0, previous, after: [], leader: undefined });
    });
  });
  // A block is placed far sooner than a bot walks, so where the two must take turns, the block comes first.
  const moves = ({ step }: ActionNode): number => Number(step.type === 'move' || step.from.z !== step.to.z);
  const nodes = graph.flat().filter((node) => node !== undefined);
  nodes.sort((a, b) => a.barrierIndex - b.barrierIndex || moves(a) - moves(b));
  nodes.forEach((node, rank) => (node.rank = rank));

  const structure = structureOf(instance);
  const log = new ChangeLog<ActionNode>(structure);
  orderHolders(instance, structure, nodes, log);
  for (const node of nodes) orderAroundChanges(instance, structure, node, log);
  breakCycles(nodes);
  for (const node of nodes) node.after = latestOfEachAgent(node.after);
  return graph;
}

function order(first: ActionNode | undefined, then: ActionNode | undefined): void {
  if (first && then && first.agent !== then.agent && then.after.at(-1) !== first) then.after.push(first);
}

/** Orders the actions that hold the same cell, and logs their changes. */
function orderHolders(
  instance: AnyInstance,
  extent: Extent,
  nodes: readonly ActionNode[],
  log: ChangeLog<ActionNode>,
): void {
  const holders = new Map<number, ActionNode>();
  for (let first = 0, next = 0; first < nodes.length; first = next) {
    while (nodes[next]?.barrierIndex === nodes[first]!.barrierIndex) next++;
    const together = nodes.slice(first, next).map((node) => ({ node, ...occupancyOf(instance, node.step) }));
    for (const { node, vacates = [] } of together) for (const cell of vacates) holders.set(cellKey(extent, cell), node);
    for (const { node, holds, changes = [] } of together) {
      for (const cell of holds) {
        const key = cellKey(extent, cell);
        const last = holders.get(key);
        if (last !== node && last?.barrierIndex === node.barrierIndex) node.leader = last;
        else order(last, node);
        holders.set(key, node);
      }
      for (const cell of changes) log.add(cell, node);
    }
  }
}

function orderAroundChanges(instance: AnyInstance, extent: Extent, node: ActionNode, log: ChangeLog<ActionNode>): void {
  const { step } = node;
  const { leansOn = [], sight } = occupancyOf(instance, step);
  const ranksBefore = ({ rank }: ActionNode): boolean => rank < node.rank;
  for (const cell of [...leansOn, ...clearanceOf(step, extent)]) {
    const [before, after] = log.around(cell, ranksBefore);
    order(before, node);
    order(node, after);
  }
  for (const cell of sight ? log.lineOfSight(...sight, step) : []) {
    const [emptied, filled] = log.around(cell, (change) => change.step.end <= step.start);
    order(emptied, node);
    // The plan may begin to fill the cell before the arm passes, since a block shows only at the end of its action. Such
    // an edge runs against the ranks and may have to go, so the change after it is ordered too.
    order(node, filled);
    if (filled && ranksBefore(filled)) order(node, log.around(cell, ranksBefore)[1]);
  }
}

/**
 * Cells that the rules leave free, but that a real bot may brush: above its head in a jump, which rises 1.25, and just
 * beyond the end of a move. The game places no block in a cell that a body touches.
 */
function clearanceOf({ from, to }: Step, { width, depth }: Extent): Cell[] {
  const cells = to.z > from.z ? [from, to].map(({ x, y }) => ({ x, y, z: to.z + 2 })) : [];
  const [x, y] = [2 * to.x - from.x, 2 * to.y - from.y];
  if ((x !== to.x || y !== to.y) && x >= 0 && y >= 0 && x < width && y < depth) {
    for (let z = to.z; z <= Math.max(from.z, to.z) + 1; z++) cells.push({ x, y, z });
  }
  return cells;
}

/**
 * Deliveries that overlap in the plan may each reach through the cell of the next, all the way round, so that no order
 * keeps every line of sight. This depth-first search removes one edge that runs against the ranks from each cycle.
 */
function breakCycles(nodes: readonly ActionNode[]): void {
  const [OPEN, DONE] = [1, 2];
  const states = new Uint8Array(nodes.length);
  /** For each node, how many of `after` are done. */
  const cursors = new Uint32Array(nodes.length);
  const awaitedBy = ({ rank, after, previous }: ActionNode): ActionNode | undefined => {
    while (cursors[rank]! < after.length && states[after[cursors[rank]!]!.rank] === DONE) cursors[rank]!++;
    return after[cursors[rank]!] ?? (previous && states[previous.rank] !== DONE ? previous : undefined);
  };
  for (const root of nodes) {
    for (const path = [root]; path.length > 0;) {
      const node = path.at(-1)!;
      states[node.rank] = OPEN;
      let awaited = awaitedBy(node);
      if (!awaited) states[path.pop()!.rank] = DONE;
      else if (states[awaited.rank] !== OPEN) path.push(awaited);
      else {
        while (awaited.rank < path.at(-1)!.rank) states[(awaited = path.pop()!).rank] = 0;
        const { rank, after } = path.at(-1)!;
        after.splice(cursors[rank]!, 1);
      }
    }
  }
}

/** An agent's later action implies its earlier ones, so a release looks at one action of each agent at most. */
function latestOfEachAgent(nodes: ActionNode[]): ActionNode[] {
  if (nodes.length < 2) return nodes;
  return [...new Map(nodes.sort((a, b) => a.index - b.index).map((node) => [node.agent, node])).values()];
}
