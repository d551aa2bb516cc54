// The entry point of a search thread. It posts each improved plan to engine.ts.
import { parentPort, workerData } from 'node:worker_threads';
import type { VoxelInstance } from '@mound/model/core';
import type { SearchJob, SearchMessage } from '@mound/planning/engine';
import { pack } from './packing';
import { search } from './search/search';

const post = (message: SearchMessage<Float64Array>, transfer?: ArrayBuffer[]): void =>
  parentPort!.postMessage(message, transfer);

search(workerData as SearchJob<VoxelInstance>, {
  onPlan(score, trips) {
    const packed = pack(trips);
    post({ type: 'plan', score, packed }, [packed.buffer]);
  },
  onObstacle: (obstacle) => post({ type: 'obstacle', obstacle }),
});
