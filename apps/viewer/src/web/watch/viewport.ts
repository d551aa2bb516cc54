// The 3D view with its caption, playback controls and timeline. All tabs share the one viewport.
import { structureOf, type AnyInstance } from '@mound/model/core';
import { positionAt, SiteState } from '@mound/viewing/playback';
import { COLOURS } from '../colours';
import { h } from '../dom';
import { SceneRenderer } from '../scene/scene-renderer';
import { Caption } from './caption';
import type { Player } from './player';
import { Timeline } from './timeline';
import { ViewControls } from './view-controls';
import type { ViewportSubject } from './viewport-subject';
import { PlaybackControls } from './playback-controls';

const CLICK_PIXELS = 5;

export class Viewport {
  readonly element: HTMLElement;
  readonly dock: HTMLElement;
  readonly scene: SceneRenderer | undefined;
  readonly view = new ViewControls(
    () => this.scene?.cameraRig.fit(),
    (options) => this.scene?.setView(options),
  );
  player: Player | undefined;
  subject: ViewportSubject | undefined;
  /** Called when the subject changes. */
  onOpen: () => void = () => undefined;
  /** Called after each frame. */
  onFrame: () => void = () => undefined;
  /** The milliseconds that the last frame spent on seeking, without the drawing. */
  seekMs = 0;
  private readonly canvas = h('canvas', { role: 'img', ariaLabel: 'The site in 3D' });
  private readonly message = h('p.message', { hidden: true });
  private readonly caption = new Caption(
    () => this.player?.choose(undefined),
    () => this.player?.toEnd(),
  );
  private readonly controls = new PlaybackControls();
  private readonly timeline = new Timeline(() => this.invalidate());
  private site: SiteState | undefined;
  private shown = '';
  private scheduled = false;

  constructor() {
    const { canvas, caption } = this;
    try {
      this.scene = new SceneRenderer(canvas, () => this.invalidate());
    } catch {
      this.showMessage('');
    }
    this.element = h(
      'section.viewport.empty',
      {},
      canvas,
      caption.element,
      this.view.element,
      caption.legend,
      caption.agent,
      this.message,
    );
    this.dock = h(
      'section.dock',
      { hidden: true, ariaLabel: 'Playback' },
      caption.violation,
      this.controls.element,
      this.timeline.element,
    );
    let pressed = { x: 0, y: 0 };
    canvas.addEventListener('pointerdown', ({ x, y }) => (pressed = { x, y }));
    canvas.onclick = ({ x, y, offsetX, offsetY }) => {
      if (Math.hypot(x - pressed.x, y - pressed.y) < CLICK_PIXELS)
        this.player?.choose(this.scene?.agentAt(offsetX, offsetY));
    };
  }

  /** Shows a message in place of the scene. */
  clear(message: string): void {
    this.player = this.subject = undefined;
    this.element.classList.add('empty');
    this.dock.hidden = true;
    this.showMessage(message);
    this.onOpen();
  }

  /** Shows a structure at rest, whole or as a ghost. */
  display(title: string, instance: AnyInstance, finished: boolean): void {
    const structure = structureOf(instance);
    this.open(
      { title, instance },
      new SiteState(structure, finished ? structure.target : structure.initial),
      undefined,
    );
  }

  play(title: string, player: Player): void {
    const { plan, structure } = player.source.planIndex;
    player.onChange = () => this.invalidate();
    player.resetClock();
    this.open(
      { title, instance: plan.instance, plan, violation: player.source.violation },
      new SiteState(structure),
      player,
    );
  }

  invalidate(): void {
    if (this.scheduled) return;
    this.scheduled = true;
    requestAnimationFrame((now) => this.frame(now));
  }

  private open(subject: ViewportSubject, site: SiteState, player: Player | undefined): void {
    Object.assign(this, { subject, site, player, shown: '' });
    this.element.classList.remove('empty');
    this.dock.hidden = !player;
    this.view.open(site.structure.height, player !== undefined);
    this.caption.open(subject, site.structure);
    this.caption.showSite(site);
    this.scene?.open(site, subject.instance.rules, this.view.options);
    this.showMessage(this.scene?.overflowed ? 'This structure is too large to draw in full.' : '');
    this.onOpen();
    this.invalidate();
  }

  private showMessage(message: string): void {
    this.message.textContent =
      message || (this.scene ? '' : 'This browser has no WebGL 2, which the 3D picture needs.');
    this.message.hidden = this.message.textContent === '';
  }

  private frame(now: number): void {
    const { player, site } = this;
    if (player && site) {
      player.tick(now);
      const started = performance.now();
      this.seek(player, site);
      this.seekMs = performance.now() - started;
      this.controls.update(player);
      this.timeline.update(player);
    }
    this.scene?.draw();
    this.onFrame();
    this.scheduled = false;
    if (player && player.mode !== 'paused' && player.source.length() > 0) this.invalidate();
  }

  private seek({ source, time, chosen }: Player, site: SiteState): void {
    const { planIndex, violation } = source;
    const length = source.length();
    const positions = source.timings.map((timing) => positionAt(timing, time, length));
    const marked = new Map<number, string>(source.lateOrAbsent(time).map((agent) => [agent, COLOURS.alert]));
    if (chosen !== undefined) marked.set(chosen, COLOURS.chosen);
    const reached = time >= length ? violation : undefined;
    if (reached?.agent !== undefined) marked.set(reached.agent, COLOURS.alert);
    const shown = `${positions.join()} ${[...marked].join()} ${reached?.rule}`;
    if (shown === this.shown) return;
    this.shown = shown;
    const changed = site.seek(planIndex, positions);
    if (changed.length > 0) {
      this.scene?.showChanges(changed);
      this.caption.showSite(site);
    }
    this.scene?.showAgents({ planIndex, positions, chosen, marked, brokenAt: reached?.place });
    this.caption.showAgent(chosen ?? -1, planIndex.tracks[chosen ?? -1], positions[chosen ?? -1] ?? 0, reached);
  }
}
