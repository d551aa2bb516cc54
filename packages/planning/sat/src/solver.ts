// An incremental SAT solver by conflict-driven clause learning (CDCL), with native pseudo-Boolean constraints. The
// search follows Biere and Fleury, "Chasing Target Phases" (2020). Learned clauses are vivified as in Luo et al. (IJCAI
// 2017).
import { Assumptions } from './assumptions';
import { ConflictAnalysis, GOOD_GLUE } from './conflict-analysis';
import { DROPPED, ORIGINAL, GLUE, GRACE, SIZE, VIVIFIED } from './clauses';
import { grown } from './int-lists';
import { not, positive, variableOf, type Literal } from './literal';
import { normalise } from './pb-terms';
import { RestartPolicy } from './restart-policy';
import { DECIDED, NO_CONFLICT, Trail } from './trail';

export type Answer = 'satisfiable' | 'unsatisfiable' | 'unknown';

const NO_TARGET = -1;
const ACTIVITY_DECAY = 0.95;
/** Learned clauses of at most this glue are never dropped. */
const KEPT_GLUE = 2;
/** The time for shortening clauses, as a share of the time for search. */
const VIVIFYING_SHARE = 0.2;

export class SatSolver {
  private readonly trail = new Trail();
  private readonly analysis = new ConflictAnalysis(this.trail);
  private readonly assumptions = new Assumptions(this.trail);
  private refuted = false;
  private model = new Int8Array(0);
  /** Target phases. By variable: its sign bit in the longest assignment without a conflict. */
  private targets = new Int8Array(0);
  private targetSize = 0;
  private readonly restarts = new RestartPolicy();
  private vivifiedAt = 0;

  get conflicts(): number {
    return this.restarts.conflicts;
  }

  /** Whether the constraints are known to have no model. */
  get isRefuted(): boolean {
    return this.refuted;
  }

  newLiteral(): Literal {
    const variable = this.trail.addVariable();
    this.targets = grown(this.targets, variable + 1);
    this.targets[variable] = NO_TARGET;
    return positive(variable);
  }

  /** At least one of the literals is true. */
  addClause(literals: readonly Literal[]): void {
    const isPlain = literals.length < 2 || (literals.length === 2 && literals[0] !== literals[1]);
    this.store(isPlain ? literals : [...new Set(literals)], ORIGINAL);
  }

  /**
   * Adds a pseudo-Boolean constraint: the weights of the true literals sum to at most `most`. A literal that is
   * repeated counts each time. Returns a function that lowers `most`.
   */
  addPbConstraint(literals: readonly Literal[], most: number, weights?: readonly number[]): (most: number) => void {
    const { trail } = this;
    const { terms, constant } = normalise(literals, weights);
    trail.backtrack(0, false);
    const open = terms.filter(({ literal }) => trail.values[literal] === 0);
    if (open.some(({ weight }) => weight !== 1)) open.sort((a, b) => b.weight - a.weight);
    const spent = terms.reduce((sum, { literal, weight }) => sum + (trail.values[literal]! > 0 ? weight : 0), constant);
    const constraint = {
      literals: open.map(({ literal }) => literal),
      weights: open.map(({ weight }) => weight),
      most: Infinity,
      counted: [],
      sum: 0,
    };
    const index = trail.attachPb(constraint);
    const lower = (to: number): void => {
      if (to - spent >= constraint.most) return;
      trail.backtrack(0, false);
      constraint.most = to - spent;
      this.refuted ||= trail.enforce(index) !== NO_CONFLICT || trail.propagate() !== NO_CONFLICT;
    };
    lower(most);
    return lower;
  }

  /** Whether the literal is true in the last model. */
  holds(literal: Literal): boolean {
    return this.model[literal]! > 0;
  }

  /** Whether the literal is known to be false in every model. */
  excludes(literal: Literal): boolean {
    return this.refuted || (this.trail.values[literal]! < 0 && this.trail.levels[variableOf(literal)] === 0);
  }

  /** Takes as the last model an assignment with as many of the literals as propagation allows, and little else. */
  imitate(literals: readonly Literal[]): void {
    const { trail } = this;
    if (this.refuted) return;
    trail.backtrack(0, false);
    for (const literal of literals) {
      if (trail.values[literal] !== 0) continue;
      trail.decide(literal);
      if (trail.propagate() !== NO_CONFLICT) trail.backtrack(trail.decisions.length - 1, false);
    }
    this.model = trail.values.map((value, literal) => value || (literal & 1 ? 1 : -1));
    trail.backtrack(0, false);
  }

  /** Solution-guided search: the next one tries the values of the last model first, so its conflicts arise where it must differ. */
  followModel(): void {
    const { model, targets } = this;
    const { phases } = this.trail;
    for (let variable = 0; 2 * variable < model.length; variable++)
      if (model[2 * variable] !== 0) phases[variable] = targets[variable] = Number(model[2 * variable]! < 0);
  }

  /** Diversifies the next search: resets the saved and target phases, and perturbs the variable order. */
  shuffle(random: () => number): void {
    this.trail.phases.fill(1);
    this.targets.fill(NO_TARGET);
    for (let variable = 0; variable < this.trail.variables; variable++) this.trail.order.bump(variable, 10 * random());
  }

  /**
   * Failed-literal probing: excludes each literal that propagates to a conflict. Returns the number of new units.
   * What follows from a literal that survives would survive too. It is marked in `survivors`, and is not tried.
   */
  probe(literals: Iterable<Literal>, survivors = this.newMarks()): number {
    const { trail } = this;
    trail.backtrack(0, false);
    const known = trail.size;
    for (const literal of literals) {
      if (this.refuted) break;
      if (trail.values[literal] !== 0 || survivors[literal]) continue;
      trail.decide(literal);
      const conflict = trail.propagate();
      if (conflict === NO_CONFLICT) this.markLastLevel(survivors);
      const learned = conflict === NO_CONFLICT ? undefined : this.analysis.learn(conflict);
      trail.backtrack(0, false);
      if (!learned) continue;
      this.addClause(learned.literals);
      this.addClause([not(literal)]);
    }
    return trail.size - known;
  }

  /**
   * What propagation concludes from the assumptions, by literal: 1, -1, or 0 if open. Nothing if they conflict. Each
   * of the `probes` is tried, and is false if it leads to a conflict.
   */
  consequences(assumptions: readonly Literal[], probes: readonly Literal[] = []): Int8Array | undefined {
    const { trail } = this;
    const survivors = this.newMarks();
    const survives = (literal: Literal): boolean => {
      if (trail.values[literal] !== 0 || survivors[literal]) return true;
      trail.decide(literal);
      const fails = trail.propagate() !== NO_CONFLICT;
      if (!fails) this.markLastLevel(survivors);
      trail.backtrack(1, false);
      if (fails) trail.assign(not(literal), DECIDED);
      return trail.propagate() === NO_CONFLICT;
    };
    if (this.refuted || !this.assumptions.assume(assumptions)) return undefined;
    if (probes.every(survives)) return trail.values.slice();
    this.assumptions.retract();
    return undefined;
  }

  /** For each literal, a measure of what propagation concludes from it and the assumptions, as for `consequences`. */
  lookAhead<T>(assumptions: readonly Literal[], literals: readonly Literal[], measure: (values?: Int8Array) => T): T[] {
    const { trail } = this;
    const isConsistent = !this.refuted && this.assumptions.assume(assumptions);
    const measures = literals.map((literal) => {
      if (!isConsistent || trail.values[literal]! < 0) return measure();
      trail.decide(literal);
      const result = measure(trail.propagate() === NO_CONFLICT ? trail.values : undefined);
      trail.backtrack(1, false);
      return result;
    });
    return measures;
  }

  /** Searches for a model in which the assumptions hold, and gives up after so many conflicts. */
  solve(assumptions: readonly Literal[] = [], conflicts = Infinity): Answer {
    const isConsistent = !this.refuted && this.assumptions.assume(assumptions);
    const answer = isConsistent ? this.search(assumptions, this.conflicts + conflicts) : 'unsatisfiable';
    this.trail.backtrack(1);
    this.refuted ||= answer === 'unsatisfiable' && assumptions.length === 0;
    return answer;
  }

  /** By literal, all 0. */
  newMarks(): Uint8Array {
    return new Uint8Array(2 * this.trail.variables);
  }

  private markLastLevel(marks: Uint8Array): void {
    const { literals, size, decisions } = this.trail;
    for (let at = decisions.at(-1)!; at < size; at++) marks[literals[at]!] = 1;
  }

  private search(assumptions: readonly Literal[], lastConflict: number): Answer {
    const { trail } = this;
    while (!this.refuted) {
      const conflict = trail.propagate();
      if (conflict !== NO_CONFLICT) {
        if (trail.decisions.length === 1) {
          this.assumptions.retract();
          return 'unsatisfiable';
        }
        this.resolve(conflict);
      } else if (trail.decisions.length === 0) {
        if (!this.assumptions.assume(assumptions)) return 'unsatisfiable';
      } else if (this.conflicts >= lastConflict) {
        return 'unknown';
      } else if (this.restarts.wantsRestart) {
        this.restart();
      } else if (!this.branch()) {
        this.model = trail.values.slice();
        this.targetSize = 0;
        return 'satisfiable';
      }
    }
    return 'unsatisfiable';
  }

  private branch(): boolean {
    const { trail } = this;
    for (let variable = trail.order.pop(); variable >= 0; variable = trail.order.pop()) {
      if (trail.values[positive(variable)] !== 0) continue;
      const target = this.restarts.stable ? this.targets[variable]! : NO_TARGET;
      trail.decide(positive(variable) + (target === NO_TARGET ? trail.phases[variable]! : target));
      return true;
    }
    return false;
  }

  private resolve(conflict: number): void {
    const { trail } = this;
    this.refuted = trail.decisions.length === 0;
    if (this.refuted) return;
    const sound = trail.decisions.at(-1)!;
    if (this.restarts.stable && sound > this.targetSize) {
      this.targetSize = sound;
      for (let at = 0; at < sound; at++) this.targets[trail.literals[at]! >> 1] = trail.literals[at]! & 1;
    }
    const { literals, level, glue } = this.analysis.learn(conflict);
    trail.backtrack(level);
    trail.assign(literals[0]!, literals.length === 1 ? DECIDED : trail.attach(literals, glue));
    trail.order.decay(ACTIVITY_DECAY);
    this.restarts.noteConflict(glue);
  }

  private restart(): void {
    const { reduce, retarget } = this.restarts.restart();
    this.trail.backtrack(reduce ? 0 : 1);
    if (retarget) this.targetSize = 0;
    if (reduce) this.vivify();
    if (reduce && !this.refuted) this.reduce();
  }

  /** Drops the worse of the learned clauses that have not been of use lately. */
  private reduce(): void {
    const { clauses, values } = this.trail;
    const { arena } = clauses;
    const idle = clauses
      .learned()
      .filter((clause) => arena[clause + GLUE]! > KEPT_GLUE && arena[clause + GRACE]!-- <= 0);
    idle.sort((a, b) => arena[b + GLUE]! - arena[a + GLUE]! || arena[b + SIZE]! - arena[a + SIZE]!);
    for (const clause of idle.slice(0, 0.75 * idle.length)) arena[clause + GLUE] = DROPPED;
    clauses.collect(values);
  }

  /** Vivification: assumes a good learned clause's literals false one by one, and keeps those that conflict. */
  private vivify(): void {
    const { trail } = this;
    const { clauses } = trail;
    const field = (clause: number, offset: number): number => clauses.arena[clause + offset]!;
    const lastTick = trail.ticks + VIVIFYING_SHARE * (trail.ticks - this.vivifiedAt);
    const fresh = clauses.learned().filter((clause) => field(clause, GLUE) <= GOOD_GLUE && !field(clause, VIVIFIED));
    for (const clause of fresh.sort((a, b) => field(a, GLUE) - field(b, GLUE) || b - a)) {
      if (this.refuted || trail.ticks >= lastTick) break;
      clauses.arena[clause + VIVIFIED] = 1;
      const shorter = this.shorten([...clauses.literals(clause)]);
      trail.backtrack(0, false);
      if (shorter.length >= field(clause, SIZE)) continue;
      const added = clauses.end;
      this.store(shorter, Math.max(1, Math.min(field(clause, GLUE), shorter.length - 1)));
      if (clauses.end > added) clauses.arena[added + VIVIFIED] = 1;
      clauses.arena[clause + GLUE] = DROPPED;
    }
    this.vivifiedAt = trail.ticks;
  }

  private shorten(literals: Literal[]): Literal[] {
    const { trail, analysis } = this;
    if (literals.some((literal) => trail.values[literal]! > 0)) return literals;
    for (const literal of literals) {
      const variable = variableOf(literal);
      if (trail.values[literal]! > 0)
        return [literal, ...analysis.analyzeFinal(trail.reasons[variable]!, variable).map(not)];
      if (trail.values[literal]! < 0) continue;
      trail.decide(not(literal));
      const conflict = trail.propagate();
      if (conflict !== NO_CONFLICT) return analysis.analyzeFinal(conflict, -1).map(not);
    }
    return literals;
  }

  /** Adds a clause at level 0. */
  private store(literals: readonly Literal[], glue: number): void {
    const { trail } = this;
    if (this.refuted) return;
    trail.backtrack(0, false);
    const open = [];
    for (const literal of literals) {
      if (trail.values[literal]! > 0) return;
      if (trail.values[literal] === 0) open.push(literal);
    }
    if (open.length > 1) trail.attach(open, glue);
    else if (open.length === 1) trail.assign(open[0]!, DECIDED);
    this.refuted = open.length === 0 || trail.propagate() !== NO_CONFLICT;
  }
}
