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
    const landmark = landmarkFor(goal, closure, partial, usage);
    if (landmark) found.set(landmark.join(), landmark);
    closure.undo(start);
  }
  return [...found.values()];
}

/** Allows all steps that still leave the goal out of reach, in order. Those that remain are a minimal landmark. */
function landmarkFor(
  goal: number,
  closure: Closure,
  steps: readonly number[],
  usage: ArrayLike<number>,
): number[] | undefined {
  const landmark = [];
  for (let at = 0, sum = 0; at < steps.length; at++) {
    const before = closure.mark();
    closure.allow(steps[at]!, goal);
    if (!closure.has(goal)) continue;
    closure.undo(before);
    landmark.push(steps[at]!);
    if ((sum += usage[steps[at]!]!) >= ALMOST_ONE) return undefined;
  }
  return landmark;
}

/** A cut counts as violated only if its LP value is below this. */
export const ALMOST_ONE = 0.98;

/** The facts that the allowed steps reach. */
class Closure {
  private readonly reached: Uint8Array;
  /** By step: how many of its needs are missing. Its permission counts as one. */
  private readonly missing: Int32Array;
  private readonly users: number[][];
  /** The facts reached, and the complements of the steps allowed. */
  private readonly log: number[] = [];

  constructor(private readonly relaxation: DeleteRelaxation) {
    const { facts, given, steps } = relaxation;
    this.reached = new Uint8Array(facts);
    this.missing = new Int32Array(steps.map(({ needs }) => needs.length + 1));
    this.users = Array.from({ length: facts }, () => []);
    steps.forEach(({ needs }, step) => needs.forEach((fact) => this.users[fact]!.push(step)));
    for (const fact of given) this.reach(fact);
  }

  has(fact: number): boolean {
    return this.reached[fact] === 1;
  }

  mark(): number {
    return this.log.length;
  }

  undo(mark: number): void {
    const { log, missing } = this;
    while (log.length > mark) {
      const last = log.pop()!;
      if (last < 0) missing[~last]!++;
      else {
        this.reached[last] = 0;
        for (const user of this.users[last]!) missing[user]!++;
      }
    }
  }

  /** Stops early if it reaches `goal`. */
  allow(step: number, goal = -1): void {
    this.log.push(~step);
    if (--this.missing[step]! > 0) return;
    const ready = [step];
    for (let next = 0; next < ready.length && !(goal >= 0 && this.has(goal)); next++)
      for (const fact of this.relaxation.steps[ready[next]!]!.gives) this.reach(fact, ready);
  }

  private reach(fact: number, ready: number[] = []): void {
    if (this.has(fact)) return;
    this.reached[fact] = 1;
    this.log.push(fact);
    for (const user of this.users[fact]!) if (--this.missing[user]! === 0) ready.push(user);
  }
}
