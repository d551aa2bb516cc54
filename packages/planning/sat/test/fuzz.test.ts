// The solver against CaDiCaL, on random formulas near the threshold of satisfiability, where search takes longest.
import fc from 'fast-check';
import { Clauses } from '../src/clauses';
import { RestartPolicy } from '../src/restart-policy';
import { cadicalModel, hasCadical } from './cadical';
import { load, satisfies } from './formulas';

const FORMULAS = Number(process.env.MOUND_SAT_FORMULAS ?? 6);
const VARIABLES = 170;
const withCadical = hasCadical || process.env.CI ? test : test.skip;

const exactly = (item, length) => fc.array(item, { minLength: length, maxLength: length });
const literals = (length) => exactly(fc.nat(2 * VARIABLES - 1), length);
// A variable may appear twice in a clause, a constraint or a question, with either sign.
const anyFormula = fc.record({
  variables: fc.constant(VARIABLES),
  clauses: exactly(literals(3), 4 * VARIABLES),
  pbConstraints: exactly(
    fc.record({
      literals: literals(14),
      weights: exactly(fc.integer({ min: 1, max: 3 }), 14),
      most: fc.integer({ min: 14, max: 18 }),
    }),
    12,
  ),
  questions: exactly(literals(2), 2),
});

afterEach(() => jest.restoreAllMocks());

withCadical(
  'answers, models and learned clauses agree with CaDiCaL, through restarts and reductions',
  () => {
    const restart = jest.spyOn(RestartPolicy.prototype, 'restart');
    const { collect } = Clauses.prototype;
    const seen = { satisfiable: 0, unsatisfiable: 0, restarted: 0, forgot: 0, learnedChecked: 0 };
    let [learned, forgotten] = [[], 0];
    jest.spyOn(Clauses.prototype, 'collect').mockImplementation(function (values) {
      const before = this.end;
      learned.push(...this.learned().map((clause) => [...this.literals(clause)]));
      collect.call(this, values);
      forgotten += before - this.end;
    });

    for (const formula of fc.sample(fc.noBias(anyFormula), FORMULAS)) {
      [learned, forgotten] = [[], 0];
      restart.mockClear();
      const solver = load(formula);
      const [first, second] = formula.questions;
      for (const assumptions of [first, [...first, ...second], [...first, second[0] ^ 1], second, []]) {
        let answer;
        do answer = solver.solve(assumptions, 700);
        while (answer === 'unknown');
        seen[answer]++;
        const model = cadicalModel(formula, assumptions);
        expect(answer).toBe(model ? 'satisfiable' : 'unsatisfiable');
        if (!model) continue;
        const holds = (literal) => solver.holds(literal);
        expect(satisfies(formula, holds) && assumptions.every(holds)).toBe(true);
        expect(learned.filter((clause) => !clause.some(model))).toEqual([]);
        seen.learnedChecked += learned.length;
      }
      seen.restarted += Number(restart.mock.calls.length > 0);
      seen.forgot += Number(forgotten > 0);
    }
    if (process.env.MOUND_SAT_FORMULAS) console.log(seen);
    expect(Math.min(seen.restarted, seen.forgot)).toBeGreaterThanOrEqual(FORMULAS / 2);
    expect(Math.min(seen.satisfiable, seen.unsatisfiable, seen.learnedChecked)).toBeGreaterThan(0);
  },
  20_000 * FORMULAS,
);
