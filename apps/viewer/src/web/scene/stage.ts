// The 3D picture. It is drawn only when something in it has changed, in the same few calls whatever the site's size.
import { tallest } from '@mound/model/core';
import { poseOf, SiteState, type Pose, type Script } from '@mound/viewing/playback';
import { Box3, DirectionalLight, HemisphereLight, Scene, Sphere, Vector3, WebGLRenderer } from 'three';
import { Blocks } from './blocks';
import { APRON, Ground, slabThickness } from './ground';
import { paletteOf, type Palette } from './palette';
import { landmarksOf } from './landmarks';
import { Path } from './path';
import { Robots } from './robots';
import { View } from './view';

const SUN_FROM = new Vector3(-0.55, 1, 0.68).normalize();
const PICK_WITHIN_PIXELS = 28;

export interface Cast {
  readonly script: Script;
  readonly positions: readonly number[];
  readonly chosen: number | undefined;
  /** A colour for each agent that is to stand out. */
  readonly marked: ReadonlyMap<number, string>;
}

export class Stage {
  readonly view: View;
  /** How many pictures were drawn. */
  frames = 0;
  private readonly renderer: WebGLRenderer;
  private readonly scene = new Scene();
  private readonly sun = new DirectionalLight('#fff3e2', 2.45);
  private readonly blocks = new Blocks();
  private readonly robots = new Robots();
  private readonly path = new Path();
  private set: { site: SiteState; target: SiteState; ground: Ground; palette: Palette } | undefined;
  private poses: readonly (Pose | undefined)[] = [];
  private ghostly = true;
  private stale = true;

  /** Throws if the browser has no WebGL. `invalidate` asks for a call of `draw`. */
  constructor(
    private readonly canvas: HTMLCanvasElement,
    private readonly invalidate: () => void,
  ) {
    this.renderer = new WebGLRenderer({ canvas, antialias: true, alpha: true });
    Object.assign(this.renderer.shadowMap, { enabled: true, autoUpdate: false });
    this.view = new View(canvas, () => this.touch());
    const { sun } = this;
    sun.castShadow = true;
    Object.assign(sun.shadow, { radius: 2.2, intensity: 0.9 });
    const fill = new DirectionalLight('#b9c8ff', 0.35);
    fill.position.set(1, 0.3, -0.2);
    this.scene.add(
      sun,
      sun.target,
      fill,
      new HemisphereLight('#dbe6ff', '#b0a6a8', 1.5),
      this.blocks,
      this.robots,
      this.path,
    );
    new ResizeObserver(() => this.resize()).observe(canvas);
    canvas.addEventListener('webglcontextrestored', () => this.touch(true));
  }

  get overflowed(): boolean {
    return this.blocks.overflowed;
  }

  /** A new site, with nobody on it. */
  open(site: SiteState): void {
    const { instance, width, depth } = site;
    const reusable = this.set?.site.width === width && this.set.site.depth === depth;
    if (!reusable) this.set?.ground.release();
    const ground = reusable ? this.set!.ground : new Ground(site);
    this.scene.add(ground);
    this.set = { site, ground, target: SiteState.finished(instance), palette: paletteOf(instance) };
    const bounds = new Box3(
      new Vector3(-0.5 - APRON, -slabThickness(site), -0.5 - APRON),
      new Vector3(width - 0.5 + APRON, Math.max(2, tallest(instance.heights)) + 0.5, depth - 0.5 + APRON),
    );
    this.view.frame(bounds, landmarksOf(this.set.target, bounds));
    this.robots.emphasis = this.path.emphasis = Math.max(1, Math.max(width, depth) / 24);
    this.aimSun(bounds);
    this.showBlocks();
    this.showCast(undefined);
  }

  showGhost(visible: boolean): void {
    this.ghostly = visible;
    this.showBlocks();
  }

  /** Call it when the site has changed. */
  showBlocks(): void {
    if (!this.set) return;
    const { site, target, ground, palette } = this.set;
    this.blocks.show(site, this.ghostly ? target : undefined, palette);
    ground.show(site);
    this.touch(true);
  }

  showCast(cast: Cast | undefined): void {
    if (!this.set) return;
    const { script, positions = [], chosen = -1, marked = new Map<number, string>() } = cast ?? {};
    this.poses = script?.tracks.map((track, agent) => poseOf(track, positions[agent]!)) ?? [];
    this.robots.show(this.poses, marked, this.set.palette);
    this.path.show(script?.tracks[chosen], positions[chosen] ?? 0);
    this.touch(true);
  }

  draw(): void {
    if (!this.stale || !this.set) return;
    this.stale = false;
    this.frames++;
    this.renderer.render(this.scene, this.view.camera);
  }

  /** The agent nearest to a point of the canvas, if one is near. */
  agentAt(x: number, y: number): number | undefined {
    const distances = this.onScreen().map((at) => (at ? Math.hypot(at.x - x, at.y - y) : Infinity));
    const least = Math.min(...distances);
    return least < PICK_WITHIN_PIXELS ? distances.indexOf(least) : undefined;
  }

  /** What is drawn, for tests and benchmarks. */
  inspect(): object {
    const { calls, triangles } = this.renderer.info.render;
    const heights = this.set && this.blocks.measure(this.set.site);
    return { heights, agents: this.onScreen(), frames: this.frames, calls, triangles };
  }

  private onScreen(): ({ x: number; y: number } | undefined)[] {
    const { clientWidth, clientHeight } = this.canvas;
    return this.poses.map((pose) => {
      const at = pose && new Vector3(pose.x, pose.level + 0.35, pose.y).project(this.view.camera);
      return at && { x: ((1 + at.x) * clientWidth) / 2, y: ((1 - at.y) * clientHeight) / 2 };
    });
  }

  private touch(shadows = false): void {
    this.stale = true;
    this.renderer.shadowMap.needsUpdate ||= shadows;
    this.invalidate();
  }

  private resize(): void {
    const { clientWidth, clientHeight } = this.canvas;
    if (clientWidth === 0 || clientHeight === 0) return;
    this.renderer.setDrawingBufferSize(clientWidth, clientHeight, Math.min(devicePixelRatio, 2));
    this.view.resize(clientWidth, clientHeight);
    this.touch();
    // A resized canvas is blank, which would show for a frame.
    this.draw();
  }

  private aimSun(bounds: Box3): void {
    const { sun } = this;
    const { center, radius } = bounds.getBoundingSphere(new Sphere());
    sun.target.position.copy(center);
    sun.position.copy(center).addScaledVector(SUN_FROM, 2 * radius);
    const { shadow } = sun;
    Object.assign(shadow.camera, {
      left: -radius,
      right: radius,
      top: radius,
      bottom: -radius,
      near: radius / 2,
      far: 4 * radius,
    });
    shadow.camera.updateProjectionMatrix();
    const texels = radius > 16 ? 2048 : 1024;
    if (texels !== shadow.mapSize.x) {
      shadow.mapSize.setScalar(texels);
      shadow.map?.dispose();
      shadow.map = null;
    }
    shadow.normalBias = (5 * radius) / texels;
    shadow.bias = -1 / texels;
  }
}
