// Marks the cell or the column at which a plan breaks a rule. It shows through walls.
import type { Violation } from '@mound/viewing/playback';
import { BoxGeometry, EdgesGeometry, Group, LineBasicMaterial, LineSegments, Mesh, MeshBasicMaterial } from 'three';
import { COLOURS } from '../colours';

const SIDE = 1.04;

export class PlaceMark extends Group {
  constructor() {
    super();
    const box = new BoxGeometry();
    const look = { color: COLOURS.alert, transparent: true, depthTest: false };
    this.add(
      new Mesh(box, new MeshBasicMaterial({ ...look, opacity: 0.45 })),
      new LineSegments(new EdgesGeometry(box), new LineBasicMaterial(look)),
    );
    this.renderOrder = 2;
  }

  /** A column is marked up to `levels`. */
  show(place: Violation['place'], levels: number): void {
    this.visible = place !== undefined;
    if (!place) return;
    const height = place.z === undefined ? Math.max(1, levels) : 1;
    this.position.set(place.x, (place.z ?? 0) + height / 2, place.y);
    this.scale.set(SIDE, height + SIDE - 1, SIDE);
  }
}
