// Draws the agents, the blocks that they carry, and markers on those that are chosen, late or absent.
import { SCAFFOLDING } from '@mound/model/core';
import { ActionKind, NOTHING, type Pose, type Track } from '@mound/viewing/playback';
import { BoxGeometry, Color, ConeGeometry, Euler, Group, Matrix4, Quaternion, Vector3 } from 'three';
import { MeshBasicMaterial, MeshLambertMaterial, RingGeometry, type BufferGeometry } from 'three';
import { mergeGeometries } from 'three/addons/utils/BufferGeometryUtils.js';
import type { ModelLibrary } from '../blocks/model-library';
import { COLOURS } from '../colours';
import { Batch } from './batch';
import type { Body } from './bodies';
import { FaceBatch } from './face-batch';
import { blockMaterial } from './materials';

export interface Robot {
  readonly pose: Pose;
  readonly track: Track;
  /** Its present action. */
  readonly index: number;
  /** The colour of its marker, if it is to stand out. */
  readonly mark: string | undefined;
}

const ARC_HEIGHT = 0.4;
/** A full load is shown as a stack of this many blocks. */
const STACK = 4;
const LOOK_AHEAD = 200;
const SEED = 160;
const UP = new Vector3(0, 1, 0);
const [ARM, HAND, LEG] = ['#f2f4f8', COLOURS.agent, '#39435a'].map((colour) => new Color(colour)) as [
  Color,
  Color,
  Color,
];

/** A ring at an agent's feet and a pin over its head, which show through walls. */
function markShape({ height }: Body): BufferGeometry {
  const ring = new RingGeometry(0.56, 0.65, 32).rotateX(-Math.PI / 2).translate(0, 0.03, 0);
  return mergeGeometries([ring, new ConeGeometry(0.17, 0.36, 4).rotateX(Math.PI).translate(0, height + 0.7, 0)]);
}

function rotationOf({ heading, tilt }: Pose, lean: number): Quaternion {
  return new Quaternion().setFromEuler(new Euler(0, (-heading * Math.PI) / 2, lean * tilt, 'YZX'));
}

function placed(at: Vector3, rotation: Quaternion, size: number): Matrix4 {
  return new Matrix4().compose(at, rotation, new Vector3().setScalar(Math.max(size, 0.001)));
}

/** The blocks on an agent's rack, from the bottom up. The top one is the next that it delivers. */
function stackOf({ pose, track, index }: Robot): number[] {
  const { instance, kind, cargo } = track;
  const capacity = instance.rules === 'voxel' ? instance.capacity : 1;
  const held = pose.load - Number(pose.cell !== undefined && pose.cargo !== NOTHING);
  const count = Math.min(held, Math.ceil((STACK * held) / capacity));
  const stack: number[] = [];
  for (let next = index + 1; stack.length < count && next < index + LOOK_AHEAD; next++) {
    if (kind[next - 1] === ActionKind.leave) break;
    if (kind[next] === ActionKind.deliver) stack.unshift(cargo[next]!);
  }
  while (stack.length < count) stack.unshift(pose.cargo === NOTHING ? SCAFFOLDING : pose.cargo);
  return stack;
}

export class Robots extends Group {
  /** How much larger marks are drawn, to be seen on a large site. */
  emphasis = 1;
  private readonly bodies: Batch;
  private readonly silhouettes: Batch;
  private readonly marks: Batch;
  private readonly limbs = new Batch(new BoxGeometry(), [new MeshLambertMaterial()], { shadows: true });
  private readonly cargo = new FaceBatch([blockMaterial()], true);
  private readonly clearCargo = new FaceBatch([blockMaterial(true)], false);

  constructor(readonly body: Body) {
    super();
    this.bodies = new Batch(body.shape, [new MeshLambertMaterial({ vertexColors: true })], { shadows: true });
    this.silhouettes = new Batch(body.shape, [
      new MeshBasicMaterial({ color: COLOURS.agent, transparent: true, opacity: 0.16, depthWrite: false }),
    ]);
    this.marks = new Batch(markShape(body), [new MeshBasicMaterial({ depthTest: false, transparent: true })]);
    this.marks.renderOrder = 3;
    this.add(this.bodies, this.silhouettes, this.limbs, this.cargo, this.clearCargo, this.marks);
  }

  /** An agent that stands on a level above the lowest `levels` is only a faint silhouette. */
  show(robots: readonly Robot[], library: ModelLibrary, levels: number): void {
    const batches = this.children as Batch[];
    for (const batch of batches) batch.empty();
    for (const robot of robots) {
      const { pose, mark } = robot;
      const feet = new Vector3(pose.x, pose.z, pose.y);
      const rotation = rotationOf(pose, this.body.limbs ? -0.15 : 0.45);
      const frame = placed(feet, rotation, pose.size);
      if (mark) this.marks.push(placed(feet, rotationOf(pose, 0), this.emphasis).elements, new Color(mark));
      if (pose.z > levels + 0.5) this.silhouettes.push(frame.elements);
      else this.draw(robot, frame, rotation, library);
    }
    for (const batch of batches) batch.commit();
  }

  private draw(robot: Robot, frame: Matrix4, rotation: Quaternion, library: ModelLibrary): void {
    const { size, cell, cargo, reach } = robot.pose;
    const { rack, limbs } = this.body;
    const onRack = (place: number): Vector3 =>
      new Vector3(-rack.behind, rack.up + rack.edge * (place + 0.5), 0).applyMatrix4(frame);
    this.bodies.push(frame.elements);
    stackOf(robot).forEach((block, place) =>
      this.drawBlock(library, block, placed(onRack(place), rotation, 0.97 * size * rack.edge), false),
    );
    let grip: Vector3 | undefined;
    if (cell && cargo !== NOTHING) {
      const from = limbs ? new Vector3(0.5, 0.95, 0).applyMatrix4(frame) : onRack(0);
      grip = from.lerp(new Vector3(cell.x, cell.z + 0.5, cell.y), reach);
      grip.y += ARC_HEIGHT * Math.sin(Math.PI * reach) * (limbs ? 0.3 : 1);
      const edge = rack.edge + (1 - rack.edge) * reach ** 2;
      this.drawBlock(library, cargo, placed(grip, limbs ? new Quaternion() : rotation, edge), true);
    }
    if (limbs) this.drawLimbs(limbs, robot.pose, frame, grip);
  }

  /** Legs and arms swing as it walks. The right arm stretches to the block that it handles. */
  private drawLimbs({ shoulder, hip }: NonNullable<Body['limbs']>, pose: Pose, frame: Matrix4, grip?: Vector3): void {
    const { stride, size } = pose;
    const at = (x: number, up: number, side: number): Vector3 => new Vector3(x, up, side).applyMatrix4(frame);
    for (const side of [-1, 1]) {
      const foot = at(0.3 * stride * side, 0, side * hip.apart);
      this.drawLimb(at(0, hip.up, side * hip.apart), foot, 0.21 * size, LEG, frame);
      const joint = at(0.02, shoulder.up, side * shoulder.apart);
      const hand = side === 1 && grip ? grip : at(0.06 - 0.25 * stride * side, 0.64, side * (shoulder.apart + 0.03));
      this.drawLimb(joint, hand, 0.1 * size, ARM, frame);
      const elbow = hand
        .clone()
        .sub(joint)
        .setLength(0.3 * size);
      this.drawLimb(joint, elbow.add(joint), 0.16 * size, HAND, frame);
    }
  }

  private drawLimb(from: Vector3, to: Vector3, width: number, colour: Color, frame: Matrix4): void {
    const way = from.clone().sub(to);
    const scale = new Vector3(width, way.length(), width).addScalar(0.001);
    const facing = new Quaternion().setFromRotationMatrix(new Matrix4().extractRotation(frame));
    const rotation = new Quaternion().setFromUnitVectors(UP, way.normalize()).multiply(facing);
    this.limbs.push(new Matrix4().compose(from.clone().lerp(to, 0.5), rotation, scale).elements, colour);
  }

  /** On a rack, a block that spans two cells shows only its first. */
  private drawBlock(library: ModelLibrary, block: number, frame: Matrix4, isWhole: boolean): void {
    const matrix = new Matrix4();
    for (const [model, x, y, z] of library.loose(block).slice(0, isWhole ? 2 : 1)) {
      const cell = new Matrix4().makeTranslation(x, z, y).premultiply(frame);
      const batch = model.isClear ? this.clearCargo : this.cargo;
      for (const face of model.faces)
        batch.pushFace(face, matrix.fromArray(face.matrix).premultiply(cell).elements, SEED);
    }
  }
}
