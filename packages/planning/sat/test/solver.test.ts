import { CoreSearch, not, SatSolver } from '@mound/planning/sat';
import fc from 'fast-check';
import { load, satisfies } from './formulas';

const VARIABLES = 9;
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

const modelsOf = (formula) =>
  Array.from(
    { length: 2 ** VARIABLES },
    (_, bits) => (literal) => ((bits >> (literal >> 1)) & 1) !== (literal & 1),
  ).filter((holds) => satisfies(formula, holds));

test('answers, models and cores agree with a truth table, from one question to the next', () => {
  fc.assert(
    fc.property(anyFormula, fc.array(distinct(0, 4), { minLength: 3 }), (formula, questions) => {
      const [solver, models] = [load(formula), modelsOf(formula)];
      const possible = (literals) => models.some((holds) => literals.every(holds));
      for (const assumptions of questions) {
        const answer = solver.solve(assumptions);
        expect(answer).toBe(possible(assumptions) ? 'satisfiable' : 'unsatisfiable');
        if (answer === 'satisfiable') {
          expect(satisfies(formula, (l) => solver.holds(l)) && assumptions.every((l) => solver.holds(l))).toBe(true);
        } else {
          expect(assumptions).toEqual(expect.arrayContaining(solver.core));
          expect(possible(solver.core)).toBe(false);
        }
      }
    }),
    { numRuns: 200 },
  );
});

test('probing rules out nothing that a model has', () => {
  const all = [...Array(2 * VARIABLES).keys()];
  fc.assert(
    fc.property(anyFormula, distinct(0, 2), (formula, assumptions) => {
      const solver = load(formula);
      solver.probe(all);
      const values = solver.consequences(assumptions, all);
      const wrong = modelsOf(formula)
        .filter((holds) => assumptions.every(holds))
        .flatMap((holds) => all.filter((literal) => holds(literal) && (!values || values[literal] < 0)));
      expect(wrong).toEqual([]);
    }),
    { numRuns: 200 },
  );
});

test('cores raise the bound to the least sum of weights, and no further', () => {
  const anyGroups = fc.array(fc.record({ literals: distinct(1, 5), weight: fc.integer({ min: 1, max: 5 }) }), {
    minLength: 3,
  });
  fc.assert(
    fc.property(anyFormula, anyGroups, (formula, groups) => {
      const paid = (holds) =>
        groups.reduce((sum, { literals, weight }) => sum + weight * literals.filter(holds).length, 0);
      const solver = load(formula);
      const search = new CoreSearch(solver, groups);
      for (let best = Infinity; search.bound < best;) {
        const steps = search.step(Infinity);
        let step = steps.next();
        while (!step.done) step = steps.next();
        if (step.value === 'satisfiable')
          best = Math.min(
            best,
            paid((l) => solver.holds(l)),
          );
      }
      expect(search.bound).toBe(Math.min(...modelsOf(formula).map(paid)));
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
  expect(solver.core).toHaveLength(8);
  for (const literal of sits.flat()) expect(solver.solve([literal])).toBe('satisfiable');
});
