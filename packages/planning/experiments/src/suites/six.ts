// The six structures of Lam, Stuckey, Koenig and Kumar, "Exact approaches to the multi-agent collective construction
// problem" (CP 2020).
import { PROFILES, surround, type Instance } from '@mound/model/core';

/** The middle 6 × 6 columns of each 10 × 10 grid, row by row. */
const MIDDLES = [
  '311113 100001 100001 100001 100001 311113',
  '300003 000000 000000 000000 000000 300003',
  '111111 122221 123321 123321 122221 111111',
  '000000 000000 003330 003330 003330 000000',
  '003000 003000 333333 003000 003000 003000',
  '000000 000000 000000 003300 003300 000000',
];

export function sixStructures(): Instance[] {
  return MIDDLES.map((rows, index) => {
    const middle = rows.split(' ').map((row) => [...row].map(Number));
    const name = String(index + 1);
    return { name, heights: surround(middle, 2, 0), maxAgents: 50, rules: 'classic', durations: PROFILES.unit };
  });
}
