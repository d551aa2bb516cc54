import { NONE } from '../site';

/** The weight of the distance estimate. A little above 1, so that a search dives instead of trying every equal way. */
export const GREED = 1.02;

/** What the searches for one task share. */
export class Errand {
  /** Whether the agent arrives with a block. */
  loaded = false;
  /** The first time at which the agent may act. */
  from = 0;
  /** The time by which it must have left. */
  until = 0;
  /** Where it stands at `from`, or `NONE` if it is off the grid. */
  origin = NONE;
  /** Breaks ties between equally good ways. */
  salt = 0;
  /** How many timesteps of an agent's time it is worth to do the task one timestep sooner. */
  urgency = 1;
}
