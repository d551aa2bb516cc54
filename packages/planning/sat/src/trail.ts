// The trail (the partial assignment, in order) and unit propagation over clauses and pseudo-Boolean constraints.
import { Clauses, FIRST, SIZE } from './clauses';
import { grown, IntLists } from './int-lists';
import { not, type Literal } from './literal';
import { VariableOrder } from './variable-order';

// A reason is an index times 4, plus one of these.
const BY_LITERAL = 0;
export const BY_CLAUSE = 1;
const BY_PB = 2;
export const DECIDED = 3;
export const NO_CONFLICT = -1;

/** A pseudo-Boolean constraint: the weights of the true literals sum to at most `most`. */
export interface PbConstraint {
  /** Heaviest first. */
  readonly literals: readonly Literal[];
  readonly weights: readonly number[];
  most: number;
  /** The true literals that were propagated, in order, and their weight. */
  readonly counted: Literal[];
  sum: number;
}

export class Trail {
  /** By literal: 1 if true, -1 if false, 0 if open. */
  values = new Int8Array(0);
  /** By variable. */
  levels = new Int32Array(0);
  reasons = new Int32Array(0);
  /** By variable: the sign bit of its last value. */
  phases = new Int8Array(0);
  /** The true literals, in the order in which they became so. */
  literals = new Int32Array(0);
  size = 0;
  /** For each decision, where it stands in `literals`. */
  readonly decisions: number[] = [];
  variables = 0;
  /** Literals propagated so far: a measure of work that does not depend on the clock. */
  ticks = 0;
  readonly order = new VariableOrder();
  readonly clauses = new Clauses();
  readonly pbConstraints: PbConstraint[] = [];
  /** What `explain` found. */
  causes = new Int32Array(0);

  private positions = new Int32Array(0);
  /** By literal: the literals that follow from it alone. */
  private readonly implied = new IntLists();
  /** By literal: pairs of a pseudo-Boolean constraint and the literal's weight in it. */
  private readonly pbOccurrences = new IntLists();
  private propagated = 0;
  /** The second literal of a violated clause of two. */
  private falsifiedBinary = 0;

  addVariable(): number {
    const count = ++this.variables;
    if (count > this.levels.length) this.reserve(2 * count);
    this.phases[count - 1] = 1;
    this.order.add(count - 1);
    return count - 1;
  }

  private reserve(count: number): void {
    this.values = grown(this.values, 2 * count);
    this.levels = grown(this.levels, count);
    this.reasons = grown(this.reasons, count);
    this.positions = grown(this.positions, count);
    this.literals = grown(this.literals, count);
    this.causes = grown(this.causes, count + 1);
    this.phases = grown(this.phases, count);
    for (const lists of [this.implied, this.pbOccurrences, this.clauses.watches]) lists.reserve(2 * count);
  }

  /** Stores a clause of two literals or more, and returns the reason that it gives for its first. */
  attach(literals: readonly Literal[], glue: number): number {
    if (literals.length > 2) return 4 * this.clauses.add(literals, glue) + BY_CLAUSE;
    const [first, second] = literals as [Literal, Literal];
    this.implied.push(not(first), second);
    this.implied.push(not(second), first);
    return 4 * not(second) + BY_LITERAL;
  }

  /** The constraint's literals must be unassigned. Returns its index. */
  attachPb(constraint: PbConstraint): number {
    constraint.literals.forEach((literal, at) => {
      this.pbOccurrences.push(literal, this.pbConstraints.length);
      this.pbOccurrences.push(literal, constraint.weights[at]!);
    });
    return this.pbConstraints.push(constraint) - 1;
  }

  assign(literal: Literal, reason: number): void {
    const variable = literal >> 1;
    this.values[literal] = 1;
    this.values[literal ^ 1] = -1;
    this.levels[variable] = this.decisions.length;
    this.reasons[variable] = reason;
    this.positions[variable] = this.size;
    this.literals[this.size++] = literal;
  }

  /** Opens a level, which stays empty if the literal is true already. */
  decide(literal: Literal): void {
    this.decisions.push(this.size);
    if (this.values[literal] === 0) this.assign(literal, DECIDED);
  }

  backtrack(level: number, savePhases = true): void {
    if (level >= this.decisions.length) return;
    this.unassignFrom(this.decisions[level]!, savePhases);
    this.decisions.length = level;
  }

  /** Cuts the trail back to `size` literals, which must all have been propagated. */
  unassignFrom(size: number, savePhases: boolean): void {
    const { values, literals, phases, pbConstraints, order } = this;
    const { items, spans } = this.pbOccurrences;
    for (let at = this.size - 1; at >= size; at--) {
      const literal = literals[at]!;
      values[literal] = values[literal ^ 1] = 0;
      if (savePhases) phases[literal >> 1] = literal & 1;
      order.restore(literal >> 1);
      if (at >= this.propagated) continue;
      for (let i = spans[2 * literal]!; i < spans[2 * literal + 1]!; i += 2) {
        const constraint = pbConstraints[items[i]!]!;
        constraint.sum -= items[i + 1]!;
        constraint.counted.pop();
      }
    }
    this.size = this.propagated = size;
  }

  /** Assigns all that follows. Returns the violated constraint, as a reason, or `NO_CONFLICT`. */
  propagate(): number {
    let conflict = NO_CONFLICT;
    let quick = this.propagated;
    while (conflict === NO_CONFLICT && this.propagated < this.size) {
      // Clauses of two literals run ahead: they are the cheapest, and give the shortest reasons.
      while (conflict === NO_CONFLICT && quick < this.size) conflict = this.propagateBinary(this.literals[quick++]!);
      if (conflict !== NO_CONFLICT) break;
      const literal = this.literals[this.propagated++]!;
      this.ticks++;
      conflict = this.propagatePb(literal);
      if (conflict === NO_CONFLICT) conflict = this.propagateClauses(not(literal));
    }
    return conflict;
  }

  /** Fills `causes` with the true literals that forced `variable`, or a conflict if that is -1, and counts them. */
  explain(reason: number, variable: number): number {
    const { causes } = this;
    const index = reason >> 2;
    let count = 0;
    if ((reason & 3) === BY_LITERAL) {
      causes[count++] = index;
      if (variable < 0) causes[count++] = not(this.falsifiedBinary);
    } else if ((reason & 3) === BY_CLAUSE) {
      const { arena } = this.clauses;
      for (let at = index + FIRST, end = at + arena[index + SIZE]!; at < end; at++) {
        if (arena[at]! >> 1 !== variable) causes[count++] = arena[at]! ^ 1;
      }
    } else {
      const { positions } = this;
      const before = variable < 0 ? this.size : positions[variable]!;
      for (const literal of this.pbConstraints[index]!.counted) {
        if (positions[literal >> 1]! >= before) break;
        causes[count++] = literal;
      }
    }
    return count;
  }

  /** Sets to false the literals that would exceed a constraint's bound, now that `cause` adds `weight` to its sum. */
  enforce(index: number, cause = 0, weight = -Infinity): number {
    const { literals, weights, most, sum } = this.pbConstraints[index]!;
    if (sum > most) return 4 * index + BY_PB;
    for (let at = 0; at < literals.length && weights[at]! > most - sum; at++) {
      if (this.values[literals[at]!] !== 0) continue;
      this.assign(not(literals[at]!), weight + weights[at]! > most ? 4 * cause + BY_LITERAL : 4 * index + BY_PB);
    }
    return NO_CONFLICT;
  }

  private propagateBinary(literal: Literal): number {
    const { values } = this;
    const { items, spans } = this.implied;
    for (let at = spans[2 * literal]!, end = spans[2 * literal + 1]!; at < end; at++) {
      const other = items[at]!;
      const value = values[other]!;
      if (value === 0) this.assign(other, 4 * literal + BY_LITERAL);
      else if (value < 0) {
        this.falsifiedBinary = other;
        return 4 * literal + BY_LITERAL;
      }
    }
    return NO_CONFLICT;
  }

  private propagatePb(literal: Literal): number {
    const { items, spans } = this.pbOccurrences;
    let conflict = NO_CONFLICT;
    for (let at = spans[2 * literal]!, end = spans[2 * literal + 1]!; at < end; at += 2) {
      const constraint = this.pbConstraints[items[at]!]!;
      constraint.sum += items[at + 1]!;
      constraint.counted.push(literal);
      if (conflict === NO_CONFLICT) conflict = this.enforce(items[at]!, literal, items[at + 1]);
    }
    return conflict;
  }

  private propagateClauses(falsified: Literal): number {
    const { values, clauses } = this;
    const { arena, watches } = clauses;
    const { spans } = watches;
    let { items } = watches;
    let conflict = NO_CONFLICT;
    let kept = spans[2 * falsified]!;
    for (let at = kept, end = spans[2 * falsified + 1]!; at < end; at += 2) {
      const clause = items[at]!;
      let blocker = items[at + 1]!;
      if (values[blocker]! <= 0 && conflict === NO_CONFLICT) {
        const first = clause + FIRST;
        blocker = arena[first]! ^ arena[first + 1]! ^ falsified;
        if (values[blocker]! <= 0) {
          const last = first + arena[clause + SIZE]!;
          let next = first + 2;
          while (next < last && values[arena[next]!]! < 0) next++;
          if (next === last) {
            if (values[blocker] === 0) this.assign(blocker, 4 * clause + BY_CLAUSE);
            else conflict = 4 * clause + BY_CLAUSE;
          } else if (values[arena[next]!]! > 0) {
            blocker = arena[next]!;
          } else {
            arena[first] = blocker;
            arena[first + 1] = arena[next]!;
            arena[next] = falsified;
            clauses.watch(arena[first + 1]!, clause, blocker);
            items = watches.items;
            continue;
          }
        }
      }
      items[kept++] = clause;
      items[kept++] = blocker;
    }
    spans[2 * falsified + 1] = kept;
    return conflict;
  }
}
