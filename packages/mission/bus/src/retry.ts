// Interruptible sleeps, and the classification of NATS errors for retries.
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

/** JetStream's own error codes. */
export const API_ERRORS = { streamExists: 10058, noStream: 10059, wrongSequence: 10071, sequencePending: 10164 };

export const codeOf = (error: unknown): unknown => (error as { code?: unknown } | undefined)?.code;

/** For `catch`, where a missing stream is an answer. */
export function unlessNoStream(error: unknown): undefined {
  if (codeOf(error) !== API_ERRORS.noStream) throw error;
}

/** Whether waiting may cure an error, as when a server restarts or a cluster elects a leader. */
export function isTransient(error: unknown): boolean {
  const { name, status, cause } = error as { name?: string; status?: number; cause?: { name?: string } };
  if (cause?.name === 'PermissionViolationError') return false;
  const passing = ['TimeoutError', 'RequestError', 'NoResponders', 'NoRespondersError', 'JetStreamNotEnabled'];
  return passing.includes(name ?? '') || codeOf(error) === 10008 || (status === 503 && codeOf(error) !== 10077);
}
