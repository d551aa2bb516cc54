// The blocks of a structure by their cells, while they are being made buildable.
import { formatBlockState, neighbour, type BlockState, type Cell, type Face } from '@mound/model/core';
import type { GameData } from './game-data';
import type { Reason, Replacement } from './stand-ins';
import { withKnownProperties } from './states';

export interface Block extends Cell {
  /** Equal states are one object, so that facts about them can be cached. */
  state: BlockState;
  /** The name that was drawn. */
  readonly drawn: string;
  /** Whether it was drawn with no properties. */
  isBare: boolean;
  /** Why another block is built, or none. */
  reason?: Reason;
  needs?: Face;
  /** For the second half of a door, bed or plant: the first. */
  first?: Block;
}

/** The site's floor holds what any stone does. */
const FLOOR: BlockState = { name: 'smooth_stone', properties: {} };
/** Cells this far outside the grid can be asked for. */
const RIM = 8;

export class Layout {
  private readonly cells = new Map<number, Block>();
  private readonly states = new Map<string, BlockState>();
  private readonly leftOut = new Map<string, Replacement>();

  /** x and y run from 0 to below `side`. */
  constructor(
    private readonly side: number,
    readonly game: GameData,
  ) {}

  blocks(): Iterable<Block> {
    return this.cells.values();
  }

  /** The blocks whose names match. */
  named(pattern: RegExp): Block[] {
    const matches = cached(({ name }: BlockState) => pattern.test(name));
    return [...this.cells.values()].filter(({ state }) => matches(state));
  }

  at(cell: Cell): Block | undefined {
    return this.cells.get(this.keyOf(cell));
  }

  beside(cell: Cell, face: Face): Block | undefined {
    return this.at(neighbour(cell, face));
  }

  /** Unlike `beside`, it sees the floor. */
  stateBeside(cell: Cell, face: Face): BlockState | undefined {
    return face === 'down' && cell.z === 0 ? FLOOR : this.beside(cell, face)?.state;
  }

  add(block: Block): void {
    this.cells.set(this.keyOf(block), block);
  }

  /** The one object for a state. */
  intern(state: BlockState): BlockState {
    const known = withKnownProperties(state, this.game);
    const text = formatBlockState(known);
    if (!this.states.has(text)) this.states.set(text, known);
    return this.states.get(text)!;
  }

  setProperties(block: Block, changes: BlockState['properties']): void {
    block.state = this.intern({ name: block.state.name, properties: { ...block.state.properties, ...changes } });
  }

  replace(block: Block, name: string, reason: Reason): void {
    block.state = this.intern({ name, properties: block.state.properties });
    block.reason = reason;
  }

  remove(block: Block, reason: Reason): void {
    this.cells.delete(this.keyOf(block));
    if (!block.first) this.countLeftOut(block.drawn, block.reason ?? reason);
  }

  countLeftOut(from: string, reason: Reason): void {
    tally(this.leftOut, from, 'air', reason);
  }

  /** The commonest first. */
  replacements(): Replacement[] {
    const all = new Map(this.leftOut);
    for (const { drawn, state, reason, first } of this.blocks()) {
      if (reason && !first) tally(all, drawn, state.name, reason);
    }
    return [...all.values()].sort((a, b) => b.count - a.count || (a.from < b.from ? -1 : 1));
  }

  private keyOf({ x, y, z }: Cell): number {
    const side = this.side + 2 * RIM;
    return (z * side + y + RIM) * side + x + RIM;
  }
}

function tally(counts: Map<string, Replacement>, from: string, to: string, reason: Reason): void {
  const key = `${from} ${to} ${reason}`;
  counts.set(key, { from, to, count: (counts.get(key)?.count ?? 0) + 1, reason });
}

export function cached<Key, Value>(compute: (key: Key) => Value): (key: Key) => Value {
  const values = new Map<Key, Value>();
  return (key) => {
    if (!values.has(key)) values.set(key, compute(key));
    return values.get(key) as Value;
  };
}
