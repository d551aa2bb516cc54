// The release policy of `--sync dependencies`: an action waits only for those before it in the dependency graph.
//
// Under classic rules an agent may move onto a column while another, its leader, moves off it. Waiting for the leader
// to arrive would deadlock a ring. So a follower sets off with its leader or after it, as at a barrier, and its next
// action waits until the leader has arrived.
import type { ValidatedPlan } from '@mound/mission/protocol';
import { dependencyGraph, type ActionNode } from './dependency-graph';
import type { ActionCounts, ReleaseDecision, ReleasePolicy } from './release-policy';

export function dependencies(validated: ValidatedPlan): ReleasePolicy {
  const graph = dependencyGraph(validated);
  const decide = (counts: ActionCounts): ReleaseDecision => {
    const { confirmed, released } = counts;
    const memo = new Map<ActionNode, boolean>();
    const release = graph.flatMap((nodes, agent) => {
      const node = nodes[confirmed[agent]!];
      return node && released[agent] === node.index && mayBegin(node, counts, memo) ? [agent] : [];
    });
    return { release, waitingFor: graph.flatMap((_, agent) => (released[agent]! > confirmed[agent]! ? [agent] : [])) };
  };
  const infer: ReleasePolicy['infer'] = ({ agent, index }, counts) => {
    const seen = new Set([graph[agent]![index]]);
    for (const node of seen) {
      if (!node) continue;
      counts.release(node.agent, node.index);
      seen.add(node.leader);
      for (const earlier of [node.previous, node.previous?.leader, ...node.after]) {
        if (earlier) counts.confirm(earlier.agent, earlier.index);
        seen.add(earlier);
      }
    }
    return undefined;
  };
  return Object.assign(decide, { infer });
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
    ready = confirmed[node.agent] === node.index && node.after.every(isConfirmed) && isConfirmed(node.previous?.leader);
    memo.set(node, ready);
  }
  for (const node of convoy) memo.set(node, ready);
  return ready;
}
