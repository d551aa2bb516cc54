import { NONE } from '../flat-instance';

/** The parameters of the task being routed, shared by the backward and the forward search. */
export class SearchContext {
  /** Whether the agent arrives with a block. */
  loaded = false;
  /** The first time at which the agent may act. */
  from = 0;
  /** The time by which it must have left. */
  until = 0;
  /** Where it stands at `from`, or `NONE` if it is off the grid. */
  origin = NONE;
  /** Seeds the noise that breaks ties between equally good paths. */
  tieBreak = 0;
  /** The weight of the task's start time in a route's cost. The time that the agent spends has weight 1. */
  timeWeight = 1;
  /** The time that a handover saves the other agent, which is two moves if that one has no block. */
  handoverGain = 0;
}
