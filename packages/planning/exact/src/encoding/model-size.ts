// How large a model would be, found without building it.
import { gridSize, tallest, type Instance } from '@mound/model/core';
import { leastHorizon, openWindows, slots, tightWindows, type TimeWindows } from '@mound/planning/formulation';

/** A variable counts once for each timestep that it lasts, as that is how often it appears in constraints. */
const LARGEST_MODEL = 400_000;
/** Beyond this, even finding the time windows takes too long. */
const MOST_OPERATIONS = 150_000;
/** About so many operations start on each place. */
const OPERATIONS_PER_PLACE = 30;
const TOO_LARGE = 'the exact model is too large';
const ADVICE = 'Use --engine fast.';

export interface ModelSize {
  /** The longest horizon whose model fits. */
  readonly longest: number;
  /** Why there can be no model for this horizon, or for the least that may have a plan if that is longer. */
  refusal(horizon: number): string | undefined;
}

/** Roughly. */
export function countOperations({ heights }: Instance): number {
  const { width, depth } = gridSize(heights);
  return width * depth * (tallest(heights) + 1) * OPERATIONS_PER_PLACE;
}

/** `sizeFactor` multiplies the limit. */
export function modelSize(instance: Instance, { sizeFactor = 1, textbook = false } = {}): ModelSize {
  const operations = countOperations(instance);
  if (operations > MOST_OPERATIONS) {
    const size = `about ${show(operations)} variables for each timestep, and the limit is ${show(MOST_OPERATIONS)}`;
    return { longest: -1, refusal: () => `${TOO_LARGE}: it has ${size}. ${ADVICE}` };
  }
  const windows = (textbook ? openWindows : tightWindows)(instance);
  const [least, limit] = [leastHorizon(windows), sizeFactor * LARGEST_MODEL];
  let longest = 0;
  for (let step = 2 ** 30; step >= 1; step /= 2) if (count(windows, longest + step).size <= limit) longest += step;
  const refusal = (wanted: number): string | undefined => {
    const horizon = Math.max(wanted, least);
    if (horizon === Infinity) return 'no plan exists: some column cannot be reached. --margin adds room for ramps.';
    if (horizon <= longest) return undefined;
    const { variables, size } = count(windows, horizon);
    const weighed = size > variables ? `, or ${show(size)} when each counts for as long as it lasts` : '';
    const coarser = size > 2 * variables ? ' A coarser --resolution makes the model smaller.' : '';
    return `${TOO_LARGE}: at makespan ${horizon} it has ${show(variables)} variables${weighed}, and the limit is ${show(limit)}. ${ADVICE}${coarser}`;
  };
  return { longest, refusal };
}

function count({ operations }: TimeWindows, horizon: number): { variables: number; size: number } {
  let [variables, size] = [0, 0];
  for (const window of operations) {
    const { duration } = window.operation;
    variables += slots(window, duration, horizon);
    size += slots(window, duration, horizon) * duration;
  }
  return { variables, size };
}

const show = (number: number): string => number.toLocaleString('en-US');
