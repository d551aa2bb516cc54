import { barrierAt, skipWaits, stageOf, type Rules } from '@mound/mission/protocol';
import type { Queues, Schedule } from './schedule';

/**
 * Barrier t goes out once every action that ends by t is confirmed. There is one only where an action starts, and a
 * long action runs on through those before its end. Under classic rules every phase waits for all that came before.
 */
export function barriers(queues: Queues, rules: Rules): Schedule {
  return ({ confirmed, released }) => {
    let stage = Infinity;
    let release: number[] = [];
    queues.forEach((queue, agent) => {
      const action = queue[skipWaits(queue, released[agent]!)];
      const begins = action ? stageOf(action, rules) : Infinity;
      if (begins < stage) [stage, release] = [begins, []];
      if (action && begins === stage) release.push(agent);
    });
    const deadline = rules === 'CLASSIC' ? Infinity : barrierAt(stage).timestep;
    const waitingFor: number[] = [];
    queues.forEach((queue, agent) => {
      const index = confirmed[agent]!;
      if (released[agent]! > index && queue[index]!.end <= deadline) waitingFor.push(agent);
    });
    return waitingFor.length > 0 ? { release: [], waitingFor } : { release, stage, waitingFor };
  };
}
