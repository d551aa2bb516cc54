/** Twice the number of a variable, plus 1 if it is negated. */
export type Literal = number;

export const positive = (variable: number): Literal => 2 * variable;
export const not = (literal: Literal): Literal => literal ^ 1;
export const variableOf = (literal: Literal): number => literal >> 1;
