// A first-order solver for the LP relaxations of the network: the primal-dual hybrid gradient method (PDHG), with the
// diagonal steps of Pock and Chambolle (ICCV 2011), and the restarts and reflected Halpern iteration of Lu and Yang
// (2024). An iteration is two passes over the matrix. It can start from the solution of a similar program, and stop at
// any time, since all duals give a bound.
import type { LinearProgram } from '@mound/planning/formulation';
import { lagrangianBound, type LpSolution } from './lagrangian';

const ITERATIONS_PER_CHECK = 40;
const CHECKS_PER_TURN = 10;
/** A restart is due if the step has shrunk to this share of the first; or to the second share, and then grown. */
const SUFFICIENT_DECAY = 0.2;
const NECESSARY_DECAY = 0.8;
/** It is also due after this share of all iterations so far. */
const LONGEST_RUN = 0.36;
/** The values count as a solution if they miss no row by more. */
const MOST_VIOLATION = 0.01;
/** Sifting: a variable at 0 whose reduced cost is above this share of the largest cost sits out until a restart. */
const SIFTING = 0.2;
/** Or until those that sit out lower the bound by this share of what the others do. */
const SIFTED_LOSS = 0.2;
const FIRST_WEIGHT = 1.5;

type Start = Pick<LpSolution, 'values' | 'duals'>;

export interface PdhgGoal {
  /** The search stops at a bound above this. */
  cutoff(): number;
  /** Or when the values cost at most this much more than the bound. */
  gap(bound: number): number;
  readonly iterations: number;
}

/** Variables range from 0 to 1. If the program has no solution, the bound rises without end. */
export function* solveByPdhg(program: LinearProgram, start: Start, goal: PdhgGoal): Generator<void, LpSolution> {
  const pdhg = new Pdhg(program, start);
  let best = { bound: -Infinity, duals: start.duals };
  for (let checks = 1; ; checks++) {
    pdhg.iterate(ITERATIONS_PER_CHECK);
    const { bound, cost, violation } = pdhg.measure();
    if (bound > best.bound) best = { bound, duals: pdhg.dual.next.slice() };
    if (best.bound > goal.cutoff() || checks * ITERATIONS_PER_CHECK >= goal.iterations) break;
    if (violation < MOST_VIOLATION && Math.abs(cost - best.bound) < goal.gap(best.bound)) break;
    pdhg.restartIfDue(checks * ITERATIONS_PER_CHECK);
    if (checks % CHECKS_PER_TURN === 0) yield;
  }
  return { ...lagrangianBound(program, best.duals, 1), values: pdhg.primal.next };
}

/** A matrix of 1 and -1, by rows or by columns. An entry is twice its index in the line, plus 1 if it is -1. */
interface Lines {
  readonly entries: Int32Array;
  /** Line `i` has the entries from `starts[i]` up to `starts[i + 1]`. */
  readonly starts: Int32Array;
}

function rowsOf({ rows }: LinearProgram): Lines {
  const starts = new Int32Array(rows.length + 1);
  rows.forEach(({ plus, minus }, row) => (starts[row + 1] = starts[row]! + plus.length + minus.length));
  const entries = new Int32Array(starts[rows.length]!);
  let at = 0;
  for (const { plus, minus } of rows) {
    for (const variable of plus) entries[at++] = 2 * variable;
    for (const variable of minus) entries[at++] = 2 * variable + 1;
  }
  return { entries, starts };
}

function transpose(rows: Lines, columns: number): Lines {
  const starts = new Int32Array(columns + 1);
  for (const entry of rows.entries) starts[entry >> 1]!++;
  for (let column = 0; column < columns; column++) starts[column + 1]! += starts[column]!;
  const entries = new Int32Array(rows.entries.length);
  for (let at = entries.length - 1, row = rows.starts.length - 1; at >= 0; at--) {
    while (at < rows.starts[row]!) row--;
    entries[--starts[rows.entries[at]! >> 1]!] = 2 * row + (rows.entries[at]! & 1);
  }
  return { entries, starts };
}

/** The iterates of the variables, or of the rows' duals. */
class Side {
  readonly steps: Float64Array;
  /** The current point, the point of the last restart, and the result of the last plain step. */
  readonly point: Float64Array;
  readonly anchor: Float64Array;
  readonly next: Float64Array;
  /** What the other side multiplies by, indexed like an entry: each number, then its negative. */
  readonly signed: Float64Array;

  constructor(start: Float64Array) {
    [this.steps, this.point, this.anchor, this.next] = [start.slice(), start.slice(), start.slice(), start.slice()];
    this.signed = new Float64Array(2 * start.length);
  }

  scaleFor({ starts }: Lines): void {
    for (let at = 0; at < this.steps.length; at++) this.steps[at] = 1 / Math.max(1, starts[at + 1]! - starts[at]!);
  }

  publish(numbers: Float64Array): void {
    for (let at = 0; at < numbers.length; at++) this.signed[2 * at + 1] = -(this.signed[2 * at] = numbers[at]!);
  }

  /** The squared distance of `next` from another point, in the scale of the steps. */
  distance(from: Float64Array): number {
    let sum = 0;
    for (let at = 0; at < from.length; at++) sum += (this.next[at]! - from[at]!) ** 2 / this.steps[at]!;
    return sum;
  }
}

class Pdhg {
  readonly primal: Side;
  readonly dual: Side;
  private readonly costs: Float64Array;
  private readonly lower: Float64Array;
  private readonly upper: Float64Array;
  private readonly reduced: Float64Array;
  private readonly rows: Lines;
  private readonly columns: Lines;
  /** The variables that sifting has kept, and the rows without the others. */
  private active = new Int32Array(0);
  private readonly isActive: Uint8Array;
  private readonly activeRows: Lines;
  /** By how much the variables that sit out, and the others, lower the bound. */
  private losses = [0, 0];
  private readonly largestCost: number;
  /** Dual steps are multiplied by this, and primal steps divided. */
  private weight: number;
  private run = 0;
  private firstStep = 0;
  private lastStep = Infinity;
  private step = 0;

  constructor(program: LinearProgram, { values, duals }: Start) {
    [this.primal, this.dual] = [new Side(values), new Side(duals)];
    [this.rows, this.activeRows] = [rowsOf(program), rowsOf(program)];
    this.columns = transpose(this.rows, values.length);
    this.primal.scaleFor(this.columns);
    this.costs = Float64Array.from(program.costs);
    this.lower = Float64Array.from(program.rows, ({ lower }) => lower);
    this.upper = Float64Array.from(program.rows, ({ upper }) => upper);
    this.reduced = new Float64Array(values.length);
    this.isActive = new Uint8Array(values.length);
    this.largestCost = program.costs.reduce((most, cost) => Math.max(most, cost), 1);
    this.weight = FIRST_WEIGHT * this.largestCost;
    this.measure();
    this.sift();
  }

  iterate(count: number): void {
    const { primal, dual } = this;
    dual.publish(dual.point);
    for (let left = count; left > 0; left--) {
      const share = ++this.run / (this.run + 1);
      const before = this.run === 1 || left === 1 ? [primal.point.slice(), dual.point.slice()] : undefined;
      this.stepPrimal(share);
      this.stepDual(share);
      if (!before) continue;
      this.step = Math.sqrt(this.weight * primal.distance(before[0]!) + dual.distance(before[1]!) / this.weight);
      if (this.run === 1) this.firstStep = this.step;
    }
  }

  /** Of the last plain step: the duals' bound, the values' cost with the price of their violations, and the worst one. */
  measure(): { bound: number; cost: number; violation: number } {
    const { primal, dual, costs, lower, upper, columns, activeRows, isActive } = this;
    primal.publish(primal.next);
    dual.publish(dual.next);
    const losses = (this.losses = [0, 0]);
    let [bound, cost, violation] = [0, 0, 0];
    for (let variable = 0, at = 0; variable < costs.length; variable++) {
      let reduced = costs[variable]!;
      for (const end = columns.starts[variable + 1]!; at < end; at++) reduced -= dual.signed[columns.entries[at]!]!;
      this.reduced[variable] = reduced;
      if (reduced < 0) {
        bound += reduced;
        losses[isActive[variable]!]! -= reduced * (1 - primal.next[variable]!);
      }
      cost += costs[variable]! * primal.next[variable]!;
    }
    for (let row = 0, at = 0; row < lower.length; row++) {
      let sum = 0;
      for (const end = activeRows.starts[row + 1]!; at < end; at++) sum += primal.signed[activeRows.entries[at]!]!;
      const price = dual.next[row]!;
      const missing = Math.max(0, lower[row]! - sum) + Math.min(0, upper[row]! - sum);
      if (price !== 0) bound += price * (price > 0 ? lower : upper)[row]!;
      cost += price * missing;
      violation = Math.max(violation, Math.abs(missing));
    }
    return { bound, cost, violation };
  }

  /** A restart also moves the weight towards half the ratio of the distances that the two sides have come. */
  restartIfDue(iterations: number): void {
    const { primal, dual, firstStep, lastStep, step, losses } = this;
    this.lastStep = step;
    const hasStalled = step < NECESSARY_DECAY * firstStep && step > lastStep;
    const isDue = step < SUFFICIENT_DECAY * firstStep || hasStalled || this.run >= LONGEST_RUN * iterations;
    if (!isDue) {
      if (losses[0]! > SIFTED_LOSS * losses[1]!) this.sift();
      return;
    }
    const change = Math.sqrt(dual.distance(dual.anchor) / primal.distance(primal.anchor)) / (2 * this.weight);
    if (change > 0) this.weight *= Math.min(2, Math.max(1 / 2, Math.sqrt(change)));
    for (const { point, anchor, next } of [primal, dual]) for (const target of [point, anchor]) target.set(next);
    [this.run, this.lastStep] = [0, Infinity];
    this.isActive.fill(0);
    this.sift();
  }

  /** Shorter rows make an iteration cheaper, and allow longer dual steps. */
  private sift(): void {
    const { rows, activeRows, isActive, reduced, primal } = this;
    const active = [];
    for (let variable = 0; variable < isActive.length; variable++) {
      isActive[variable] ||= Number(primal.next[variable]! > 0 || reduced[variable]! < SIFTING * this.largestCost);
      if (isActive[variable]) active.push(variable);
    }
    this.active = Int32Array.from(active);
    for (let row = 0, at = 0, kept = 0; row < this.lower.length; activeRows.starts[++row] = kept) {
      for (const end = rows.starts[row + 1]!; at < end; at++)
        if (isActive[rows.entries[at]! >> 1]) activeRows.entries[kept++] = rows.entries[at]!;
    }
    this.dual.scaleFor(activeRows);
  }

  private stepPrimal(share: number): void {
    const { steps, point, anchor, next, signed } = this.primal;
    const { entries, starts } = this.columns;
    const { costs, active } = this;
    const duals = this.dual.signed;
    const scale = 1 / this.weight;
    for (let index = 0; index < active.length; index++) {
      const variable = active[index]!;
      let reduced = costs[variable]!;
      for (let at = starts[variable]!, end = starts[variable + 1]!; at < end; at++) reduced -= duals[entries[at]!]!;
      const free = point[variable]! - scale * steps[variable]! * reduced;
      const value = (next[variable] = free < 0 ? 0 : free > 1 ? 1 : free);
      const reflected = 2 * value - point[variable]!;
      signed[2 * variable] = reflected;
      signed[2 * variable + 1] = -reflected;
      point[variable] = share * reflected + (1 - share) * anchor[variable]!;
    }
  }

  private stepDual(share: number): void {
    const { steps, point, anchor, next, signed } = this.dual;
    const { entries, starts } = this.activeRows;
    const { lower, upper, weight } = this;
    const values = this.primal.signed;
    for (let row = 0, at = 0; row < lower.length; row++) {
      let sum = 0;
      for (const end = starts[row + 1]!; at < end; at++) sum += values[entries[at]!]!;
      const step = weight * steps[row]!;
      const above = point[row]! + step * (lower[row]! - sum);
      const below = point[row]! + step * (upper[row]! - sum);
      const price = (next[row] = above > 0 ? above : below < 0 ? below : 0);
      const moved = (point[row] = share * (2 * price - point[row]!) + (1 - share) * anchor[row]!);
      signed[2 * row] = moved;
      signed[2 * row + 1] = -moved;
    }
  }
}
