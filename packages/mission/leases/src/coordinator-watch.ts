// Ends a role's wait for a coordinator that is gone, or that cannot write its journal.
import type { Mission } from '@mound/mission/bus';
import { MoundError } from '@mound/model/core';
import type { Lease } from '@mound/mission/protocol';

/** A longer gap between two claims means that this process was suspended, which is not the coordinator's fault. */
export const LONGEST_GAP_SECONDS = 10;
/** How long a spare needs to take over, once the coordinator's lease has lapsed. */
const TAKEOVER_SECONDS = 2;
const MENTION_AFTER_SECONDS = 2;

export class CoordinatorWatch {
  private lastAt = performance.now();
  private seconds = 0;
  private leaseSeconds = 0;
  private obstacle: string | undefined;
  private said: string | undefined;

  constructor(
    private readonly mission: Mission,
    private readonly log: (text: string) => void,
  ) {}

  /** Call it with the outcome of each claim. Throws once patience is at an end. */
  record(answer: Lease | undefined): void {
    const { id, bus } = this.mission;
    const gap = (performance.now() - this.lastAt) / 1000;
    this.lastAt = performance.now();
    if (answer) [this.leaseSeconds, this.obstacle] = [answer.seconds, answer.obstacle];
    // The bus has its own patience for a server that is away.
    if (!bus.connected || (answer && !answer.obstacle)) return this.reset();
    this.seconds += Math.min(gap, Math.max(LONGEST_GAP_SECONDS, this.leaseSeconds));
    const limit = Math.max(bus.patienceSeconds, this.leaseSeconds + TAKEOVER_SECONDS);
    const cause = this.obstacle ?? 'no coordinator answers';
    if (this.seconds > limit) throw new MoundError(`mission ${id} has stood still for ${limit} s: ${cause}`);
    if (this.seconds < MENTION_AFTER_SECONDS || cause === this.said) return;
    this.said = cause;
    this.log(`${cause}; waiting for up to ${limit} s`);
  }

  reset(): void {
    [this.lastAt, this.seconds, this.said] = [performance.now(), 0, undefined];
  }
}
