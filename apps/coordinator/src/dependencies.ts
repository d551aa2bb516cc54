// The action dependency graph of Hönig, Kiesel, Tinka, Durham and Ayanian, "Persistent and Robust Execution of MAPF
// Schedules in Warehouses" (2019), over columns: each column sees its actions in the plan's order.
//
// Under classic rules an agent may move onto a column while another, its leader, moves off it. Waiting for the leader
// to arrive would deadlock a ring. So a follower sets off with its leader or after it, as at a barrier, and its next
// action waits until the leader has arrived.
import { barrierIndexOf, type Rules } from '@mound/mission/protocol';
import type { ActionCounts, Queues, ReleasePolicy } from './release-policy';

interface ActionNode {
  readonly agent: number;
  readonly index: number;
  readonly barrierIndex: number;
  /** The column on which it starts, and the one that it enters, moves to or works on. */
  readonly from: number;
  readonly to: number;
  /** The last action on `to`, which must be confirmed. */
  after?: ActionNode;
  /** The move off `to` at the same barrier index, which must be released. */
  leader?: ActionNode;
  /** The leader of the agent's previous action, which must be confirmed. */
  formerLeader?: ActionNode;
}

export function dependencies(queues: Queues, rules: Rules, width: number): ReleasePolicy {
  const graph = buildGraph(queues, rules, width);
  return (counts) => {
    const { confirmed, released } = counts;
    const memo = new Map<ActionNode, boolean>();
    const release = graph.flatMap((nodes, agent) => {
      const node = nodes[confirmed[agent]!];
      return node && released[agent] === node.index && mayBegin(node, counts, memo) ? [agent] : [];
    });
    return { release, waitingFor: graph.flatMap((_, agent) => (released[agent]! > confirmed[agent]! ? [agent] : [])) };
  };
}

/**
 * Whether an action may be released. A chain or cycle of followers is decided together: every member must be ready, up
 * to a leader that is already released or all the way round the cycle.
 */
function mayBegin(first: ActionNode, { confirmed, released }: ActionCounts, memo: Map<ActionNode, boolean>): boolean {
  const isConfirmed = (node: ActionNode | undefined): boolean => !node || confirmed[node.agent]! > node.index;
  const convoy: ActionNode[] = [];
  let ready = true;
  for (
    let node: ActionNode | undefined = first;
    ready && node && released[node.agent]! <= node.index;
    node = node.leader
  ) {
    if (memo.has(node)) {
      ready = memo.get(node)!;
      break;
    }
    convoy.push(node);
    ready = confirmed[node.agent] === node.index && isConfirmed(node.after) && isConfirmed(node.formerLeader);
    memo.set(node, ready);
  }
  for (const node of convoy) memo.set(node, ready);
  return ready;
}

/** `graph[agent][index]`, with holes for waits. */
function buildGraph(queues: Queues, rules: Rules, width: number): (ActionNode | undefined)[][] {
  const byBarrier = new Map<number, ActionNode[]>();
  const graph = queues.map((queue, agent) => {
    let column = 0;
    return queue.map((action, index) => {
      if (action.kind === 'WAIT') return undefined;
      const to = action.kind === 'LEAVE' ? column : action.y * width + action.x;
      const node = {
        agent,
        index,
        barrierIndex: barrierIndexOf(action, rules),
        from: action.kind === 'ENTER' ? to : column,
        to,
      };
      if (action.kind === 'ENTER' || action.kind === 'MOVE') column = to;
      if (!byBarrier.get(node.barrierIndex)?.push(node)) byBarrier.set(node.barrierIndex, [node]);
      return node;
    });
  });

  const lastOn = new Map<number, ActionNode>();
  const lastOf: (ActionNode | undefined)[] = [];
  for (const [, nodes] of [...byBarrier].sort(([a], [b]) => a - b)) {
    for (const node of nodes) if (node.from !== node.to) lastOn.set(node.from, node);
    for (const node of nodes) {
      const last = lastOn.get(node.to);
      if (last?.barrierIndex === node.barrierIndex) node.leader = last;
      else node.after = last;
      node.formerLeader = lastOf[node.agent]?.leader;
      lastOf[node.agent] = node;
    }
    for (const node of nodes) lastOn.set(node.to, node);
  }
  return graph;
}
