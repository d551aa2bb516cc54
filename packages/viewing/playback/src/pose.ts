// Interpolates the pose of an agent and its block during an action. Column (x, y) has its centre at (x, y).
import { DX, DY } from './packing';
import { ActionKind, NOTHING, type Track } from './plan-index';

export interface Pose {
  readonly x: number;
  readonly y: number;
  readonly level: number;
  /** In quarter turns from east towards south. */
  readonly heading: number;
  /** The pitch while climbing or descending, from -1 to 1. */
  readonly tilt: number;
  /** Grows from 0 on entering, and shrinks on leaving. */
  readonly size: number;
  readonly cargo: number;
  /** 0 while the block rides on the agent, 1 when it sits on the column ahead. */
  readonly reach: number;
}

const HOP = 0.22;

/** Eases from 0 at `from` to 1 at `to`. */
function ease(fraction: number, from: number, to: number): number {
  const part = Math.min(1, Math.max(0, (fraction - from) / (to - from)));
  return part * part * (3 - 2 * part);
}

/** `undefined` while the agent is off the grid. */
export function poseOf(track: Track, position: number): Pose | undefined {
  const index = Math.floor(position);
  const fraction = position - index;
  const kind = track.kind[index];
  if (kind === undefined || (kind === ActionKind.enter && fraction === 0)) return undefined;

  const facing = track.facing[index]!;
  const before = kind === ActionKind.enter ? index : index - 1;
  const turn = ((facing - track.facing[before]! + 5) % 4) - 1;
  const rise = track.level[index]! - track.level[before]!;
  // An agent climbs before it crosses the edge, and drops after.
  const climbed = rise > 0 ? ease(fraction, 0, 0.5) : ease(fraction, 0.5, 1);
  const arc = Math.sin(Math.PI * fraction);
  const ahead =
    kind === ActionKind.leave ? fraction : kind === ActionKind.enter || kind === ActionKind.move ? fraction - 1 : 0;
  const handed = ease(fraction, 0.15, 1);
  return {
    x: track.x[index]! + ahead * DX[facing]!,
    y: track.y[index]! + ahead * DY[facing]!,
    level: track.level[before]! + rise * climbed + Math.abs(rise) * HOP * arc,
    heading: facing - turn * (1 - ease(fraction, 0, 0.35)),
    tilt: rise * arc,
    size:
      kind === ActionKind.enter ? ease(fraction, 0, 0.6) : kind === ActionKind.leave ? 1 - ease(fraction, 0.4, 1) : 1,
    cargo: kind === ActionKind.pickUp && fraction === 0 ? NOTHING : track.cargo[index]!,
    reach: kind === ActionKind.deliver ? handed : kind === ActionKind.pickUp ? 1 - handed : 0,
  };
}
