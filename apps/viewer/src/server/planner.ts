// Runs the planner for the editor. A search uses every core, so only one runs at a time.
import { randomUUID } from 'node:crypto';
import { checkInstance, InputError, withRoomForRamps } from '@mound/model/core';
import { ENGINE_NAMES, marginNeeded, plan, type EngineName, type Progress } from '@mound/planning/portfolio';
import { packPlan } from '@mound/viewing/playback';
import type { PlanJobEvent, PlanRequest } from '../contract';
import { HttpError, type Exchange } from './exchange';

const PROGRESS_MS = 200;

const isEngineName = (value: unknown): value is EngineName => ENGINE_NAMES.some((name) => name === value);

interface Job {
  readonly id: string;
  readonly page: string | undefined;
  readonly stop: AbortController;
  readonly disconnected: AbortSignal;
}

export class PlanningService {
  private job: Job | undefined;

  /** Streams progress and then the plan. The search is cancelled if the page disconnects. */
  async plan(exchange: Exchange): Promise<void> {
    // Only these fields reach the planner, some of whose options run a command.
    const { instance: asked, engine, timeLimit, margin, page } = await exchange.fields<PlanRequest>();
    checkInstance(asked);
    if (engine !== undefined && !isEngineName(engine)) {
      throw new InputError(`the engine must be one of ${ENGINE_NAMES.join(', ')}`);
    }
    if (!Number.isFinite(timeLimit)) throw new InputError('the time limit must be a number');
    // A page that cancels one search and starts the next may be heard in the other order.
    if (page !== undefined && page === this.job?.page) this.job.stop.abort();
    else if (this.job && !this.job.disconnected.aborted) {
      throw new HttpError(409, 'another page is planning: stop that first');
    }
    const { instance, rings } =
      margin === 'auto' ? withRoomForRamps({ instance: asked }, marginNeeded) : { instance: asked, rings: 0 };
    const job = (this.job = { id: randomUUID(), page, stop: new AbortController(), disconnected: exchange.signal });
    const send = (message: PlanJobEvent): void => void exchange.line(message);
    send({ type: 'started', job: job.id, margin: rings });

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
        engine,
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
