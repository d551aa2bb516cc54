// Long lists travel in runs, each well below the server's limit on a message.

/** Far below NATS's default limit of 1 MB. */
export const BYTES_PER_RUN = 200_000;

/** Splits a list into runs of up to `most` bytes, or of one item. `bytesOf` estimates an item's size from above. */
export function* runsOf<T>(
  list: readonly T[],
  most: number,
  bytesOf: (item: T) => number,
): Generator<{ first: number; run: T[] }> {
  const limit = Math.min(most, BYTES_PER_RUN);
  for (let first = 0, next = 0; first < list.length; first = next) {
    let bytes = bytesOf(list[next++]!);
    while (next < list.length && (bytes += bytesOf(list[next]!)) <= limit) next++;
    yield { first, run: list.slice(first, next) };
  }
}

/** Adds a run if it is the next one. So a copy changes nothing, and a gap shows as a list that ends too soon. */
export function appendRun<T>(list: T[], first: number, run: readonly T[]): boolean {
  if (first !== list.length) return false;
  for (const item of run) list.push(item);
  return true;
}
