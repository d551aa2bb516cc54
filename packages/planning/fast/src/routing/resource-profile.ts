import { FOREVER } from './reservation-table';

/**
 * The number of busy agents as a step function of time, which enforces the agent limit as a cumulative resource. Its
 * size grows with the number of trips, not with the makespan.
 */
export class ResourceProfile {
  /** From this time on an agent is always free. */
  freeFrom = 0;
  private times = [0];
  private busy = [0];

  constructor(private readonly agents: number) {}

  clear(): void {
    this.freeFrom = 0;
    this.times = [0];
    this.busy = [0];
  }

  /** An agent that was busy until `former` is now busy until `end`, which may be earlier. */
  moveEnd(former: number, end: number): void {
    if (former === end) return;
    const first = this.split(Math.min(former, end));
    const last = this.split(Math.max(former, end));
    const change = Math.sign(end - former);
    for (let step = first; step < last; step++) {
      if ((this.busy[step]! += change) >= this.agents) this.freeFrom = Math.max(this.freeFrom, this.times[step + 1]!);
    }
  }

  /** The first time from `time` on at which all agents are busy. */
  fullAfter(time: number): number {
    const { times, busy, agents } = this;
    if (time >= this.freeFrom) return FOREVER;
    for (let step = this.stepAt(time); step < times.length; step++) {
      if (busy[step]! >= agents) return Math.max(time, times[step]!);
    }
    return FOREVER;
  }

  /** The first time from `time` on at which an agent is free. */
  freeAfter(time: number): number {
    let step = this.stepAt(time);
    while (this.busy[step]! >= this.agents) step++;
    return Math.max(time, this.times[step]!);
  }

  private stepAt(time: number): number {
    let low = 0;
    for (let high = this.times.length; high - low > 1;) {
      const middle = (low + high) >> 1;
      if (this.times[middle]! <= time) low = middle;
      else high = middle;
    }
    return low;
  }

  private split(time: number): number {
    const { times, busy } = this;
    const step = this.stepAt(time);
    if (times[step] === time) return step;
    for (let index = times.length; index > step; index--) {
      times[index] = times[index - 1]!;
      busy[index] = busy[index - 1]!;
    }
    times[step + 1] = time;
    return step + 1;
  }
}
