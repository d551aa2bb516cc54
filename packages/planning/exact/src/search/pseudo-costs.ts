// Pseudo-costs (Bénichou et al., 1971): by how much branching on a set has raised the LP's value so far, for each unit
// by which it moved the set's own LP value.
import { usageOf, type RestrictedLpSolution } from '../bounds/lp-relaxation';
import type { BranchSet } from './branching';

/** The first is added to each gain, so that a product of two still tells sets apart. No gain counts as more than the second. */
const LEAST_GAIN = 0.03;
const MOST_GAIN = 10;
const LEAST_DISTANCE = 0.1;

/** One child of a branch on a set. */
export interface Decision {
  readonly set: BranchSet;
  readonly isUsed: boolean;
  /** How far it moves the set's LP value, and the value of the parent's LP. */
  readonly distance: number;
  readonly before: number;
}

const distanceOf = (usage: number, isUsed: boolean): number => Math.max(LEAST_DISTANCE, isUsed ? 1 - usage : usage);

export class PseudoCosts {
  /** For sets that go unused, and for sets that are used. Later gains weigh more. */
  private readonly means = [new Map<BranchSet, number>(), new Map<BranchSet, number>()];

  knows(set: BranchSet): boolean {
    return this.means.every((side) => side.has(set));
  }

  /** The child that uses the set, and the one that does not. */
  decisions(set: BranchSet, { usage, estimate }: RestrictedLpSolution): [Decision, Decision] {
    const sum = usageOf(set.arcs, usage);
    const decision = (isUsed: boolean): Decision => ({
      set,
      isUsed,
      distance: distanceOf(sum, isUsed),
      before: estimate,
    });
    return [decision(true), decision(false)];
  }

  record({ set, isUsed, distance, before }: Decision, after: number): void {
    const side = this.means[Number(isUsed)]!;
    const rate = Math.min(MOST_GAIN, Math.max(0, after - before)) / distance;
    side.set(set, (rate + (side.get(set) ?? rate)) / 2);
  }

  /** The product of the gains that are expected of the two children; 0 for a set that is not known. */
  score(set: BranchSet, usage: Float64Array): number {
    const sum = usageOf(set.arcs, usage);
    const gain = (isUsed: boolean): number =>
      LEAST_GAIN + this.means[Number(isUsed)]!.get(set)! * distanceOf(sum, isUsed);
    return this.knows(set) ? gain(false) * gain(true) : 0;
  }
}
