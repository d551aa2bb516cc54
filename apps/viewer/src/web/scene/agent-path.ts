// Draws the chosen agent's path: all of it faintly, and its current trip (from entering to leaving) brightly.
import { ActionKind, type Track } from '@mound/viewing/playback';
import { BoxGeometry, Group, Matrix4, MeshBasicMaterial } from 'three';
import { COLOURS } from '../colours';
import { Batch } from './batch';

const ABOVE_GROUND = 0.06;

export class AgentPath extends Group {
  /** How much thicker the trip is drawn, to be seen on a large site. */
  emphasis = 1;
  private readonly whole = new Batch(new BoxGeometry(), [
    new MeshBasicMaterial({ color: COLOURS.chosen, transparent: true, opacity: 0.3 }),
  ]);
  private readonly trip = new Batch(new BoxGeometry(), [
    new MeshBasicMaterial({ color: COLOURS.chosen, transparent: true, opacity: 0.3, depthTest: false }),
    new MeshBasicMaterial({ color: COLOURS.chosen, transparent: true }),
  ]);
  private shown: { track?: Track; from?: number } = {};

  constructor() {
    super();
    this.trip.renderOrder = -1;
    this.add(this.whole, this.trip);
  }

  show(track: Track | undefined, position: number): void {
    const kinds = track?.kind ?? new Uint8Array();
    const from = Math.max(0, kinds.lastIndexOf(ActionKind.enter, Math.floor(position)));
    if (track !== this.shown.track) trace(this.whole, track, 0, kinds.length, 0.03);
    if (track !== this.shown.track || from !== this.shown.from) {
      trace(this.trip, track, from, kinds.indexOf(ActionKind.leave, from), 0.09 * this.emphasis);
    }
    this.shown = { track, from };
  }
}

function trace(batch: Batch, track: Track | undefined, from: number, to: number, width: number): void {
  const matrix = new Matrix4();
  const bar = (x: number, up: number, y: number, toX: number, toUp: number, toY: number, thick = width): void => {
    matrix.makeScale(Math.abs(toX - x) + thick, Math.abs(toUp - up) + width, Math.abs(toY - y) + thick);
    batch.push(matrix.setPosition((x + toX) / 2, (up + toUp) / 2 + ABOVE_GROUND, (y + toY) / 2).elements);
  };
  batch.empty();
  for (let index = from; track && index < to; index++) {
    const at = (each: number): [number, number, number] => [track.x[each]!, track.z[each]!, track.y[each]!];
    const [x, up, y] = at(index);
    const kind = track.kind[index];
    if (kind !== ActionKind.move && kind !== ActionKind.wait) bar(x, up, y, x, up, y, 3 * width);
    if (kind === ActionKind.deliver || kind === ActionKind.pickUp) bar(...at(index - 1), x, up, y);
    if (kind !== ActionKind.move) continue;
    const [fromX, fromUp, fromY] = at(index - 1);
    // The vertical segment stands slightly off the face of the step.
    const share = 0.5 - (up - fromUp) * ABOVE_GROUND;
    const [midX, midY] = [fromX + (x - fromX) * share, fromY + (y - fromY) * share];
    bar(fromX, fromUp, fromY, midX, fromUp, midY);
    if (up !== fromUp) bar(midX, fromUp, midY, midX, up, midY);
    bar(midX, up, midY, x, up, y);
  }
  batch.commit();
}
