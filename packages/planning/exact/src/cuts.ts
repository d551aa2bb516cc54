import {
  atLeastOne,
  relax,
  reverse,
  violatedBottlenecks,
  violatedLandmarks,
  type Operation,
  type Relaxation,
  type Row,
} from '@mound/planning/formulation';
import type { Landmark } from './counting';
import { Groups } from './groups';
import type { RelaxedPart } from './relaxed';
import type { Stage } from './stage';

/** A cut that a relaxation exceeds by this much only slows the next one down. */
const SLACK = 0.15;
/** Each landmark takes two maximum flows in every round, so a long search keeps only the latest. */
const MOST_LANDMARKS = 500;

/** Rows that every plan of a stage meets, gathered from the relaxations that did not. */
export class Cuts {
  rows: Row[];
  private readonly arcsOf = new Groups<Operation, number>();
  private readonly sides: readonly Relaxation[];
  /** The sets of arcs to which an agent must get: each block of the target, and the landmarks. */
  private readonly blocks: number[][];
  private landmarks: number[][];

  constructor(
    private readonly stage: Stage,
    known: readonly Landmark[],
  ) {
    const { grid, arcs } = stage.network;
    const blocks = new Groups<number, number>();
    arcs.forEach(({ operation }, arc) => {
      const { type, to, height } = operation;
      this.arcsOf.add(operation, arc);
      if (type === 'deliver' && height <= grid.targets[to]!) blocks.add(grid.place(to, height), arc);
    });
    this.landmarks = known.map(({ operations }) => [...operations].flatMap((operation) => this.arcsOf.of(operation)));
    const forward = relax(grid, [...this.arcsOf.keys()]);
    this.sides = [forward, reverse(forward)];
    this.blocks = [...blocks.values()];
    this.rows = this.landmarks.map(atLeastOne);
  }

  /** Adds the cuts that a relaxation violates, and counts them. */
  separate({ usage, prices }: RelaxedPart): number {
    const sum = (arcs: readonly number[]): number => arcs.reduce((total, arc) => total + usage[arc]!, 0);
    const byOperation = [...this.arcsOf.values()];
    // A landmark is the stronger, the more of it is out of the question anyway.
    const used = byOperation.map((arcs) => (arcs.some((arc) => prices[arc]! < Infinity) ? sum(arcs) : -Number.EPSILON));
    const landmarks = this.sides
      .flatMap((side) => violatedLandmarks(side, used))
      .map((operations) => operations.flatMap((operation) => byOperation[operation]!));
    const musts = [...this.blocks, ...this.landmarks];
    const found = [...landmarks, ...violatedBottlenecks(this.stage.network, musts, usage)];
    this.landmarks = [...this.landmarks, ...landmarks].slice(-MOST_LANDMARKS);
    this.rows = [...this.rows.filter(({ plus }) => sum(plus) < 1 + SLACK), ...found.map(atLeastOne)];
    return found.length;
  }
}
