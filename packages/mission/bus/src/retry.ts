// Interruptible sleeps.
import { setTimeout } from 'node:timers/promises';

/** Sleeps, and wakes early without an error if the signal fires. */
export async function sleep(milliseconds: number, signal?: AbortSignal): Promise<void> {
  await setTimeout(milliseconds, undefined, { signal }).catch(() => undefined);
}

/** A sleep that can be cut short. A ring that comes between two sleeps cuts the next one. */
export class Alarm {
  private rung = false;
  private wake: (() => void) | undefined;

  readonly ring = (): void => {
    this.rung = true;
    this.wake?.();
  };

  /** Without a time, it sleeps until the ring. */
  async sleep(milliseconds?: number, signal?: AbortSignal): Promise<void> {
    if (!this.rung && !signal?.aborted) {
      const timer = milliseconds === undefined ? undefined : globalThis.setTimeout(this.ring, milliseconds);
      signal?.addEventListener('abort', this.ring);
      await new Promise<void>((resolve) => (this.wake = resolve));
      signal?.removeEventListener('abort', this.ring);
      clearTimeout(timer);
    }
    this.rung = false;
  }
}
