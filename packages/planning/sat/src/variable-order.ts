import { grown } from './int-lists';

const ABSENT = -1;

/** A heap of decision variables by activity in recent conflicts: the VSIDS heuristic of Chaff and MiniSat. */
export class VariableOrder {
  private activity = new Float64Array(0);
  private heap = new Int32Array(0);
  private places = new Int32Array(0);
  private size = 0;
  private increment = 1;

  add(variable: number): void {
    this.activity = grown(this.activity, variable + 1);
    this.heap = grown(this.heap, variable + 1);
    this.places = grown(this.places, variable + 1);
    this.places[variable] = ABSENT;
    this.restore(variable);
  }

  restore(variable: number): void {
    if (this.places[variable] === ABSENT) this.raise(variable, this.size++);
  }

  bump(variable: number, share = 1): void {
    this.activity[variable]! += share * this.increment;
    if (this.places[variable] !== ABSENT) this.raise(variable, this.places[variable]!);
  }

  decay(factor: number): void {
    this.increment /= factor;
    if (this.increment < 1e100) return;
    this.increment /= 1e100;
    for (let variable = 0; variable < this.activity.length; variable++) this.activity[variable]! /= 1e100;
  }

  /** Takes out the most active variable; -1 if there is none. */
  pop(): number {
    if (this.size === 0) return ABSENT;
    const { heap, places, activity } = this;
    const top = heap[0]!;
    const size = --this.size;
    const last = heap[size]!;
    let at = 0;
    for (let child = 1; child < size; child = 2 * at + 1) {
      if (child + 1 < size && activity[heap[child + 1]!]! > activity[heap[child]!]!) child++;
      if (activity[heap[child]!]! <= activity[last]!) break;
      places[(heap[at] = heap[child]!)] = at;
      at = child;
    }
    places[(heap[at] = last)] = at;
    places[top] = ABSENT;
    return top;
  }

  private raise(variable: number, from: number): void {
    const { heap, places, activity } = this;
    let at = from;
    for (let parent = (at - 1) >> 1; at > 0 && activity[heap[parent]!]! < activity[variable]!; parent = (at - 1) >> 1) {
      places[(heap[at] = heap[parent]!)] = at;
      at = parent;
    }
    places[(heap[at] = variable)] = at;
  }
}
