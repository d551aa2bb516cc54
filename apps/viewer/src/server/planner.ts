// Runs the planner for the editor. A search uses every core, so only one runs at a time.
import { randomUUID } from 'node:crypto';
import { checkInstance, InputError } from '@mound/model/core';
import { plan, type EngineName, type Progress } from '@mound/planning/portfolio';
import { packPlan } from '@mound/viewing/playback';
import type { PlanJobEvent, PlanRequest } from '../contract';
import { HttpError, type Exchange } from './exchange';

const PROGRESS_MS = 200;

export class PlanningService {
  private job: { readonly id: string; readonly stop: AbortController; readonly disconnected: AbortSignal } | undefined;

  /** Streams progress and then the plan. The search is cancelled if the page disconnects. */
  async plan(exchange: Exchange): Promise<void> {
    const { instance, engine, timeLimit } = await exchange.fields<PlanRequest>();
    checkInstance(instance);
    if (!Number.isFinite(timeLimit)) throw new InputError('the time limit must be a number');
    if (this.job && !this.job.disconnected.aborted)
      throw new HttpError(409, 'another page is planning: stop that first');
    const job = (this.job = { id: randomUUID(), stop: new AbortController(), disconnected: exchange.signal });
    const send = (message: PlanJobEvent): void => void exchange.line(message);
    send({ type: 'started', job: job.id });

    const started = performance.now();
    let latest: Progress | undefined;
    const report = (): void => {
      if (!latest) return;
      const { activity, best, lowerBounds } = latest;
      send({ type: 'planning', seconds: (performance.now() - started) / 1000, activity, best, lowerBounds });
    };
    const ticker = setInterval(report, PROGRESS_MS);
    try {
      const found = await plan(instance, {
        engine: engine as EngineName,
        timeLimit,
        signal: AbortSignal.any([job.stop.signal, job.disconnected]),
        onProgress: (progress) => (latest = progress),
      });
      report();
      send({ type: 'plan', plan: packPlan(found) });
      exchange.end();
    } finally {
      clearInterval(ticker);
      if (this.job === job) this.job = undefined;
    }
  }

  /** Ends a search with its best plan so far. */
  stop(id: string): void {
    if (this.job?.id === id) this.job.stop.abort();
  }
}
