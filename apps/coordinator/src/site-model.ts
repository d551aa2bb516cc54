// Verifies a dry run by replaying its confirmed actions on cells, in the order in which the stream stored them. It shares
// no code with the release policies, so it checks independently that they kept a safe order.
import { cellKey, cellsOf, entryOf, FACE_NAMES, neighbour, sameCell, showCell, structureOf } from '@mound/model/core';
import type { Cell, Face, Step, Structure } from '@mound/model/core';
import {
  barrierIndexOf,
  describeAction,
  type Message,
  type Rules,
  type ValidatedPlan,
  type Verdict,
} from '@mound/mission/protocol';

const EXAMPLES = 5;

interface StandingBlock {
  readonly block: number;
  readonly first: Cell;
  /** Absent if it stood there from the start. */
  readonly delivery?: Step;
}

export class SiteModel {
  private readonly structure: Structure;
  private readonly blocks = new Map<number, StandingBlock>();
  /** How many agents have their feet in each cell. */
  private readonly feet = new Map<number, number>();
  private readonly applied: number[];
  private readonly faults: string[] = [];
  private released: readonly number[] = [];

  constructor(private readonly validated: ValidatedPlan) {
    this.structure = structureOf(validated.plan.instance);
    this.applied = validated.steps.map(() => 0);
    for (const [x, y, z, block] of this.structure.initial) this.put({ block, first: { x, y, z } });
  }

  /** Applies a report, or the counts of a journal entry, which make up for lost reports. */
  record(message: Message): void {
    if (message.type === 'report' && message.index < (this.released[message.agent] ?? 0)) {
      this.applyUpTo([[message.agent, message.index + 1]]);
    } else if (message.type === 'progress') {
      this.applyUpTo(message.confirmed.entries());
      this.released = message.released;
    }
  }

  /** An action that could not be done counts as a wrong block. */
  verdict(): Verdict {
    const all = [...this.faults];
    const surplus = new Set(this.blocks.values());
    for (const [x, y, z, block] of this.structure.target) {
      const cell = { x, y, z };
      const found = this.blockAt(cell);
      if (found) surplus.delete(found);
      if (found?.block === block && sameCell(found.first, cell)) continue;
      all.push(`${showCell(cell)} is ${this.nameOf(found?.block)}, not ${this.nameOf(block)}`);
    }
    for (const { first, block } of surplus) all.push(`${showCell(first)} is ${this.nameOf(block)}, not air`);
    return { mismatches: all.length, examples: all.slice(0, EXAMPLES) };
  }

  /** Where the stream has lost the order of several actions, they are applied in that of the plan. */
  private applyUpTo(counts: Iterable<readonly [agent: number, count: number]>): void {
    const { steps, instructions, plan } = this.validated;
    const rules = plan.instance.rules.toUpperCase() as Rules;
    const due: { agent: number; index: number; barrierIndex: number }[] = [];
    for (const [agent, count] of counts) {
      for (; this.applied[agent]! < count; this.applied[agent]!++) {
        const index = this.applied[agent]!;
        due.push({ agent, index, barrierIndex: barrierIndexOf(instructions[agent]![index]!, rules) });
      }
    }
    for (const { agent, index } of due.sort((a, b) => a.barrierIndex - b.barrierIndex)) {
      const fault = this.apply(steps[agent]![index]!);
      if (fault) this.faults.push(`agent ${agent}, ${describeAction(instructions[agent]![index]!)}: ${fault}`);
    }
  }

  /** Returns why the step could not be done. The agent goes on regardless. */
  private apply(step: Step): string | undefined {
    const { type, from, to, cell } = step;
    if (type === 'wait') return undefined;
    if (type !== 'enter') this.addFeet(from, -1);
    // The body is checked while the block of a pillar is away: before it is placed, and after it is taken.
    const fault =
      type === 'pick_up'
        ? (this.pickUp(step, cell!) ?? this.checkBody(step))
        : (this.checkBody(step) ?? (cell && this.deliver(step, cell)));
    if (type !== 'leave') this.addFeet(to, 1);
    return fault;
  }

  private checkBody({ type, from, to }: Step): string | undefined {
    // Under classic rules a follower may reach a cell before its leader has left it.
    const company = Number(type === 'move' && this.validated.plan.instance.rules === 'classic');
    const head = Math.max(from.z, to.z) + 1;
    for (const place of type === 'move' ? [from, to] : [from.z < to.z ? from : to]) {
      for (let cell = place; cell.z <= head; cell = neighbour(cell, 'up')) {
        if (this.isSolid(cell)) return `${showCell(cell)} is not air`;
        if (this.bodiesIn(cell) > company) return `an agent is in ${showCell(cell)}`;
      }
      const floor = neighbour(place, 'down');
      const under = this.blockAt(floor);
      if (floor.z >= 0 && (!under || entryOf(this.structure.palette, under.block).fixture)) {
        return `${showCell(floor)} is no cube to stand on`;
      }
    }
    return undefined;
  }

  private deliver(delivery: Step, first: Cell): string | undefined {
    const placed = { block: delivery.block!, first, delivery };
    for (const cell of this.cellsOf(placed)) {
      if (this.isSolid(cell)) return `${showCell(cell)} is not air`;
      if (this.bodiesIn(cell) > 0) return `an agent is in ${showCell(cell)}`;
    }
    const support = neighbour(first, delivery.against!);
    if (!this.isSolid(support)) return `${showCell(support)} has no block to place it against`;
    if (!this.isInSight(delivery)) return 'it is out of sight';
    this.put(placed);
    return undefined;
  }

  private pickUp(step: Step, first: Cell): string | undefined {
    const found = this.blockAt(first);
    if (!found || found.block !== step.block || !sameCell(found.first, first)) {
      return `${showCell(first)} is ${this.nameOf(found?.block)}, not ${this.nameOf(step.block)}`;
    }
    if (!this.isInSight(step)) return 'it is out of sight';
    for (const cell of this.cellsOf(found)) {
      if (this.feetIn(neighbour(cell, 'up')) > 0) return 'an agent stands on it';
      for (const face of FACE_NAMES) {
        const other = this.blockAt(neighbour(cell, face));
        const needs = other && this.needsOf(other.block);
        if (needs && sameCell(neighbour(other.first, needs), cell))
          return `the block at ${showCell(other.first)} needs it`;
      }
    }
    for (const cell of this.cellsOf(found)) this.blocks.delete(cellKey(this.structure, cell));
    return undefined;
  }

  /** The rules let an arm pass through a cell that another action fills at the same time. */
  private isInSight(step: Step, from: Cell = neighbour(step.from, 'up')): boolean {
    const goal = step.cell!;
    return (['x', 'y', 'z'] as const).some((axis) => {
      if (from[axis] === goal[axis]) return false;
      const next = { ...from, [axis]: from[axis] + Math.sign(goal[axis] - from[axis]) };
      if (sameCell(next, goal)) return true;
      const found = this.blockAt(next);
      const isSimultaneous = found?.delivery && found.delivery.start < step.end && step.start < found.delivery.end;
      return (!found || isSimultaneous === true) && this.isInSight(step, next);
    });
  }

  /** On a height map every block rests on the one below. */
  private needsOf(block: number): Face | undefined {
    return this.validated.plan.instance.rules === 'voxel' ? this.structure.palette[block]?.needs : 'down';
  }

  private put(placed: StandingBlock): void {
    for (const cell of this.cellsOf(placed)) this.blocks.set(cellKey(this.structure, cell), placed);
  }

  private cellsOf({ first, block }: StandingBlock): Cell[] {
    return cellsOf(this.structure.palette, first, block);
  }

  private blockAt(cell: Cell): StandingBlock | undefined {
    return this.blocks.get(cellKey(this.structure, cell));
  }

  private isSolid(cell: Cell): boolean {
    return cell.z < 0 || this.blockAt(cell) !== undefined;
  }

  private nameOf(block: number | undefined): string {
    return block === undefined ? 'air' : entryOf(this.structure.palette, block).block;
  }

  private addFeet(cell: Cell, count: number): void {
    this.feet.set(cellKey(this.structure, cell), this.feetIn(cell) + count);
  }

  private feetIn(cell: Cell): number {
    return this.feet.get(cellKey(this.structure, cell)) ?? 0;
  }

  private bodiesIn(cell: Cell): number {
    return this.feetIn(cell) + this.feetIn(neighbour(cell, 'down'));
  }
}
