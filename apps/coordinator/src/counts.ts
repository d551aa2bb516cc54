// Raises the counts of a journal that has rolled back, to what an agent knows and all that follows from it.
import { skipWaits } from '@mound/mission/protocol';
import type { Queues, RaisableCounts } from './release-policy';

export class Counts implements RaisableCounts {
  /** Changes the two lists in place. */
  constructor(
    private readonly queues: Queues,
    private readonly confirmed: number[],
    private readonly released: number[],
  ) {}

  /** Whether the agent's first `count` actions are all released, waits aside. */
  covers(agent: number, count: number): boolean {
    return skipWaits(this.queues[agent]!, this.released[agent]!) >= count;
  }

  release(agent: number, index: number): void {
    if (this.released[agent]! > index) return;
    this.confirmed[agent] = index;
    this.released[agent] = index + 1;
  }

  confirm(agent: number, index: number): void {
    if (this.confirmed[agent]! > index) return;
    this.confirmed[agent] = this.released[agent] = skipWaits(this.queues[agent]!, index + 1);
  }
}
