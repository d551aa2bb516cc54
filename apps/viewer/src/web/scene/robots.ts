// Draws the agents, the blocks that they carry, and markers on those that are chosen, late or absent.
import { NOTHING, SCAFFOLDING, type Pose } from '@mound/viewing/playback';
import { BoxGeometry, BufferAttribute, Color, ConeGeometry, CylinderGeometry, Group, Object3D } from 'three';
import { MeshBasicMaterial, MeshLambertMaterial, RingGeometry, type BufferGeometry } from 'three';
import { RoundedBoxGeometry } from 'three/addons/geometries/RoundedBoxGeometry.js';
import { mergeGeometries } from 'three/addons/utils/BufferGeometryUtils.js';
import { COLOURS } from '../colours';
import { Batch } from './batch';
import { blockMaterial } from './materials';
import type { Palette } from './palette';

const DECK = { height: 0.37, behind: 0.13 };
const CARRIED_SIZE = 0.52;
const ARC_HEIGHT = 0.4;

function part(shape: BufferGeometry, colour: string, x: number, up: number, side: number): BufferGeometry {
  const geometry = (shape.index ? shape.toNonIndexed() : shape).translate(x, up, side);
  const rgb = new Color(colour).toArray();
  const colours = Float32Array.from({ length: 3 * geometry.attributes.position!.count }, (_, at) => rgb[at % 3]!);
  return geometry.setAttribute('color', new BufferAttribute(colours, 3));
}

/** A small truck that faces east. */
function robotShape(): BufferGeometry {
  const wheel = (radius: number, width: number): BufferGeometry =>
    new CylinderGeometry(radius, radius, width, 10).rotateX(Math.PI / 2);
  return mergeGeometries([
    part(new RoundedBoxGeometry(0.82, 0.27, 0.58, 1, 0.06), COLOURS.agent, 0, 0.235, 0),
    part(new RoundedBoxGeometry(0.27, 0.3, 0.48, 1, 0.07), '#ffffff', 0.29, 0.49, 0),
    part(new BoxGeometry(0.04, 0.15, 0.34), '#161b26', 0.415, 0.5, 0),
    ...[-1, 1].flatMap((side) => [
      part(new BoxGeometry(0.02, 0.07, 0.07), '#b8f4ff', 0.435, 0.5, 0.085 * side),
      part(wheel(0.15, 0.12), '#1a1f2b', 0.23, 0.15, 0.32 * side),
      part(wheel(0.15, 0.12), '#1a1f2b', -0.23, 0.15, 0.32 * side),
    ]),
  ]);
}

/** A ring at an agent's feet and a pin over its head, which show through walls. */
function markShape(): BufferGeometry {
  const ring = new RingGeometry(0.56, 0.65, 32).rotateX(-Math.PI / 2).translate(0, 0.03, 0);
  return mergeGeometries([ring, new ConeGeometry(0.17, 0.36, 4).rotateX(Math.PI).translate(0, 1.4, 0)]);
}

export class Robots extends Group {
  /** How much larger marks are drawn, to be seen on a large site. */
  emphasis = 1;
  private readonly bodies = new Batch(robotShape(), [new MeshLambertMaterial({ vertexColors: true })], {
    shadows: true,
  });
  private readonly cargo = new Batch(new BoxGeometry(), [blockMaterial()], {
    shadows: true,
    extras: { corners: 4, striped: 1 },
  });
  private readonly marks = new Batch(markShape(), [new MeshBasicMaterial({ depthTest: false, transparent: true })]);
  private readonly placer = new Object3D();

  constructor() {
    super();
    this.placer.rotation.order = 'YZX';
    this.marks.renderOrder = 3;
    this.add(this.bodies, this.cargo, this.marks);
  }

  /** `marked` has a colour for some agents. */
  show(poses: readonly (Pose | undefined)[], marked: ReadonlyMap<number, string>, palette: Palette): void {
    const { bodies, cargo, marks } = this;
    for (const batch of [bodies, cargo, marks]) batch.empty();
    poses.forEach((pose, agent) => {
      if (!pose) return;
      const { level, size, reach, tilt } = pose;
      bodies.push(this.place(pose, 0, level, size, tilt));
      if (marked.has(agent)) marks.push(this.place(pose, 0, level, this.emphasis, 0), new Color(marked.get(agent)));
      if (pose.cargo === NOTHING) return;
      const edge = size * (CARRIED_SIZE + (1 - CARRIED_SIZE) * reach ** 2);
      const lift = size * DECK.height * (1 - reach) + ARC_HEIGHT * Math.sin(Math.PI * reach);
      const ahead = reach - (size * DECK.behind + 0.25 * tilt) * (1 - reach);
      const block = cargo.push(this.place(pose, ahead, level + lift + edge / 2, edge, tilt), palette(pose.cargo));
      cargo.values('striped')[block] = Number(pose.cargo === SCAFFOLDING);
    });
    for (const batch of [bodies, cargo, marks]) batch.commit();
  }

  private place({ x, y, heading }: Pose, ahead: number, up: number, size: number, tilt: number): number[] {
    const { placer } = this;
    const angle = (heading * Math.PI) / 2;
    placer.position.set(x + ahead * Math.cos(angle), up, y + ahead * Math.sin(angle));
    placer.rotation.set(0, -angle, 0.45 * tilt);
    placer.scale.setScalar(Math.max(size, 0.001));
    placer.updateMatrix();
    return placer.matrix.elements;
  }
}
