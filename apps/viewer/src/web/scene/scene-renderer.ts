// Renders the 3D scene. It draws only after a change, and the number of draw calls does not depend on the site's size.
import type { AnyRules, Cell } from '@mound/model/core';
import { poseOf, type PlanIndex, type Pose, type SiteState, type Violation } from '@mound/viewing/playback';
import { Box3, DirectionalLight, HemisphereLight, Scene, Sphere, Vector3, WebGLRenderer } from 'three';
import { ModelLibrary } from '../blocks/model-library';
import { Blocks } from './blocks';
import { truck, walker } from './bodies';
import { SLAB_MARGIN, Ground, slabThickness } from './ground';
import { framingPointsOf } from './framing-points';
import { AgentPath } from './agent-path';
import { PlaceMark } from './place-mark';
import { Robots } from './robots';
import { CameraRig, VIEWPOINTS } from './camera-rig';

const SUN_FROM = new Vector3(-0.55, 1, 0.68).normalize();
const PICK_WITHIN_PIXELS = 28;
/** Redrawing around one changed cell costs about as much as drawing this many cells afresh. */
const CHANGE_COST = 8;
/** Fewer changes than this are always quick. */
const AFRESH_FROM = 500;

export interface AgentFrame {
  readonly planIndex: PlanIndex;
  readonly positions: readonly number[];
  readonly chosen: number | undefined;
  /** A colour for each agent that is to stand out. */
  readonly marked: ReadonlyMap<number, string>;
  /** Where a rule is broken at this moment. */
  readonly brokenAt?: Violation['place'];
}

/** What of the site is drawn. */
export interface ViewOptions {
  /** Whether the rest of the target shows as a ghost. */
  readonly ghost: boolean;
  /** Whether the finished target takes the place of the site and its agents. */
  readonly finished: boolean;
  /** How many levels show, from the floor up. */
  readonly levels: number;
}

export class SceneRenderer {
  readonly cameraRig: CameraRig;
  /** How many pictures were drawn. */
  frames = 0;
  private readonly renderer: WebGLRenderer;
  private readonly scene = new Scene();
  private readonly sun = new DirectionalLight('#fff3e2', 2.45);
  private readonly blocks = new Blocks();
  private readonly trucks = new Robots(truck());
  private readonly walkers = new Robots(walker());
  private readonly path = new AgentPath();
  private readonly placeMark = new PlaceMark();
  private current: { site: SiteState; ground: Ground; library: ModelLibrary; robots: Robots } | undefined;
  private poses: readonly (Pose | undefined)[] = [];
  private agentFrame: AgentFrame | undefined;
  private view: ViewOptions = { ghost: true, finished: false, levels: Infinity };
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
      new HemisphereLight('#dbe6ff', '#c4b8b2', 1.7),
      this.blocks,
      this.path,
      this.placeMark,
    );
    new ResizeObserver(() => this.resize()).observe(canvas);
    canvas.addEventListener('webglcontextrestored', () => this.markStale(true));
  }

  get overflowed(): boolean {
    return this.blocks.overflowed;
  }

  /** Shows a new site, without agents. */
  open(site: SiteState, rules: AnyRules, view: ViewOptions): void {
    const { structure } = site;
    const { width, depth, height, palette } = structure;
    const old = this.current;
    const reusable = old?.site.structure.width === width && old.site.structure.depth === depth;
    if (!reusable) old?.ground.release();
    old?.robots.removeFromParent();
    const ground = reusable ? old.ground : new Ground(structure);
    const robots = rules === 'voxel' ? this.walkers : this.trucks;
    this.scene.add(ground, robots);
    this.current = { site, ground, robots, library: new ModelLibrary(palette) };
    this.view = view;
    const bounds = new Box3(
      new Vector3(-0.5 - SLAB_MARGIN, -slabThickness(structure), -0.5 - SLAB_MARGIN),
      new Vector3(width - 0.5 + SLAB_MARGIN, Math.max(2, height) + robots.body.height, depth - 0.5 + SLAB_MARGIN),
    );
    const points = framingPointsOf(structure, robots.body.height + 0.4, bounds);
    this.cameraRig.frame(bounds, points, rules === 'voxel' ? VIEWPOINTS.low : VIEWPOINTS.high);
    robots.emphasis = this.path.emphasis = Math.max(1, Math.max(width, depth) / 24);
    this.aimSun(bounds);
    this.drawAllBlocks();
    this.showAgents(undefined);
  }

  setView(view: ViewOptions): void {
    const old = this.view;
    this.view = view;
    if (view.ghost !== old.ghost || view.finished !== old.finished) this.drawAllBlocks();
    else this.blocks.cut(view.levels);
    this.showAgents(this.agentFrame);
  }

  /** Call it with the cells of the site that have changed. */
  showChanges(changed: readonly Cell[]): void {
    if (!this.current || this.view.finished) return;
    // A change touches the cells around it too, so after a long jump it is quicker to start afresh.
    const { counts, structure } = this.current.site;
    const cells = counts.built + counts.scaffolding + counts.wrong + structure.target.length;
    if (changed.length > AFRESH_FROM + cells / CHANGE_COST) return this.drawAllBlocks();
    this.blocks.update(changed);
    if (changed.some(({ z }) => z === 0)) this.shadeGround();
    this.markStale(true);
  }

  showAgents(frame: AgentFrame | undefined): void {
    if (!this.current) return;
    this.agentFrame = frame;
    const { planIndex, positions = [], chosen = -1, marked, brokenAt } = (!this.view.finished && frame) || {};
    const tracks = planIndex?.tracks ?? [];
    this.poses = tracks.map((track, agent) => poseOf(track, positions[agent]!));
    const robots = this.poses.flatMap((pose, agent) =>
      pose ? [{ pose, track: tracks[agent]!, index: Math.floor(positions[agent]!), mark: marked?.get(agent) }] : [],
    );
    this.current.robots.show(robots, this.current.library, this.view.levels);
    this.placeMark.show(brokenAt, this.current.site.structure.height);
    this.path.show(tracks[chosen], positions[chosen] ?? 0);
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
    const heights = this.current && this.blocks.measure();
    return { heights, agents: this.onScreen(), frames: this.frames, calls, triangles };
  }

  private drawAllBlocks(): void {
    if (!this.current) return;
    const { site, library } = this.current;
    const { ghost, finished, levels } = this.view;
    this.blocks.show(
      finished ? site.target : site.cells,
      ghost && !finished ? site.target : undefined,
      library,
      levels,
    );
    this.shadeGround();
    this.markStale(true);
  }

  private shadeGround(): void {
    this.current?.ground.shade((x, y) => this.blocks.isSolid(x, y, 0));
  }

  private onScreen(): ({ x: number; y: number } | undefined)[] {
    const { clientWidth, clientHeight } = this.canvas;
    const middle = (this.current?.robots.body.height ?? 0) / 2;
    return this.poses.map((pose) => {
      const at = pose && new Vector3(pose.x, pose.z + middle, pose.y).project(this.cameraRig.camera);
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
