// The picture with its caption and controls. Every tab shows its subject here.
import type { Instance } from '@mound/model/core';
import { positionAt, SiteState, type PackedPlan } from '@mound/viewing/playback';
import { COLOURS } from '../colours';
import { h } from '../dom';
import { iconButton } from '../icons';
import { Stage } from '../scene/stage';
import { Caption } from './caption';
import type { Player } from './player';
import { Timeline } from './timeline';
import { Transport } from './transport';

export interface Subject {
  readonly title: string;
  readonly instance: Instance;
  readonly plan?: PackedPlan;
}

const CLICK_PIXELS = 5;

export class Theatre {
  readonly element: HTMLElement;
  readonly dock: HTMLElement;
  readonly stage: Stage | undefined;
  player: Player | undefined;
  subject: Subject | undefined;
  /** Hears of a new subject. */
  onOpen: () => void = () => undefined;
  /** Hears of each frame. */
  onFrame: () => void = () => undefined;
  /** The milliseconds that the last frame spent on finding its moment, before it was drawn. */
  seekMs = 0;
  private readonly canvas = h('canvas', { role: 'img', ariaLabel: 'The site in 3D' });
  private readonly message = h('p.message', { hidden: true });
  private readonly caption = new Caption(() => this.player?.choose(undefined));
  private readonly ghostButton = iconButton('ghost', 'Show the target', () => this.toggleGhost(), 'G');
  private readonly transport = new Transport();
  private readonly timeline = new Timeline(() => this.invalidate());
  private site: SiteState | undefined;
  private shown = '';
  private scheduled = false;

  constructor() {
    const { canvas, caption } = this;
    try {
      this.stage = new Stage(canvas, () => this.invalidate());
    } catch {
      this.say('');
    }
    this.ghostButton.ariaPressed = 'true';
    const tools = h(
      'div.tools',
      {},
      this.ghostButton,
      iconButton('fit', 'Show the whole site', () => this.stage?.view.fit(), 'F'),
    );
    this.element = h(
      'section.stage.bare',
      {},
      canvas,
      caption.element,
      tools,
      caption.legend,
      caption.agent,
      this.message,
    );
    this.dock = h(
      'section.dock',
      { hidden: true, ariaLabel: 'Playback' },
      this.transport.element,
      this.timeline.element,
    );
    let pressed = { x: 0, y: 0 };
    canvas.addEventListener('pointerdown', ({ x, y }) => (pressed = { x, y }));
    canvas.onclick = ({ x, y, offsetX, offsetY }) => {
      if (Math.hypot(x - pressed.x, y - pressed.y) < CLICK_PIXELS)
        this.player?.choose(this.stage?.agentAt(offsetX, offsetY));
    };
  }

  /** Shows only words. */
  clear(message: string): void {
    this.player = this.subject = undefined;
    this.element.classList.add('bare');
    this.dock.hidden = true;
    this.say(message);
    this.onOpen();
  }

  /** Shows a structure at rest, whole or as a ghost. */
  display(title: string, instance: Instance, finished: boolean): void {
    this.open({ title, instance }, finished ? SiteState.finished(instance) : new SiteState(instance), undefined);
  }

  play(title: string, player: Player): void {
    const { plan } = player.reel.script;
    player.onChange = () => this.invalidate();
    player.rest();
    this.open({ title, instance: plan.instance, plan }, new SiteState(plan.instance), player);
  }

  toggleGhost(): void {
    const visible = this.ghostButton.ariaPressed !== 'true';
    this.ghostButton.ariaPressed = String(visible);
    this.stage?.showGhost(visible);
  }

  invalidate(): void {
    if (this.scheduled) return;
    this.scheduled = true;
    requestAnimationFrame((now) => this.frame(now));
  }

  private open(subject: Subject, site: SiteState, player: Player | undefined): void {
    Object.assign(this, { subject, site, player, shown: '' });
    this.element.classList.remove('bare');
    this.dock.hidden = !player;
    this.ghostButton.hidden = !player;
    this.caption.open(subject.title, subject.instance, subject.plan);
    this.caption.showSite(site);
    this.stage?.open(site);
    this.say(this.stage?.overflowed ? 'This structure is too large to draw in full.' : '');
    this.onOpen();
    this.invalidate();
  }

  private say(message: string): void {
    this.message.textContent =
      message || (this.stage ? '' : 'This browser has no WebGL 2, which the 3D picture needs.');
    this.message.hidden = this.message.textContent === '';
  }

  private frame(now: number): void {
    const { player, site } = this;
    if (player && site) {
      player.tick(now);
      const started = performance.now();
      this.seek(player, site);
      this.seekMs = performance.now() - started;
      this.transport.update(player);
      this.timeline.update(player);
    }
    this.stage?.draw();
    this.onFrame();
    this.scheduled = false;
    if (player && player.mode !== 'paused' && player.reel.length() > 0) this.invalidate();
  }

  private seek({ reel, time, chosen }: Player, site: SiteState): void {
    const { script } = reel;
    const length = reel.length();
    const positions = reel.timings.map((timing) => positionAt(timing, time, length));
    const marked = new Map<number, string>(reel.troubled(time).map((agent) => [agent, COLOURS.trouble]));
    if (chosen !== undefined) marked.set(chosen, COLOURS.chosen);
    const shown = `${positions.join()} ${[...marked].join()}`;
    if (shown === this.shown) return;
    this.shown = shown;
    if (site.seek(script, positions)) {
      this.stage?.showBlocks();
      this.caption.showSite(site);
    }
    this.stage?.showCast({ script, positions, chosen, marked });
    this.caption.showAgent(chosen ?? -1, script.tracks[chosen ?? -1], positions[chosen ?? -1] ?? 0);
  }
}
