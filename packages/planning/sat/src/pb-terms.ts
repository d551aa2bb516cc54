import { not, positive, variableOf, type Literal } from './literal';

/** Weights are stored in 32 bits. */
export const MOST_WEIGHT = 2 ** 31 - 1;

/**
 * Rewrites a weighted sum of literals as a constant and terms with positive weights, in which no variable appears
 * twice. Propagation and its explanations rely on that. Weights are 1 unless given.
 */
export function normalise(
  literals: readonly Literal[],
  weights?: readonly number[],
): { terms: { literal: Literal; weight: number }[]; constant: number } {
  // By variable: how much larger the sum is if it is true than if it is false.
  const slopes = new Map<number, number>();
  let constant = 0;
  literals.forEach((literal, at) => {
    const [variable, weight] = [variableOf(literal), weights?.[at] ?? 1];
    const isNegated = literal !== positive(variable);
    if (isNegated) constant += weight;
    slopes.set(variable, (slopes.get(variable) ?? 0) + (isNegated ? -weight : weight));
  });
  const terms = [];
  for (const [variable, slope] of slopes) {
    const weight = Math.abs(slope);
    if (!Number.isInteger(weight) || weight > MOST_WEIGHT) throw new RangeError(`${weight} is no 32-bit weight`);
    if (slope < 0) constant += slope;
    if (slope !== 0) terms.push({ literal: slope > 0 ? positive(variable) : not(positive(variable)), weight });
  }
  return { terms, constant };
}
