import { Kind, type Track } from './script';
import type { Timing } from './timing';

/** When one agent's actions really happened, in seconds from the first release. Counts never go down. */
export class Stopwatch implements Timing {
  readonly start: Float64Array;
  readonly end: Float64Array;
  begun = 0;
  over = 0;
  /** For each position, how many actions before it are no waits. */
  readonly tally: Uint32Array;

  constructor(readonly track: Track) {
    this.start = new Float64Array(track.begun);
    this.end = new Float64Array(track.begun).fill(Infinity);
    this.tally = new Uint32Array(track.begun + 1);
    track.kind.forEach((kind, index) => (this.tally[index + 1] = this.tally[index]! + Number(kind !== Kind.wait)));
  }

  release(count: number, seconds: number): void {
    while (this.begun < Math.min(count, this.track.begun)) this.start[this.begun++] = seconds;
  }

  confirm(count: number, seconds: number): void {
    this.release(count, seconds);
    while (this.over < Math.min(count, this.begun)) this.end[this.over++] = seconds;
  }
}
