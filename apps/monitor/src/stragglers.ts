import type { Snapshot } from '@mound/viewing/playback';

/** Tells of each late action once. */
export class Stragglers {
  /** For each agent, the index of the last action for which it was late. */
  private readonly late = new Map<number, number>();

  /** The agents that have become late since the last call. */
  newIn({ agents }: Snapshot): number[] {
    return agents.flatMap(({ state, index }, agent) => {
      if (state !== 'late' || this.late.get(agent) === index) return [];
      this.late.set(agent, index);
      return [agent];
    });
  }
}
