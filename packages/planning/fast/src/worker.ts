// The entry point of a search thread. It posts each improved plan to engine.ts.
import { parentPort, workerData } from 'node:worker_threads';
import type { FastWorkerMessage } from './messages';
import { pack } from './routing/route';
import { FastSearch, type FastSearchJob } from './search/search';

const port = parentPort!;

new FastSearch(workerData as FastSearchJob, {
  onSchedule({ trips, makespan, cost }) {
    const routes = pack(trips.map(({ route }) => route));
    port.postMessage({ type: 'plan', score: { makespan, cost }, routes } satisfies FastWorkerMessage, [routes.buffer]);
  },
  onObstacle: (column) => port.postMessage({ type: 'obstacle', column } satisfies FastWorkerMessage),
}).run();
