// The terrain, with vanilla's block updates: a change spreads to the neighbours, which may change in turn.
import { beyond, DIRECTIONS, opposite, type Position } from '@mound/minecraft/common';
import { isInWorld, Terrain } from '../terrain';
import { golemAt } from './golems';
import { afterUpdate } from './neighbours';
import { collisionBoxes, isReplaceable } from './shapes';
import { AIR, changed, defaultState, stateOf, type Blocks, type State } from './states';
import { falls, isSmothered } from './survival';

const WATER = defaultState('water');

export class Level implements Blocks {
  readonly terrain = new Terrain();
  private readonly changes: Position[] = [];
  /** The blocks that may fall, turn to dirt or be flooded, which vanilla leaves to a later tick. */
  private readonly scheduled: Position[] = [];

  get(block: Position): State {
    return stateOf(this.terrain.get(block));
  }

  set(block: Position, state: State): void {
    const unheard: Position[] = [];
    const put = (at: Position, next: State): void => {
      if (falls(next) || (next === AIR && this.isBesideWater(at)) || isSmothered(this, at, next))
        this.scheduled.push(at);
      if (!this.terrain.set(at, next.id)) return;
      this.changes.push(at);
      unheard.push(at);
    };
    put(block, state);
    for (const part of golemAt(this, block)) put(part, AIR);
    for (const source of unheard) {
      for (const towards of DIRECTIONS) {
        const at = beyond(source, towards);
        const present = this.get(at);
        if (present !== AIR) put(at, afterUpdate(this, at, present, opposite(towards)));
      }
    }
  }

  /** Sets a block as a command does: it is fitted to its neighbours, but stays even if they cannot hold it. */
  setByCommand(block: Position, state: State): boolean {
    const fitted =
      state === AIR ? AIR : DIRECTIONS.reduce((sofar, from) => afterUpdate(this, block, sofar, from), state);
    const next = fitted === AIR ? state : fitted;
    if (this.get(block) === next) return false;
    this.set(block, next);
    return true;
  }

  runScheduled(): void {
    for (let at = this.scheduled.pop(); at; at = this.scheduled.pop()) {
      const state = this.get(at);
      if (isSmothered(this, at, state)) this.set(at, defaultState('dirt'));
      else if (state === AIR && this.isBesideWater(at)) this.set(at, changed(WATER, { level: 1 }));
      else if (falls(state) && isReplaceable(this.get(beyond(at, 'down')))) this.drop(at, state);
    }
  }

  /** The blocks that changed since the last call. */
  takeChanges(): Position[] {
    return this.changes.splice(0);
  }

  /** Water flows only from a source into a cell that was emptied, and no further. */
  private isBesideWater(block: Position): boolean {
    return DIRECTIONS.some((towards) => towards !== 'down' && this.get(beyond(block, towards)) === WATER);
  }

  /** A block falls until it hits something. It breaks if it comes to rest in a cell that is taken, as by a slab. */
  private drop(from: Position, state: State): void {
    this.set(from, AIR);
    let at = from;
    while (isInWorld(at) && collisionBoxes(this.get(at)).length === 0) at = beyond(at, 'down');
    if (collisionBoxes(this.get(at)).some((box) => box[4]! >= 1)) at = beyond(at, 'up');
    if (isInWorld(at) && isReplaceable(this.get(at))) this.set(at, state);
  }
}
