/** How many timesteps each action takes. */
export interface Durations {
  readonly enter: number;
  readonly leave: number;
  readonly moveBlock: number;
  readonly moveEmpty: number;
  readonly pickUp: number;
  readonly deliver: number;
  /** Added to a move that goes up. */
  readonly climb?: number;
  /** Added to every move, delivery and pick-up, once for each level at which it starts. */
  readonly perLevel?: number;
}

export const BASE_DURATIONS = ['enter', 'leave', 'moveBlock', 'moveEmpty', 'pickUp', 'deliver'] as const;
export const EXTRA_DURATIONS = ['climb', 'perLevel'] as const;

export function isUnit(durations: Durations): boolean {
  return BASE_DURATIONS.every((key) => durations[key] === 1) && EXTRA_DURATIONS.every((key) => !durations[key]);
}
