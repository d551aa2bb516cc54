// Conflict analysis: learns the clause of the first unique implication point (1-UIP), and minimises it recursively as
// in Sörensson and Biere (SAT 2009).
import { ORIGINAL, GLUE, GRACE } from './clauses';
import { grown } from './int-lists';
import { not, type Literal } from './literal';
import { BY_CLAUSE, DECIDED, type Trail } from './trail';

const SEEN = 1;
const REDUNDANT = 2;
const NEEDED = 3;
const DEEPEST = 200;
/** A learned clause of at most this glue gets a second chance at each reduction. */
export const GOOD_GLUE = 6;

export interface LearnedClause {
  /** The first literal is forced once the solver is back at `level`, the level of the second. */
  readonly literals: Literal[];
  readonly level: number;
  readonly glue: number;
}

export class ConflictAnalysis {
  private marks = new Int8Array(0);
  private readonly marked: number[] = [];
  /** By decision level: the number of the last call of `countLevels` that saw it. */
  private stamps = new Int32Array(0);
  private stamp = 0;
  private readonly pending: number[] = [];

  constructor(private readonly trail: Trail) {}

  learn(conflict: number): LearnedClause {
    const { trail } = this;
    const { levels, reasons, causes, order } = trail;
    const marks = (this.marks = grown(this.marks, trail.variables));
    this.stamps = grown(this.stamps, trail.decisions.length + 1);
    const found = [0];
    let open = 0;
    let at = trail.size;
    for (let reason = conflict, pivot = -1; ; reason = reasons[pivot]!) {
      const count = trail.explain(reason, pivot);
      if ((reason & 3) === BY_CLAUSE) this.bumpClause(reason >> 2, count);
      for (let i = 0; i < count; i++) {
        const variable = causes[i]! >> 1;
        if (marks[variable] !== 0 || levels[variable] === 0) continue;
        this.mark(variable, SEEN);
        order.bump(variable);
        if (levels[variable] === trail.decisions.length) open++;
        else found.push(not(causes[i]!));
      }
      do pivot = trail.literals[--at]! >> 1;
      while (marks[pivot] === 0);
      if (--open === 0) break;
    }
    found[0] = not(trail.literals[at]!);

    this.countLevels(found, found.length);
    const literals = found.filter((literal, index) => index === 0 || !this.isRedundant(literal >> 1, 0));
    this.unmark();
    for (let i = 2; i < literals.length; i++) {
      const literal = literals[i]!;
      if (levels[literal >> 1]! <= levels[literals[1]! >> 1]!) continue;
      literals[i] = literals[1]!;
      literals[1] = literal;
    }
    const level = literals.length > 1 ? levels[literals[1]! >> 1]! : 0;
    return { literals, level, glue: Math.max(1, this.countLevels(literals, literals.length) - 1) };
  }

  /** The decisions that led to a conflict (`variable` is -1), or that forced a variable. */
  analyzeFinal(reason: number, variable: number): Literal[] {
    const { trail } = this;
    const marks = (this.marks = grown(this.marks, trail.variables));
    const decisions = [];
    const markCauses = (count: number): void => {
      for (let i = 0; i < count; i++) if (marks[trail.causes[i]! >> 1] === 0) this.mark(trail.causes[i]! >> 1, SEEN);
    };
    if (reason === DECIDED) this.mark(variable, SEEN);
    else markCauses(trail.explain(reason, variable));
    for (let at = trail.size - 1; at >= trail.decisions[0]!; at--) {
      const cause = trail.literals[at]! >> 1;
      if (marks[cause] === 0) continue;
      if (trail.reasons[cause] === DECIDED) decisions.push(trail.literals[at]!);
      else markCauses(trail.explain(trail.reasons[cause]!, cause));
    }
    this.unmark();
    return decisions;
  }

  /** Updates the glue of a learned clause that took part in a conflict, and protects it from the next reduction. */
  private bumpClause(clause: number, causes: number): void {
    const { arena } = this.trail.clauses;
    if (arena[clause + GLUE] === ORIGINAL) return;
    const glue = Math.min(arena[clause + GLUE]!, this.countLevels(this.trail.causes, causes));
    arena[clause + GLUE] = glue;
    arena[clause + GRACE] = glue <= GOOD_GLUE ? 2 : 1;
  }

  private countLevels(literals: ArrayLike<Literal>, length: number): number {
    const { stamps } = this;
    const { levels } = this.trail;
    const stamp = ++this.stamp;
    let count = 0;
    for (let at = 0; at < length; at++) {
      const level = levels[literals[at]! >> 1]!;
      if (stamps[level] !== stamp) count++;
      stamps[level] = stamp;
    }
    return count;
  }

  /** Whether the rest of the learned clause forces the variable. */
  private isRedundant(variable: number, depth: number): boolean {
    const { trail, pending, marks } = this;
    const reason = trail.reasons[variable]!;
    if (reason === DECIDED || depth > DEEPEST || this.stamps[trail.levels[variable]!] !== this.stamp) return false;
    const base = pending.length;
    let isRedundant = true;
    for (let i = trail.explain(reason, variable) - 1; i >= 0 && isRedundant; i--) {
      const cause = trail.causes[i]! >> 1;
      if (marks[cause] === NEEDED) isRedundant = false;
      else if (marks[cause] === 0 && trail.levels[cause]! > 0) pending.push(cause);
    }
    while (pending.length > base) {
      const cause = pending.pop()!;
      if (isRedundant) isRedundant = marks[cause] === 0 ? this.isRedundant(cause, depth + 1) : marks[cause] !== NEEDED;
    }
    if (depth > 0) this.mark(variable, isRedundant ? REDUNDANT : NEEDED);
    return isRedundant;
  }

  private mark(variable: number, mark: number): void {
    this.marks[variable] = mark;
    this.marked.push(variable);
  }

  private unmark(): void {
    while (this.marked.length > 0) this.marks[this.marked.pop()!] = 0;
  }
}
