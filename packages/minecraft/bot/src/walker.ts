// Walks and jumps, by pressing keys for mineflayer's physics.
import type { Position } from '@mound/minecraft/common';
import type { GameConnection } from './connection';
import { hasArrived, steer } from './steering';

/** Counted in ticks, so that a busy machine does not make a walk fail. A climb takes 11. */
const MOST_TICKS = 60;
const STALL_MS = 60_000;
/** The vertical speed of a player who stands. */
const STANDING = -0.0784;
const NO_KEYS = { x: 0, z: 0, jump: false };

export class Walker {
  private walking = false;

  constructor(private readonly connection: GameConnection) {
    const { game } = connection;
    // A bot at rest skips its physics, which is nearly all that it would cost.
    game.on('physicsTick', () => {
      const { onGround, velocity } = game.entity;
      if (!this.walking && onGround && velocity.x === 0 && velocity.z === 0) game.physicsEnabled = false;
    });
    game.on('forcedMove', () => {
      game.physicsEnabled = true;
      // mineflayer takes two ticks to find the ground after a teleport.
      const { position } = game.entity;
      if (Number.isInteger(position.y) && game.blockAt(position.offset(0, -1, 0))?.boundingBox === 'block') {
        game.entity.onGround = true;
        game.entity.velocity.y = STANDING;
      }
    });
  }

  isAt(goal: Position): boolean {
    return hasArrived(this.connection.game.entity, goal);
  }

  /** Ends at the goal, or when the walk takes too long, or when `onCourse` no longer holds. */
  async walk(goal: Position, onCourse: () => boolean, signal: AbortSignal | undefined): Promise<void> {
    const { game } = this.connection;
    if (this.isAt(goal)) return;
    const [dx, dz] = [goal.x - game.entity.position.x, goal.z - game.entity.position.z];
    const ahead = Math.abs(dx) > Math.abs(dz) ? { x: Math.sign(dx), z: 0 } : { x: 0, z: Math.sign(dz) || 1 };
    let ticks = 0;
    const press = (): void => {
      // A late process runs several ticks at once, before this walk hears that it is over.
      const { x, z, jump } = signal?.aborted || this.isAt(goal) || !onCourse() ? NO_KEYS : steer(game.entity, goal);
      const [forward, right] = [x * ahead.x + z * ahead.z, z * ahead.x - x * ahead.z];
      const keys = { forward: forward > 0, back: forward < 0, right: right > 0, left: right < 0, jump };
      Object.assign(game.controlState, keys);
      ticks++;
    };

    void game.look(Math.atan2(-ahead.x, -ahead.z), 0, true);
    this.walking = game.physicsEnabled = true;
    press();
    game.on('physicsTick', press);
    try {
      await this.connection.until(() => this.isAt(goal) || ticks > MOST_TICKS || !onCourse(), STALL_MS, signal);
    } finally {
      game.off('physicsTick', press);
      game.clearControlStates();
      Object.assign(game, { jumpQueued: false });
      this.walking = false;
    }
  }
}
