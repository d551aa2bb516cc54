// The camera: orbit controls, and automatic framing of the site.
import { PerspectiveCamera, Sphere, Vector3, type Box3 } from 'three';
import { OrbitControls } from 'three/addons/controls/OrbitControls.js';

/** Where the camera looks from. A height map shows best from above, and a building from where its walls are seen. */
export const VIEWPOINTS = { high: new Vector3(0.56, 0.66, 1).normalize(), low: new Vector3(0.62, 0.46, 1).normalize() };
/** How much of the picture the site may take. */
const FILL = 0.97;
/** In a narrow picture the caption lies across the top, and the site keeps below it. */
const CAPTION = { narrowerThan: 600, pixels: 56 };

export class CameraRig {
  readonly camera = new PerspectiveCamera(22);
  readonly controls: OrbitControls;
  private bounds: Box3 | undefined;
  /** Once a person has moved the camera, it stays where it was put. */
  private moved = false;
  private framingPoints: readonly Vector3[] = [];
  private from = VIEWPOINTS.high;
  private headroom = 0;

  constructor(canvas: HTMLCanvasElement, onChange: () => void) {
    this.controls = new OrbitControls(this.camera, canvas);
    Object.assign(this.controls, { maxPolarAngle: Math.PI / 2 - 0.03, zoomToCursor: true, minDistance: 3 });
    this.controls.addEventListener('change', onChange);
    this.controls.addEventListener('start', () => (this.moved = true));
  }

  resize(width: number, height: number): void {
    const covered = width < CAPTION.narrowerThan ? Math.min(CAPTION.pixels, height / 3) : 0;
    this.headroom = (2 * covered) / height;
    this.camera.aspect = width / height;
    this.camera.updateProjectionMatrix();
    if (!this.moved) this.fit();
  }

  /** On a grid of the same size the camera holds still if it can, so that the picture does not jump as people paint. */
  frame(bounds: Box3, framingPoints: readonly Vector3[], from: Vector3): void {
    const isSameGrid = from === this.from && bounds.max.x === this.bounds?.max.x && bounds.max.z === this.bounds.max.z;
    this.from = from;
    this.bounds = bounds;
    this.framingPoints = framingPoints;
    if (!isSameGrid || (!this.moved && this.project().some(({ y }) => y > 1 - this.headroom))) this.fit();
  }

  nudge(left: number, up: number, closer: number): void {
    this.moved = true;
    this.controls.rotateLeft(left);
    this.controls.rotateUp(up);
    this.controls.dollyIn(1 - closer);
  }

  /** Moves the camera as close as it can be with every framing point in view. */
  fit(): void {
    const { camera, controls, bounds } = this;
    if (!bounds) return;
    this.moved = false;
    const { center, radius } = bounds.getBoundingSphere(new Sphere());
    let distance = 5 * radius;
    // Perspective enlarges near corners, so the distance and the aim are found by iteration.
    for (let round = 0; round < 12; round++) {
      camera.position.copy(center).addScaledVector(this.from, distance);
      camera.lookAt(center);
      Object.assign(camera, { near: radius / 20, far: 60 * radius });
      camera.updateProjectionMatrix();
      camera.updateMatrixWorld();
      const seen = this.project();
      const [low, high] = [Math.min(...seen.map(({ y }) => y)), Math.max(...seen.map(({ y }) => y)) + this.headroom];
      const extent = Math.max((high - low) / 2, ...seen.map(({ x }) => Math.abs(x)));
      center.y += ((low + high) / 2) * distance * 0.15;
      distance *= (extent / FILL) ** 0.7;
    }
    controls.maxDistance = Math.max(3 * distance, 10);
    controls.target.copy(center);
    camera.position.copy(center).addScaledVector(this.from, distance);
    controls.update();
  }

  private project(): Vector3[] {
    return this.framingPoints.map((point) => point.clone().project(this.camera));
  }
}
