import { exactEngine } from '../../engine';
import type { Engine } from '@mound/planning/engine';
import { installHint, locateOrTools } from './locate';

const engine = exactEngine('cp-sat', 'cp-sat-worker');

/** The exact engine with OR-Tools' CP-SAT in the place of branch and bound. */
export const cpSatEngine: Engine = {
  ...engine,
  refusal: (board) => (locateOrTools() ? engine.refusal(board) : installHint()),
};
