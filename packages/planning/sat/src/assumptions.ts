// Puts assumptions on the trail. They all share level 1, so that restarts keep them and they do not count towards a
// clause's glue. They also stay there between calls, since a tree asks one question after another with the same beginning.
import type { Literal } from './literal';
import { DECIDED, NO_CONFLICT, type Trail } from './trail';

export class Assumptions {
  private held: readonly Literal[] = [];
  /** The points at which earlier calls ended: the number of assumptions, and the size of the trail. */
  private readonly marks: { count: number; size: number }[] = [];

  constructor(private readonly trail: Trail) {}

  /** The trail must be at level 0 or 1. Returns false if propagation refutes the literals. */
  assume(literals: readonly Literal[]): boolean {
    const { trail, held, marks } = this;
    let common = 0;
    while (common < held.length && held[common] === literals[common]) common++;
    if (trail.decisions.length === 0) marks.length = 0;
    while (marks.length > 0 && marks.at(-1)!.count > common) marks.pop();
    this.retreat();
    if (marks.length === 0) trail.decisions.push(trail.size);
    this.held = literals;
    for (let at = marks.at(-1)?.count ?? 0; at < literals.length; at++) {
      const literal = literals[at]!;
      if (trail.values[literal]! > 0) continue;
      if (trail.values[literal] === 0) trail.assign(literal, DECIDED);
      if (trail.values[literal]! > 0 && trail.propagate() === NO_CONFLICT) continue;
      this.retreat();
      return false;
    }
    if (marks.at(-1)?.count !== literals.length) marks.push({ count: literals.length, size: trail.size });
    return true;
  }

  /** Takes back the last call's additions, after a conflict at level 1. */
  retract(): void {
    if (this.trail.decisions.length === 0) this.marks.length = 0;
    this.marks.pop();
    this.retreat();
  }

  /** Clauses learned since the mark may miss a propagation after this, but never a conflict. */
  private retreat(): void {
    const mark = this.marks.at(-1);
    if (mark) this.trail.unassignFrom(mark.size, false);
    else this.trail.backtrack(0, false);
  }
}
