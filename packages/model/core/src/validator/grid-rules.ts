// Validates the rules that depend on the shared grid: collisions, column heights, durations and the final structure.
import { gridSize, tallest } from '../heights';
import type { Instance } from '../instance';
import { OFF_GRID, type ReplayedAction } from './agent-rules';
import { InvalidPlanError } from './violation';

/** The grid during a replay. */
export class ReplayGrid {
  private readonly width: number;
  private readonly ceiling: number;
  private readonly heights: Int32Array;
  private readonly holders: (ReplayedAction | undefined)[];

  constructor(private readonly instance: Instance) {
    const { width, depth } = gridSize(instance.heights);
    this.width = width;
    this.ceiling = tallest(instance.heights);
    this.heights = new Int32Array(width * depth);
    this.holders = new Array<ReplayedAction | undefined>(width * depth).fill(undefined);
  }

  begin(step: ReplayedAction): void {
    const { type } = step.action;
    const works = type === 'deliver' || type === 'pick_up';
    if (step.from !== OFF_GRID) {
      step.level = this.heights[step.from]!;
      this.hold(step.from, step);
    }
    if (step.to !== step.from && (works || this.instance.rules === 'exclusive')) this.hold(step.to, step);

    const other = this.holders[step.to];
    if (
      type === 'move' &&
      other?.action.type === 'move' &&
      other.action.start === step.action.start &&
      other.to === step.from
    ) {
      throw new InvalidPlanError('swap', `it swaps places with agent ${other.agent}`, step);
    }
    if (!works) return;
    const height = this.heights[step.to]!;
    const needed = type === 'deliver' ? step.level : step.level + 1;
    if (height !== needed) {
      throw new InvalidPlanError(
        'level',
        `${this.name(step.to)} is ${height} high, but from level ${step.level} it must be ${needed}`,
        step,
      );
    }
    if (type === 'deliver' && height >= this.ceiling) {
      throw new InvalidPlanError('ceiling', `${this.name(step.to)} would outgrow the tallest target column`, step);
    }
  }

  /** Ends the actions of one instant. Heights change first, since a move is checked against the height at its `end`. */
  finish(steps: readonly ReplayedAction[]): void {
    for (const { action, to } of steps) {
      if (action.type === 'deliver') this.heights[to]!++;
      if (action.type === 'pick_up') this.heights[to]!--;
    }
    for (const step of steps) {
      const { type, start, end } = step.action;
      const rise = type === 'move' ? this.heights[step.to]! - step.level : 0;
      if (Math.abs(rise) > 1) {
        throw new InvalidPlanError(
          'step',
          `${this.name(step.to)} is ${Math.abs(rise)} levels ${rise > 0 ? 'up' : 'down'}`,
          step,
        );
      }
      const duration = this.durationOf(step, rise);
      if (end - start !== duration)
        throw new InvalidPlanError('duration', `it takes ${end - start}, not ${duration}`, step);
    }
  }

  checkTarget(): void {
    this.instance.heights.flat().forEach((target, column) => {
      const height = this.heights[column]!;
      if (height !== target)
        throw new InvalidPlanError('target', `${this.name(column)} ends ${height} high, not ${target}`);
    });
  }

  private durationOf({ action, carrying, level }: ReplayedAction, rise: number): number {
    const { durations } = this.instance;
    const levelSurcharge = (durations.perLevel ?? 0) * level;
    switch (action.type) {
      case 'wait':
        return action.end - action.start;
      case 'enter':
      case 'leave':
        return durations[action.type];
      case 'deliver':
        return durations.deliver + levelSurcharge;
      case 'pick_up':
        return durations.pickUp + levelSurcharge;
      case 'move':
        return (
          (carrying ? durations.moveBlock : durations.moveEmpty) +
          levelSurcharge +
          (rise > 0 ? (durations.climb ?? 0) : 0)
        );
    }
  }

  private hold(column: number, step: ReplayedAction): void {
    const holder = this.holders[column];
    if (holder && holder.action.end > step.action.start) {
      throw new InvalidPlanError('collision', `agent ${holder.agent} holds ${this.name(column)}`, step);
    }
    this.holders[column] = step;
  }

  private name(column: number): string {
    return `column (${column % this.width}, ${Math.floor(column / this.width)})`;
  }
}
