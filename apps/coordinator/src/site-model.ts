// Verifies a dry run by replaying its confirmed actions on a height map, in the order in which the stream stored them.
// It shares no code with the release policies, so it checks independently that they kept a safe order.
import { gridSize, type Heights } from '@mound/model/core';
import { describeAction, type Instruction, type Message, type Verdict } from '@mound/mission/protocol';
import type { Queues } from './release-policy';

const EXAMPLES = 5;

export class SiteModel {
  private readonly width: number;
  private readonly heights: number[];
  private readonly occupants: number[];
  private readonly places: (number | undefined)[] = [];
  private readonly applied: number[];
  private readonly faults: string[] = [];
  private released: readonly number[] = [];

  /** `mayFollow` is for classic rules, under which a follower may reach a column before its leader has left it. */
  constructor(
    private readonly target: Heights,
    private readonly queues: Queues,
    private readonly mayFollow: boolean,
  ) {
    this.width = gridSize(target).width;
    this.heights = target.flat().fill(0);
    this.occupants = [...this.heights];
    this.applied = queues.map(() => 0);
  }

  /** Applies a report, or the counts of a journal entry, which make up for lost reports. */
  record(message: Message): void {
    if (message.type === 'report' && message.index < (this.released[message.agent] ?? 0)) {
      this.applyUpTo(message.agent, message.index + 1);
    } else if (message.type === 'progress') {
      message.confirmed.forEach((count, agent) => this.applyUpTo(agent, count));
      this.released = message.released;
    }
  }

  /** An action that could not be done counts as a wrong block. */
  verdict(): Verdict {
    const wrong = this.target.flat().flatMap((height, column) => {
      const found = this.heights[column]!;
      const name = `column (${column % this.width}, ${Math.floor(column / this.width)})`;
      return new Array<string>(Math.abs(found - height)).fill(`${name} is ${found} high, not ${height}`);
    });
    const all = [...this.faults, ...wrong];
    return { mismatches: all.length, examples: [...new Set(all)].slice(0, EXAMPLES) };
  }

  private applyUpTo(agent: number, count: number): void {
    for (; this.applied[agent]! < count; this.applied[agent]!++) {
      const action = this.queues[agent]![this.applied[agent]!]!;
      const fault = this.apply(agent, action);
      if (fault) this.faults.push(`agent ${agent}, ${describeAction(action)}: ${fault}`);
    }
  }

  private apply(agent: number, { kind, x, y, level }: Instruction): string | undefined {
    const column = y * this.width + x;
    const place = this.places[agent];
    if (kind === 'WAIT') return undefined;
    if (kind === 'DELIVER' || kind === 'PICK_UP') {
      if (this.occupants[column]! > 0) return 'an agent stands there';
      if (this.heights[column] !== level + Number(kind === 'PICK_UP')) return 'the column has another height';
      this.heights[column] += kind === 'DELIVER' ? 1 : -1;
      return undefined;
    }
    if (place !== undefined) this.occupants[place]!--;
    this.places[agent] = kind === 'LEAVE' ? undefined : column;
    if (kind === 'LEAVE') return undefined;
    if (this.occupants[column]!++ > Number(this.mayFollow && kind === 'MOVE')) return 'an agent stands there';
    return this.heights[column] === level ? undefined : 'the column has another height';
  }
}
