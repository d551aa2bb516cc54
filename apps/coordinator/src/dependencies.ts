// The action dependency graph of Hönig, Kiesel, Tinka, Durham and Ayanian, "Persistent and Robust Execution of MAPF
// Schedules in Warehouses" (2019), over columns: each column sees its actions in the plan's order.
//
// Under classic rules an agent may move onto a column while another, its leader, moves off it. Waiting for the leader
// to arrive would deadlock a ring. So a follower sets off with its leader or after it, as at a barrier, and its next
// action waits until the leader has arrived.
import { stageOf, type Rules } from '@mound/mission/protocol';
import type { Cursor, Queues, Schedule } from './schedule';

interface Node {
  readonly agent: number;
  readonly index: number;
  readonly stage: number;
  /** The column on which it starts, and the one that it enters, moves to or works on. */
  readonly from: number;
  readonly to: number;
  /** The last action on `to`, which must be confirmed. */
  after?: Node;
  /** The move off `to` in the same stage, which must be released. */
  leader?: Node;
  /** The leader of the agent's previous action, which must be confirmed. */
  formerLeader?: Node;
}

export function dependencies(queues: Queues, rules: Rules, width: number): Schedule {
  const graph = link(queues, rules, width);
  return (cursor) => {
    const { confirmed, released } = cursor;
    const verdicts = new Map<Node, boolean>();
    const release = graph.flatMap((nodes, agent) => {
      const node = nodes[confirmed[agent]!];
      return node && released[agent] === node.index && mayBegin(node, cursor, verdicts) ? [agent] : [];
    });
    return { release, waitingFor: graph.flatMap((_, agent) => (released[agent]! > confirmed[agent]! ? [agent] : [])) };
  };
}

/** A convoy or a ring is decided as one: it goes if all are ready, up to a leader that has gone or round the ring. */
function mayBegin(first: Node, { confirmed, released }: Cursor, verdicts: Map<Node, boolean>): boolean {
  const over = (node: Node | undefined): boolean => !node || confirmed[node.agent]! > node.index;
  const convoy: Node[] = [];
  let verdict = true;
  for (let node: Node | undefined = first; verdict && node && released[node.agent]! <= node.index; node = node.leader) {
    if (verdicts.has(node)) {
      verdict = verdicts.get(node)!;
      break;
    }
    convoy.push(node);
    verdict = confirmed[node.agent] === node.index && over(node.after) && over(node.formerLeader);
    verdicts.set(node, verdict);
  }
  for (const node of convoy) verdicts.set(node, verdict);
  return verdict;
}

/** `graph[agent][index]`, with holes for waits. */
function link(queues: Queues, rules: Rules, width: number): (Node | undefined)[][] {
  const stages = new Map<number, Node[]>();
  const graph = queues.map((queue, agent) => {
    let column = 0;
    return queue.map((action, index) => {
      if (action.kind === 'WAIT') return undefined;
      const to = action.kind === 'LEAVE' ? column : action.y * width + action.x;
      const node = { agent, index, stage: stageOf(action, rules), from: action.kind === 'ENTER' ? to : column, to };
      if (action.kind === 'ENTER' || action.kind === 'MOVE') column = to;
      if (!stages.get(node.stage)?.push(node)) stages.set(node.stage, [node]);
      return node;
    });
  });

  const lastOn = new Map<number, Node>();
  const lastOf: (Node | undefined)[] = [];
  for (const [, nodes] of [...stages].sort(([a], [b]) => a - b)) {
    for (const node of nodes) if (node.from !== node.to) lastOn.set(node.from, node);
    for (const node of nodes) {
      const last = lastOn.get(node.to);
      if (last?.stage === node.stage) node.leader = last;
      else node.after = last;
      node.formerLeader = lastOf[node.agent]?.leader;
      lastOf[node.agent] = node;
    }
    for (const node of nodes) lastOn.set(node.to, node);
  }
  return graph;
}
