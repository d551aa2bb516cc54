// The release policy of `--sync barriers`: all agents advance through the plan's timesteps together.
import { barrierAt, skipWaits, barrierIndexOf, type Rules } from '@mound/mission/protocol';
import type { ActionCounts, Queues, ReleaseDecision, ReleasePolicy } from './release-policy';

/**
 * Barrier t goes out once every action that ends by t is confirmed. There is one only where an action starts, and a
 * long action runs on through those before its end. Under classic rules every phase waits for all that came before.
 */
export function barriers(queues: Queues, rules: Rules): ReleasePolicy {
  const decide = ({ confirmed, released }: ActionCounts): ReleaseDecision => {
    let barrierIndex = Infinity;
    let release: number[] = [];
    queues.forEach((queue, agent) => {
      const action = queue[skipWaits(queue, released[agent]!)];
      const begins = action ? barrierIndexOf(action, rules) : Infinity;
      if (begins < barrierIndex) [barrierIndex, release] = [begins, []];
      if (action && begins === barrierIndex) release.push(agent);
    });
    const deadline = rules === 'CLASSIC' ? Infinity : barrierAt(barrierIndex).timestep;
    const waitingFor: number[] = [];
    queues.forEach((queue, agent) => {
      const index = confirmed[agent]!;
      if (released[agent]! > index && queue[index]!.end <= deadline) waitingFor.push(agent);
    });
    return waitingFor.length > 0 ? { release: [], waitingFor } : { release, barrierIndex, waitingFor };
  };
  const infer: ReleasePolicy['infer'] = (witness, counts) => {
    const own = queues[witness.agent]![witness.index];
    const latest = Math.max(witness.barrierIndex, own ? barrierIndexOf(own, rules) : -1);
    if (latest < 0) return undefined;
    queues.forEach((queue, agent) => {
      for (const [index, action] of queue.entries()) {
        if (action.kind === 'WAIT') continue;
        const begins = barrierIndexOf(action, rules);
        if (begins > latest) break;
        counts.release(agent, index);
        if (rules === 'CLASSIC' ? begins < latest : action.end <= barrierAt(latest).timestep)
          counts.confirm(agent, index);
      }
    });
    return latest;
  };
  return Object.assign(decide, { infer });
}
