// Long lists travel in runs, each far below NATS's limit of 1 MB.

const BYTES_PER_RUN = 200_000;

/** Splits a list into runs. `bytesOf` estimates the size of an item from above. */
export function* runsOf<T>(list: readonly T[], bytesOf: (item: T) => number): Generator<{ first: number; run: T[] }> {
  for (let first = 0, next = 0; first < list.length; first = next) {
    for (let bytes = 0; next < list.length && bytes < BYTES_PER_RUN; next++) bytes += bytesOf(list[next]!);
    yield { first, run: list.slice(first, next) };
  }
}

/** Adds a run if it is the next one. So a copy changes nothing, and a gap shows as a list that ends too soon. */
export function appendRun<T>(list: T[], first: number, run: readonly T[]): boolean {
  if (first !== list.length) return false;
  for (const item of run) list.push(item);
  return true;
}
