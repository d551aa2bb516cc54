// All that the planning of one trip reads and changes.
import type { Random } from '@mound/planning/engine';
import type { Parameters } from '../search/parameters';
import type { Arm } from '../site/arm';
import type { Reservations } from '../site/reservations';
import type { Site } from '../site/site';
import type { Support } from '../site/support';

export interface Workspace {
  readonly site: Site;
  readonly support: Support;
  readonly reservations: Reservations;
  readonly arm: Arm;
  readonly capacity: number;
  readonly agents: number;
  readonly parameters: Parameters;
  readonly random: Random;
}
