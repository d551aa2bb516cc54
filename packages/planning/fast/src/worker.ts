import { parentPort, workerData } from 'node:worker_threads';
import type { Finding } from './messages';
import { pack } from './routing/route';
import { Search, type SearchJob } from './search/search';

const port = parentPort!;

new Search(workerData as SearchJob, {
  onSchedule({ trips, makespan, cost }) {
    const routes = pack(trips.map(({ route }) => route));
    port.postMessage({ type: 'plan', score: { makespan, cost }, routes } satisfies Finding, [routes.buffer]);
  },
  onObstacle: (column) => port.postMessage({ type: 'obstacle', column } satisfies Finding),
}).run();
