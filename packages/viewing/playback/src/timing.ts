// Maps a time to an agent's position in its list of actions: 3.5 is halfway through the fourth action.

/** When an agent's actions happen, as planned or as measured. */
export interface Timing {
  readonly start: Float64Array;
  /** `Infinity` for an action that is not over. */
  readonly end: Float64Array;
  /** How many actions have a start. */
  readonly begun: number;
}

/** An action that is stuck must not look done. */
const MAX_UNFINISHED_FRACTION = 0.8;

/** Binary search: how many indices below `length` pass a test that holds for a prefix of them. */
export function countWhile(length: number, passes: (index: number) => boolean): number {
  let [low, high] = [0, length];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (passes(middle)) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** An unfinished action is assumed to end `now`, so that playback which lags `now` does not jump when it ends. */
export function positionAt({ start, end, begun }: Timing, time: number, now = Infinity): number {
  const index = countWhile(begun, (each) => start[each]! <= time) - 1;
  if (index < 0 || time >= end[index]!) return index + 1;
  const elapsed = time - start[index]!;
  if (end[index] !== Infinity) return index + elapsed / (end[index]! - start[index]!);
  return elapsed === 0
    ? index
    : index + Math.min(elapsed / Math.max(elapsed, now - start[index]!), MAX_UNFINISHED_FRACTION);
}
