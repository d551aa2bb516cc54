import { not, SatSolver } from '@mound/planning/sat';
import fc from 'fast-check';
import { load, satisfies } from './formulas';

const VARIABLES = 9;
const ALL = [...Array(2 * VARIABLES).keys()];
const anyLiteral = fc.nat(2 * VARIABLES - 1);
const distinct = (minLength, maxLength) =>
  fc.uniqueArray(anyLiteral, { minLength, maxLength, selector: (l) => l >> 1 });
const anyFormula = fc.record({
  variables: fc.constant(VARIABLES),
  clauses: fc.array(distinct(2, 4), { maxLength: 40, size: 'max' }),
  pbConstraints: fc.array(
    fc.record({
      // A variable may appear twice, with either sign.
      literals: fc.array(anyLiteral, { minLength: 2, maxLength: 7 }),
      weights: fc.array(fc.integer({ min: 1, max: 4 }), { minLength: 7, maxLength: 7 }),
      most: fc.integer({ min: 1, max: 10 }),
    }),
    { maxLength: 3 },
  ),
});

// A question mostly begins like the one before, as in a tree. The solver then keeps what it has propagated.
const anyQuestions = fc.array(fc.record({ kept: fc.nat(4), added: distinct(0, 2), probes: distinct(0, 3) }), {
  minLength: 5,
});

const modelsOf = (formula) =>
  Array.from(
    { length: 2 ** VARIABLES },
    (_, bits) => (literal) => ((bits >> (literal >> 1)) & 1) !== (literal & 1),
  ).filter((holds) => satisfies(formula, holds));

test('answers and models agree with a truth table, from one question to the next', () => {
  fc.assert(
    fc.property(anyFormula, anyQuestions, (formula, questions) => {
      const [solver, models] = [load(formula), modelsOf(formula)];
      const possible = (literals) => models.some((holds) => literals.every(holds));
      let assumptions = [];
      for (const { kept, added, probes } of questions) {
        assumptions = [...assumptions.slice(0, kept), ...added];
        const values = solver.consequences(assumptions, probes);
        expect(ALL.filter((l) => (!values || values[l] < 0) && possible([...assumptions, l]))).toEqual([]);
        if (probes.length === 1) solver.imitate(probes);
        solver.followModel();
        const answer = solver.solve(assumptions);
        expect(answer).toBe(possible(assumptions) ? 'satisfiable' : 'unsatisfiable');
        if (answer === 'satisfiable') {
          expect(satisfies(formula, (l) => solver.holds(l)) && assumptions.every((l) => solver.holds(l))).toBe(true);
        }
        if (!solver.isRefuted) expect(ALL.filter((l) => solver.excludes(l) && possible([l]))).toEqual([]);
        else expect(models).toEqual([]);
      }
    }),
    { numRuns: 200 },
  );
});

test('probing rules out nothing that a model has', () => {
  fc.assert(
    fc.property(anyFormula, distinct(0, 2), (formula, assumptions) => {
      const solver = load(formula);
      solver.probe(ALL);
      const values = solver.consequences(assumptions, ALL);
      const wrong = modelsOf(formula)
        .filter((holds) => assumptions.every(holds))
        .flatMap((holds) => ALL.filter((literal) => holds(literal) && (!values || values[literal] < 0)));
      expect(wrong).toEqual([]);
    }),
    { numRuns: 200 },
  );
});

test('a repeated literal counts each time, and a literal and its negation count once between them', () => {
  const solver = new SatSolver();
  const [a, b, c] = [solver.newLiteral(), solver.newLiteral(), solver.newLiteral()];
  solver.addPbConstraint([a, a, b, not(b), c], 2);
  expect([a, b, not(b), c].map((literal) => solver.excludes(literal))).toEqual([true, false, false, false]);
  expect(() => solver.addPbConstraint([b], 1, [2 ** 31])).toThrow(RangeError);
});

function pigeons(count, holes) {
  const solver = new SatSolver();
  const sits = Array.from({ length: count }, () => Array.from({ length: holes }, () => solver.newLiteral()));
  for (const row of sits) solver.addClause(row);
  const lower = sits[0].map((_, hole) =>
    solver.addPbConstraint(
      sits.map((row) => row[hole]),
      2,
    ),
  );
  return { solver, sits, lower };
}

test('a tightened cardinality constraint holds, through a long search that can be paused', () => {
  const { solver, lower } = pigeons(8, 7);
  expect(solver.solve()).toBe('satisfiable');
  for (const constraint of lower) constraint(1);
  expect(solver.solve([], 100)).toBe('unknown');
  expect(solver.solve()).toBe('unsatisfiable');
  expect(solver.conflicts).toBeGreaterThan(1000);
});

test('what a long refutation learns loses no model', () => {
  const { solver, sits, lower } = pigeons(8, 8);
  for (const constraint of lower) constraint(1);
  expect(solver.solve(sits.map((row) => not(row[7])))).toBe('unsatisfiable');
  for (const literal of sits.flat()) expect(solver.solve([literal])).toBe('satisfiable');
});
