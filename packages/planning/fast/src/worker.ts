// The entry point of a search thread. It posts each improved plan to engine.ts.
import { parentPort, workerData } from 'node:worker_threads';
import { gridSize, type Instance } from '@mound/model/core';
import type { SearchJob, SearchMessage } from '@mound/planning/engine';
import { pack } from './routing/route';
import { FastSearch } from './search/search';

const job = workerData as SearchJob<Instance>;
const { width } = gridSize(job.problem.instance.heights);
const post = (message: SearchMessage<Int32Array>, transfer?: ArrayBuffer[]): void =>
  parentPort!.postMessage(message, transfer);

new FastSearch(job, {
  onSchedule({ routes, makespan, cost }) {
    const packed = pack(routes);
    post({ type: 'plan', score: { makespan, cost }, packed }, [packed.buffer]);
  },
  onObstacle: (column) => post({ type: 'obstacle', obstacle: { x: column % width, y: Math.floor(column / width) } }),
}).run();
