// The release policy of `--sync barriers`: all agents advance through the plan's timesteps together.
import { barrierAt, skipWaits, barrierIndexOf, type Rules } from '@mound/mission/protocol';
import type { Queues, ReleasePolicy } from './release-policy';

/**
 * Barrier t goes out once every action that ends by t is confirmed. There is one only where an action starts, and a
 * long action runs on through those before its end. Under classic rules every phase waits for all that came before.
 */
export function barriers(queues: Queues, rules: Rules): ReleasePolicy {
  return ({ confirmed, released }) => {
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
}
