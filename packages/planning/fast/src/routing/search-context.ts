import { NONE } from '../flat-instance';

/** As in weighted A*. A little above 1, so that a search follows one of many equally short paths and not all. */
export const HEURISTIC_WEIGHT = 1.02;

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
}
