// Renders the 3D scene. It draws only after a change, and the number of draw calls does not depend on the site's size.
import { tallest } from '@mound/model/core';
import { poseOf, SiteState, type Pose, type PlanIndex } from '@mound/viewing/playback';
import { Box3, DirectionalLight, HemisphereLight, Scene, Sphere, Vector3, WebGLRenderer } from 'three';
import { Blocks } from './blocks';
import { SLAB_MARGIN, Ground, slabThickness } from './ground';
import { paletteOf, type Palette } from './palette';
import { framingPointsOf } from './framing-points';
import { AgentPath } from './agent-path';
import { Robots } from './robots';
import { CameraRig } from './camera-rig';

const SUN_FROM = new Vector3(-0.55, 1, 0.68).normalize();
const PICK_WITHIN_PIXELS = 28;

export interface AgentFrame {
  readonly planIndex: PlanIndex;
  readonly positions: readonly number[];
  readonly chosen: number | undefined;
  /** A colour for each agent that is to stand out. */
  readonly marked: ReadonlyMap<number, string>;
}

export class SceneRenderer {
  readonly cameraRig: CameraRig;
  /** How many pictures were drawn. */
  frames = 0;
  private readonly renderer: WebGLRenderer;
  private readonly scene = new Scene();
  private readonly sun = new DirectionalLight('#fff3e2', 2.45);
  private readonly blocks = new Blocks();
  private readonly robots = new Robots();
  private readonly path = new AgentPath();
  private current: { site: SiteState; target: SiteState; ground: Ground; palette: Palette } | undefined;
  private poses: readonly (Pose | undefined)[] = [];
  private ghostVisible = true;
  private stale = true;

  /** Throws if the browser has no WebGL. `invalidate` asks for a call of `draw`. */
  constructor(
    private readonly canvas: HTMLCanvasElement,
    private readonly invalidate: () => void,
  ) {
    this.renderer = new WebGLRenderer({ canvas, antialias: true, alpha: true });
    Object.assign(this.renderer.shadowMap, { enabled: true, autoUpdate: false });
    this.cameraRig = new CameraRig(canvas, () => this.markStale());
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
    canvas.addEventListener('webglcontextrestored', () => this.markStale(true));
  }

  get overflowed(): boolean {
    return this.blocks.overflowed;
  }

  /** Shows a new site, without agents. */
  open(site: SiteState): void {
    const { instance, width, depth } = site;
    const reusable = this.current?.site.width === width && this.current.site.depth === depth;
    if (!reusable) this.current?.ground.release();
    const ground = reusable ? this.current!.ground : new Ground(site);
    this.scene.add(ground);
    this.current = { site, ground, target: SiteState.finished(instance), palette: paletteOf(instance) };
    const bounds = new Box3(
      new Vector3(-0.5 - SLAB_MARGIN, -slabThickness(site), -0.5 - SLAB_MARGIN),
      new Vector3(width - 0.5 + SLAB_MARGIN, Math.max(2, tallest(instance.heights)) + 0.5, depth - 0.5 + SLAB_MARGIN),
    );
    this.cameraRig.frame(bounds, framingPointsOf(this.current.target, bounds));
    this.robots.emphasis = this.path.emphasis = Math.max(1, Math.max(width, depth) / 24);
    this.aimSun(bounds);
    this.showBlocks();
    this.showAgents(undefined);
  }

  showGhost(visible: boolean): void {
    this.ghostVisible = visible;
    this.showBlocks();
  }

  /** Call it when the site has changed. */
  showBlocks(): void {
    if (!this.current) return;
    const { site, target, ground, palette } = this.current;
    this.blocks.show(site, this.ghostVisible ? target : undefined, palette);
    ground.show(site);
    this.markStale(true);
  }

  showAgents(frame: AgentFrame | undefined): void {
    if (!this.current) return;
    const { planIndex, positions = [], chosen = -1, marked = new Map<number, string>() } = frame ?? {};
    this.poses = planIndex?.tracks.map((track, agent) => poseOf(track, positions[agent]!)) ?? [];
    this.robots.show(this.poses, marked, this.current.palette);
    this.path.show(planIndex?.tracks[chosen], positions[chosen] ?? 0);
    this.markStale(true);
  }

  draw(): void {
    if (!this.stale || !this.current) return;
    this.stale = false;
    this.frames++;
    this.renderer.render(this.scene, this.cameraRig.camera);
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
    const heights = this.current && this.blocks.measure(this.current.site);
    return { heights, agents: this.onScreen(), frames: this.frames, calls, triangles };
  }

  private onScreen(): ({ x: number; y: number } | undefined)[] {
    const { clientWidth, clientHeight } = this.canvas;
    return this.poses.map((pose) => {
      const at = pose && new Vector3(pose.x, pose.level + 0.35, pose.y).project(this.cameraRig.camera);
      return at && { x: ((1 + at.x) * clientWidth) / 2, y: ((1 - at.y) * clientHeight) / 2 };
    });
  }

  private markStale(shadows = false): void {
    this.stale = true;
    this.renderer.shadowMap.needsUpdate ||= shadows;
    this.invalidate();
  }

  private resize(): void {
    const { clientWidth, clientHeight } = this.canvas;
    if (clientWidth === 0 || clientHeight === 0) return;
    this.renderer.setDrawingBufferSize(clientWidth, clientHeight, Math.min(devicePixelRatio, 2));
    this.cameraRig.resize(clientWidth, clientHeight);
    this.markStale();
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
