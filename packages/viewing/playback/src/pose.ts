// Interpolates the pose of an agent and its block during an action. Column (x, y) has its centre at (x, y).
import type { Cell } from '@mound/model/core';
import { ActionKind, NOTHING, type Track } from './plan-index';

/** `x`, `y` and `z` are the place of the agent's feet. */
export interface Pose extends Cell {
  /** In quarter turns from east towards south. */
  readonly heading: number;
  /** The pitch while it walks up or down a step, from -1 to 1. */
  readonly tilt: number;
  /** How far its legs swing, from -1 to 1. */
  readonly stride: number;
  /** Grows from 0 on entering, and shrinks on leaving. */
  readonly size: number;
  /** How many blocks it holds, and the one that it is handling or will deliver next. */
  readonly load: number;
  readonly cargo: number;
  /** The cell that it works on. */
  readonly cell: Cell | undefined;
  /** 0 while the block rides on the agent, 1 when it sits in that cell. */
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

  const heading = track.heading[index]!;
  const before = kind === ActionKind.enter ? index : index - 1;
  const turn = ((heading - track.heading[before]! + 6) % 4) - 2;
  const rise = track.z[index]! - track.z[before]!;
  // An agent climbs before it crosses the edge, and drops after.
  const climbed = rise > 0 ? ease(fraction, 0, 0.5) : ease(fraction, 0.5, 1);
  const arc = Math.sin(Math.PI * fraction);
  const works = kind === ActionKind.deliver || kind === ActionKind.pickUp;
  const walks = !works && kind !== ActionKind.wait;
  const ahead = kind === ActionKind.leave ? fraction : walks ? fraction - 1 : 0;
  const handed = ease(fraction, 0.15, 1);
  const isUntouched = kind === ActionKind.pickUp && fraction === 0;
  return {
    x: track.x[index]! + ahead * Math.cos((heading * Math.PI) / 2),
    y: track.y[index]! + ahead * Math.sin((heading * Math.PI) / 2),
    z: track.z[before]! + rise * climbed + Math.abs(rise) * HOP * arc,
    heading: heading - turn * (1 - ease(fraction, 0, 0.35)),
    tilt: walks ? rise * arc : 0,
    stride: walks ? (index % 2 === 0 ? arc : -arc) : 0,
    size:
      kind === ActionKind.enter ? ease(fraction, 0, 0.6) : kind === ActionKind.leave ? 1 - ease(fraction, 0.4, 1) : 1,
    load: track.load[index]! - Number(isUntouched),
    cargo: isUntouched ? NOTHING : track.cargo[index]!,
    cell: works ? { x: track.cellX[index]!, y: track.cellY[index]!, z: track.cellZ[index]! } : undefined,
    reach: kind === ActionKind.deliver ? handed : kind === ActionKind.pickUp ? 1 - handed : 0,
  };
}
