// Ends a role's wait for a mission's first coordinator. A crew builds one mission at a time, so the wait goes on for as
// long as the crew's coordinator is heard at work on another.
import type { Mission, MissionSummary } from '@mound/mission/bus';
import { MoundError } from '@mound/model/core';
import { LONGEST_GAP_SECONDS } from './coordinator-watch';

/** Roles start in any order, so one gets this long to come, however short the patience. */
const LEAST_SECONDS = 60;

export class QueueWatch {
  private lastAt: number | undefined;
  private seconds = 0;
  private stopListening: (() => void) | undefined;

  constructor(
    private readonly mission: Mission,
    private readonly log: (text: string) => void,
  ) {}

  /** Call it with each look at the mission. Throws once patience is at an end. */
  record(summary: MissionSummary | undefined): void {
    if (summary?.state !== 'QUEUED') return this.stop();
    const { id, bus } = this.mission;
    const limit = Math.max(bus.patienceSeconds, LEAST_SECONDS);
    const now = performance.now();
    if (this.lastAt === undefined) this.log(`waiting for a coordinator for mission ${id}, for up to ${limit} s`);
    this.seconds += Math.min((now - (this.lastAt ?? now)) / 1000, LONGEST_GAP_SECONDS);
    this.lastAt = now;
    if (this.seconds > limit) {
      throw new MoundError(`no coordinator has come for mission ${id} in ${limit} s: start one, or raise --patience`);
    }
    // Not before it matters, since a user may lack the right to hear other missions.
    if (this.seconds < limit / 2) return;
    this.stopListening ??= bus.listen('*', 'pulse', ({ crew }) => void (crew === summary.crew && (this.seconds = 0)));
  }

  stop(): void {
    this.stopListening?.();
    [this.lastAt, this.seconds, this.stopListening] = [undefined, 0, undefined];
  }
}
