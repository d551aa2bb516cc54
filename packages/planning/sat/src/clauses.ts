// The clause database: one arena of integers, with two watched literals for each clause (Moskewicz et al., DAC 2001).
import { grown, IntLists } from './int-lists';
import type { Literal } from './literal';

// A clause is an offset into the arena: these fields, then its literals, of which the first two are watched.
export const SIZE = 0;
/** The number of decision levels in a learned clause (Audemard and Simon's LBD), or `ORIGINAL`, or `DROPPED`. */
export const GLUE = 1;
/** How many more reductions a learned clause survives without being used. */
export const GRACE = 2;
export const VIVIFIED = 3;
export const FIRST = 4;

export const ORIGINAL = 0;
export const DROPPED = -1;

/** The clauses of three literals or more. */
export class Clauses {
  arena = new Int32Array(1024);
  end = 0;
  /** By literal: pairs of a clause that watches it and another literal, whose truth saves looking at the clause. */
  readonly watches = new IntLists();

  add(literals: readonly Literal[], glue: number): number {
    const clause = this.end;
    this.end += FIRST + literals.length;
    const arena = (this.arena = grown(this.arena, this.end));
    arena[clause + SIZE] = literals.length;
    arena[clause + GLUE] = glue;
    arena[clause + GRACE] = 1;
    arena[clause + VIVIFIED] = 0;
    arena.set(literals, clause + FIRST);
    this.attach(clause);
    return clause;
  }

  watch(literal: Literal, clause: number, blocker: Literal): void {
    this.watches.push(literal, clause);
    this.watches.push(literal, blocker);
  }

  literals(clause: number): Int32Array {
    return this.arena.subarray(clause + FIRST, clause + FIRST + this.arena[clause + SIZE]!);
  }

  learned(): number[] {
    const found = [];
    for (let clause = 0; clause < this.end; clause += FIRST + this.arena[clause + SIZE]!) {
      if (this.arena[clause + GLUE]! > ORIGINAL) found.push(clause);
    }
    return found;
  }

  /** Removes dropped and satisfied clauses, and false literals. Only for level 0, after propagation. */
  collect(values: Int8Array): void {
    const { arena, end } = this;
    this.watches.clear();
    this.end = 0;
    for (let clause = 0, next; clause < end; clause = next) {
      next = clause + FIRST + arena[clause + SIZE]!;
      let keep = arena[clause + GLUE] !== DROPPED;
      for (let at = clause + FIRST; keep && at < next; at++) keep = values[arena[at]!]! <= 0;
      if (!keep) continue;
      const moved = this.end;
      for (let at = clause; at < next; at++) {
        if (at < clause + FIRST || values[arena[at]!] === 0) arena[this.end++] = arena[at]!;
      }
      arena[moved + SIZE] = this.end - moved - FIRST;
      this.attach(moved);
    }
  }

  private attach(clause: number): void {
    const first = this.arena[clause + FIRST]!;
    const second = this.arena[clause + FIRST + 1]!;
    this.watch(first, clause, second);
    this.watch(second, clause, first);
  }
}
