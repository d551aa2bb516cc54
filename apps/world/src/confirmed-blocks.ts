// Tracks the blocks that the site should hold after the actions confirmed so far. No I/O.
import type { BotState } from '@mound/minecraft/common';
import type { Instruction, Progress } from '@mound/mission/protocol';

type Queues = readonly (readonly Instruction[])[];

export class ConfirmedBlocks {
  private readonly stacks = new Map<string, string[]>();
  private confirmed: readonly number[] = [];

  constructor(
    private readonly queues: Queues,
    private readonly botStates: readonly (readonly BotState[])[],
  ) {}

  /** The blocks of a column, from the ground up. */
  readonly column = (x: number, y: number): readonly string[] => this.stacks.get(`${x} ${y}`) ?? [];

  /** Applies the actions that were confirmed since the last call. */
  advance({ confirmed }: Pick<Progress, 'confirmed'>): void {
    const changes = this.upTo(confirmed).filter(({ action }) => changesColumn(action));
    for (const { agent, index, action } of changes.sort((a, b) => a.action.start - b.action.start)) {
      const { kind, x, y } = action;
      const stack = this.column(x, y);
      this.stacks.set(
        `${x} ${y}`,
        kind === 'DELIVER' ? [...stack, this.botStates[agent]![index]!.holding!] : stack.slice(0, -1),
      );
    }
    this.confirmed = confirmed;
  }

  /**
   * The columns that may have changed, and the agents that may have moved, between the last `advance` and a later
   * journal entry.
   */
  inProgress({ released }: Pick<Progress, 'released'>): {
    changed: (x: number, y: number) => boolean;
    moved: Set<number>;
  } {
    const open = this.upTo(released);
    const columns = new Set(open.flatMap(({ action }) => (changesColumn(action) ? [`${action.x} ${action.y}`] : [])));
    return {
      changed: (x, y) => columns.has(`${x} ${y}`),
      moved: new Set(
        open.flatMap(({ agent, action }) => (changesColumn(action) || action.kind === 'WAIT' ? [] : [agent])),
      ),
    };
  }

  private upTo(counts: readonly number[]): { agent: number; index: number; action: Instruction }[] {
    return this.queues.flatMap((queue, agent) => {
      const from = this.confirmed[agent] ?? 0;
      return queue.slice(from, counts[agent] ?? 0).map((action, offset) => ({ agent, index: from + offset, action }));
    });
  }
}

const changesColumn = ({ kind }: Instruction): boolean => kind === 'DELIVER' || kind === 'PICK_UP';
