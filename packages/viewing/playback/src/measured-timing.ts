import { ActionKind, type Track } from './plan-index';
import type { Timing } from './timing';

/** When one agent's actions really happened, in seconds from the first release. Counts never go down. */
export class MeasuredTiming implements Timing {
  readonly start: Float64Array;
  readonly end: Float64Array;
  begun = 0;
  completed = 0;
  /** For each action index, how many earlier actions are not waits. */
  readonly nonWaitsBefore: Uint32Array;

  constructor(readonly track: Track) {
    this.start = new Float64Array(track.begun);
    this.end = new Float64Array(track.begun).fill(Infinity);
    this.nonWaitsBefore = new Uint32Array(track.begun + 1);
    track.kind.forEach(
      (kind, index) =>
        (this.nonWaitsBefore[index + 1] = this.nonWaitsBefore[index]! + Number(kind !== ActionKind.wait)),
    );
  }

  release(count: number, seconds: number): void {
    while (this.begun < Math.min(count, this.track.begun)) this.start[this.begun++] = seconds;
  }

  confirm(count: number, seconds: number): void {
    this.release(count, seconds);
    while (this.completed < Math.min(count, this.begun)) this.end[this.completed++] = seconds;
  }
}
