// What the two directions of safe-interval path planning share (SIPP; Phillips and Likhachev, "SIPP: Safe interval path
// planning for dynamic environments", ICRA 2011). Both are weighted A* over labels: search nodes that stand for a column,
// one of its safe intervals and the times at which an agent is there.
import { doubled, MinHeap, mix } from '@mound/planning/engine';
import type { FlatInstance } from '../flat-instance';
import type { ReservationTable } from './reservation-table';
import type { SearchContext } from './search-context';

/** As in weighted A*. A little above 1, so that a search follows one of many equally short paths and not all. */
export const HEURISTIC_WEIGHT = 1.02;

// The first fields of a label. Each direction adds its own.
export const AT = 0;
export const INTERVAL = 1;
/** The label from which this one was reached. */
export const PARENT = 2;

export abstract class Sipp {
  /** All labels of the current search, each known by its offset. */
  protected labels = new Int32Array(2048);
  protected stamp = 0;
  /** The duration of a move on the ground. */
  protected move = 0;
  protected readonly open = new MinHeap();
  protected abstract readonly fields: number;
  private used = 0;

  constructor(
    protected readonly instance: FlatInstance,
    protected readonly reservations: ReservationTable,
    protected readonly stepsToBorder: Int32Array,
    protected readonly context: SearchContext,
  ) {}

  protected reset(loaded: boolean): void {
    this.used = this.open.size = 0;
    this.stamp = this.reservations.nextStamp();
    this.move = loaded ? this.instance.moveBlock : this.instance.moveEmpty;
  }

  protected goesOn(maxLabels: number): boolean {
    return this.open.size > 0 && this.used < maxLabels * this.fields;
  }

  /** Opens a label, whose other fields the caller fills in. `noiseSeed` breaks ties between equal costs. */
  protected add(column: number, interval: number, parent: number, cost: number, noiseSeed: number): number {
    const label = this.used;
    this.used += this.fields;
    if (this.used > this.labels.length) this.labels = doubled(this.labels);
    this.labels[label + AT] = column;
    this.labels[label + INTERVAL] = interval;
    this.labels[label + PARENT] = parent;
    this.open.push(label, cost + ((mix(noiseSeed) & 255) / 1024) * this.move);
    return label;
  }
}
