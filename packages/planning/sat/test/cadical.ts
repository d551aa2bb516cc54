// Debian's CaDiCaL, as a reference that shares no code with the solver.
import { spawnSync } from 'node:child_process';

export const hasCadical = spawnSync('cadical', ['--version']).status === 0;

const dimacs = (literal) => ((literal >> 1) + 1) * (literal & 1 ? -1 : 1);

/** A model of the formula in which `units` hold, as a test of literals; nothing if there is none. */
export function cadicalModel({ variables, clauses, pbConstraints }, units = []) {
  const cnf = [...clauses, ...units.map((unit) => [unit])].map((clause) => clause.map(dimacs));
  for (const { literals, weights, most } of pbConstraints) {
    // One variable for each sum that the literals so far can reach.
    let reached = new Map([[0, ++variables]]);
    cnf.push([variables]);
    literals.forEach((literal, at) => {
      const next = new Map();
      const sumOf = (sum) => next.get(sum) ?? next.set(sum, ++variables).get(sum);
      for (const [sum, variable] of reached) {
        const more = sum + weights[at];
        cnf.push([-variable, sumOf(sum)], [-variable, -dimacs(literal), ...(more <= most ? [sumOf(more)] : [])]);
      }
      reached = next;
    });
  }
  const input = [`p cnf ${variables} ${cnf.length}`, ...cnf.map((clause) => `${clause.join(' ')} 0`), ''].join('\n');
  const { status, stdout, stderr } = spawnSync('cadical', ['-q'], { input, encoding: 'utf8' });
  if (status === 20) return undefined;
  if (status !== 10) throw new Error(`cadical ended with ${status}: ${stderr}`);
  const model = new Set(stdout.split(/\s+/).map(Number));
  return (literal) => model.has(dimacs(literal));
}
