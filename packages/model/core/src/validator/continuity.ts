// Validates what all rule sets ask of an agent's actions: known types, whole timesteps, and no gaps while on the grid.
import { show } from '../checks';
import { ACTION_TYPES } from '../plan';
import { InvalidPlanError, type Located } from './violation';

type Actions = readonly Located['action'][];

/** Checks one action against the one before it, which must have passed. */
export function checkContinuity(actions: Actions, agent: number, index: number): void {
  const action = actions[index]!;
  if (!ACTION_TYPES.includes(action?.type)) {
    throw new InvalidPlanError(
      'format',
      `action ${index} of agent ${agent} has the type ${show(action?.type)}, which is none of ${ACTION_TYPES.join(', ')}`,
    );
  }
  const at = { agent, index, action };
  const { start, end } = action;
  if (!Number.isSafeInteger(start) || !Number.isSafeInteger(end) || start < 0 || end <= start) {
    throw new InvalidPlanError('format', `[${start}, ${end}) is no span of whole timesteps`, at);
  }
  const previous = index > 0 ? actions[index - 1] : undefined;
  const free = previous?.end ?? 0;
  const onGrid = previous !== undefined && previous.type !== 'leave';
  if (start < free) throw new InvalidPlanError('continuity', `its previous action runs until ${free}`, at);
  if ((action.type === 'enter') === onGrid) {
    throw new InvalidPlanError('continuity', `it is ${onGrid ? 'already' : 'not'} on the grid`, at);
  }
  if (onGrid && start > free) {
    throw new InvalidPlanError('continuity', `it has no action from ${free}, though it is on the grid`, at);
  }
}

export function checkLeaves(actions: Actions, agent: number): void {
  if (actions.length > 0 && actions.at(-1)!.type !== 'leave') {
    throw new InvalidPlanError('continuity', `agent ${agent} never leaves the grid`);
  }
}
