import { InvalidPlanError, validatePlan } from '@mound/model/core';

/** The name of the first rule that a plan breaks, or `valid`. */
export function verdict(plan) {
  try {
    validatePlan(plan);
    return 'valid';
  } catch (error) {
    if (error instanceof InvalidPlanError) return error.rule;
    throw error;
  }
}
