// Walks and jumps, by pressing keys for mineflayer's physics.
import type { Position } from '@mound/minecraft/common';
import type { ControlStateStatus } from 'mineflayer';
import type { GameConnection } from './connection';
import { hasArrived, steer } from './steering';

/** Counted in ticks, so that a busy machine does not make a walk fail. A climb takes 11. */
const MOST_TICKS = 60;
const STALL_MS = 60_000;
/** The vertical speed of a player who stands. */
const STANDING = -0.0784;
/**
 * The game's player is a hair wider than mineflayer's 0.6. A bot that jumps against a block would be inside it by that
 * hair, and Paper 1.21.11 takes such moves back.
 */
const HALF_WIDTH = 0.301;
const NO_KEYS = { forward: false, back: false, right: false, left: false, jump: false };

export class Walker {
  private walking = false;

  constructor(private readonly connection: GameConnection) {
    const { game } = connection;
    Object.assign(game.physics, { playerHalfWidth: HALF_WIDTH });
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
    void game.look(Math.atan2(-ahead.x, -ahead.z), 0, true);
    const keys = (): Partial<ControlStateStatus> => {
      const { x, z, jump } = steer(game.entity, goal);
      const [forward, right] = [x * ahead.x + z * ahead.z, z * ahead.x - x * ahead.z];
      return { forward: forward > 0, back: forward < 0, right: right > 0, left: right < 0, jump };
    };
    await this.press(keys, () => this.isAt(goal) || !onCourse(), signal);
  }

  /**
   * Jumps on the spot, and calls `act` in the first tick in which the feet are at the height `y`, if they get there. The
   * jump stands still until `act` is done, so that a slow server's answer cannot come after the bot has fallen back.
   */
  async jump(y: number, act: () => Promise<void>, signal: AbortSignal | undefined): Promise<void> {
    const { game } = this.connection;
    const isHighEnough = (): boolean => game.entity.position.y >= y;
    const pause = (): void => void (isHighEnough() && (game.physicsEnabled = false));
    game.on('physicsTick', pause);
    try {
      await this.press(() => ({ jump: game.entity.onGround }), isHighEnough, signal);
      if (isHighEnough()) await act();
    } finally {
      game.off('physicsTick', pause);
      game.physicsEnabled = true;
    }
  }

  /** Presses keys in each tick, until `isOver` holds or it has taken too long. */
  private async press(
    keys: () => Partial<ControlStateStatus>,
    isOver: () => boolean,
    signal: AbortSignal | undefined,
  ): Promise<void> {
    const { game } = this.connection;
    let ticks = 0;
    const tick = (): void => {
      // A late process runs several ticks at once, before this walk hears that it is over.
      Object.assign(game.controlState, signal?.aborted || isOver() ? NO_KEYS : keys());
      ticks++;
    };
    this.walking = game.physicsEnabled = true;
    tick();
    game.on('physicsTick', tick);
    try {
      await this.connection.until(() => isOver() || ticks > MOST_TICKS, STALL_MS, signal);
    } finally {
      game.off('physicsTick', tick);
      game.clearControlStates();
      Object.assign(game, { jumpQueued: false });
      this.walking = false;
    }
  }
}
