// Which keys to press in the next tick. A player glides on after letting go, so it steers the point where it would
// come to rest, not the point where it is.
import type { Position } from '@mound/minecraft/common';

/** The game's constants, per tick. */
const GROUND = { push: 0.098, drag: 0.546 };
const AIR = { push: 0.0196, drag: 0.91 };
const FALL = { gravity: 0.08, drag: 0.98 };
const LONGEST_FLIGHT = 20;

/** A player is 0.6 wide, so within 0.2 of the middle it touches no other column. */
export const CENTRE_TOLERANCE = 0.17;

export interface Motion {
  readonly position: Position;
  readonly velocity: Position;
  readonly onGround: boolean;
}

export interface Keys {
  /** Along each axis: 1, 0 or -1. */
  readonly x: number;
  readonly z: number;
  readonly jump: boolean;
}

export function steer(motion: Motion, goal: Position): Keys {
  const glide = glideOf(motion, goal);
  const gain = (motion.onGround ? GROUND : AIR).push * glide;
  const press = (axis: 'x' | 'z'): number => {
    const miss = goal[axis] - motion.position[axis] - motion.velocity[axis] * glide;
    return Math.abs(miss) > gain * 0.55 ? Math.sign(miss) : 0;
  };
  return { x: press('x'), z: press('z'), jump: motion.onGround && motion.position.y < goal.y - 0.5 };
}

/** Whether it stands on the goal, clear of all other columns, and will stay so. */
export function hasArrived({ position, velocity }: Motion, goal: Position): boolean {
  const stays = (axis: 'x' | 'z'): boolean =>
    [0, 1 / (1 - GROUND.drag)].every(
      (glide) => Math.abs(position[axis] + velocity[axis] * glide - goal[axis]) < CENTRE_TOLERANCE,
    );
  return Math.abs(position.y - goal.y) < 1e-6 && velocity.y <= 0 && stays('x') && stays('z');
}

/** How far a speed of 1 carries, through the rest of a flight and then over the ground. */
function glideOf({ position, velocity, onGround }: Motion, goal: Position): number {
  let [distance, speed] = [0, 1];
  let [y, rise] = [position.y, velocity.y];
  for (let flying = !onGround, tick = 0; flying && tick < LONGEST_FLIGHT; tick++) {
    distance += speed;
    speed *= AIR.drag;
    y += rise;
    flying = rise > 0 || y > goal.y;
    rise = (rise - FALL.gravity) * FALL.drag;
  }
  return distance + speed / (1 - GROUND.drag);
}
