// A plan that outgrows the heap would end the process without a word, so its size is checked first.
import { getHeapStatistics } from 'node:v8';

/** The best plan, the next one and the validator's notes on it are in memory together. */
const BYTES_PER_ACTION = 400;

export function sizeRefusal(actions: number): string | undefined {
  const most = getHeapStatistics().heap_size_limit / BYTES_PER_ACTION;
  if (actions <= most) return undefined;
  const millions = (count: number): string => `${(count / 1e6).toPrecision(3)} million`;
  const advice = 'Shrink the structure with --scale, or raise the limit with NODE_OPTIONS=--max-old-space-size=MB';
  return `a plan would have about ${millions(actions)} actions, and memory holds ${millions(most)}. ${advice}.`;
}
