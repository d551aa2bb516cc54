// Separates disjunctive action landmarks (Bonet and Helmert, ECAI 2010): sets of operations of which every plan uses
// one. As cuts, they stop an LP from building a fraction of a ramp.
import type { DeleteRelaxation } from './delete-relaxation';

/** Landmarks, as indices of steps, whose `usage` sums to less than 1. At most one for each goal. */
export function violatedLandmarks(relaxation: DeleteRelaxation, usage: ArrayLike<number>): number[][] {
  const { steps, goals } = relaxation;
  const byUsage = steps.map((_, step) => step).sort((a, b) => usage[b]! - usage[a]!);
  const closure = new Closure(relaxation);
  // No violated landmark holds a step that is used in full.
  const partial = byUsage.filter((step) => usage[step]! < ALMOST_ONE);
  for (const step of byUsage) if (usage[step]! >= ALMOST_ONE) closure.allow(step);

  const found = new Map<string, number[]>();
  for (const goal of goals.filter((fact) => !closure.has(fact))) {
    const start = closure.mark();
    const landmark = [];
    let sum = 0;
    // Allow all that still leaves the goal out of reach, the most used first. What remains is a minimal landmark.
    for (const step of partial) {
      const before = closure.mark();
      closure.allow(step, goal);
      if (!closure.has(goal)) continue;
      closure.undo(before);
      landmark.push(step);
      if ((sum += usage[step]!) >= ALMOST_ONE) break;
    }
    closure.undo(start);
    if (sum < ALMOST_ONE) found.set(landmark.join(), landmark);
  }
  return [...found.values()];
}

/** A cut counts as violated only if its LP value is below this. */
export const ALMOST_ONE = 0.98;

/** The facts that the allowed steps reach. */
class Closure {
  /** Facts come first, and then each step's permission, which is one more thing that the step needs. */
  private readonly reached: Uint8Array;
  private readonly users: number[][];
  private readonly log: number[] = [];

  constructor(private readonly relaxation: DeleteRelaxation) {
    const { facts, given, steps } = relaxation;
    this.reached = new Uint8Array(facts + steps.length);
    this.users = Array.from({ length: facts }, () => []);
    steps.forEach(({ needs }, step) => needs.forEach((fact) => this.users[fact]!.push(step)));
    for (const fact of given) this.reached[fact] = 1;
  }

  has(fact: number): boolean {
    return this.reached[fact] === 1;
  }

  mark(): number {
    return this.log.length;
  }

  undo(mark: number): void {
    while (this.log.length > mark) this.reached[this.log.pop()!] = 0;
  }

  /** Stops early if it reaches `goal`. */
  allow(step: number, goal = -1): void {
    this.reach(this.relaxation.facts + step);
    let next = this.log.length;
    this.apply(step);
    while (next < this.log.length && !this.has(goal))
      for (const user of this.users[this.log[next++]!]!) this.apply(user);
  }

  private apply(step: number): void {
    const { needs, gives } = this.relaxation.steps[step]!;
    if (!this.has(this.relaxation.facts + step) || !needs.every((fact) => this.has(fact))) return;
    for (const fact of gives) if (!this.has(fact)) this.reach(fact);
  }

  private reach(fact: number): void {
    this.reached[fact] = 1;
    this.log.push(fact);
  }
}
