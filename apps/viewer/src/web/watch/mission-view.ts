// Shows a live or recorded mission: playback in the viewport, and the status panel beside it.
import type { MissionHistory } from '@mound/viewing/playback';
import { h } from '../dom';
import { StatusPanel, type MissionContext } from './status-panel';
import { Player } from './player';
import { plannedSource, realTimeSource, timeOf } from './playback-source';
import type { Viewport } from './viewport';

/** The least time between updates of the panel. Text that changes in every frame cannot be read. */
const REFRESH_MS = 200;

type Clock = 'real' | 'planned';

export class MissionView {
  readonly element: HTMLElement;
  readonly context: MissionContext = {};
  private readonly statusPanel = new StatusPanel((agent) => this.player?.choose(agent));
  private readonly switches = (['real', 'planned'] as const).map((clock) =>
    h('button', { onclick: () => this.switchTo(clock), value: clock }, clock === 'real' ? 'Real timing' : 'As planned'),
  );
  private readonly clocks = h(
    'div.card',
    {},
    h('div.segments', { role: 'group', ariaLabel: 'Timing' }, ...this.switches),
  );
  private players: Record<Clock, Player> | undefined;
  private clock: Clock = 'real';
  private refreshTimer: ReturnType<typeof setTimeout> | undefined;

  /** `now` and `controls`, the pause and abort buttons, are given only for a live mission. */
  constructor(
    private readonly viewport: Viewport,
    public history: MissionHistory,
    private readonly now?: () => number,
    controls?: HTMLElement,
  ) {
    this.element = h('div', {}, this.statusPanel.head, controls, this.statusPanel.rest, this.clocks);
  }

  get player(): Player | undefined {
    const { history } = this;
    if (history.planIndex && !this.players) {
      this.players = {
        real: new Player(realTimeSource(history, this.now)),
        planned: new Player(plannedSource(history.planIndex)),
      };
      if (this.now && history.ended) this.players.real.toEnd();
    }
    return this.players?.[this.clock];
  }

  /** Switches to a new history of the same mission, and keeps the playback position. */
  replace(history: MissionHistory): void {
    this.history = history;
    if (this.players && history.planIndex) this.players.real.source = realTimeSource(history, this.now);
    else this.players = undefined;
  }

  /** Call it when the view becomes visible, and after each event while it is. */
  present(): void {
    const { viewport, history, player } = this;
    const { instance, name, mission } = history;
    const title = name || `Mission ${mission}`;
    if (player) {
      if (viewport.player !== player) viewport.play(title, player);
    } else if (!instance) {
      viewport.clear(history.ended ? 'This mission has no plan.' : `Waiting for mission ${mission}…`);
    } else if (viewport.subject?.instance !== instance) {
      viewport.display(title, instance, false);
    }
    viewport.invalidate();
  }

  /** Call it for each frame. */
  refreshStatus(): void {
    if (this.refreshTimer !== undefined) return;
    this.write();
    this.refreshTimer = setTimeout(() => {
      this.refreshTimer = undefined;
      this.write();
    }, REFRESH_MS);
  }

  private write(): void {
    const { history, player } = this;
    const looksBack = player?.source.isRealTime && player.mode !== 'live' && !player.atEnd;
    const present = this.now && !history.ended ? Math.max(this.now(), history.latest) : history.latest;
    this.statusPanel.show(history, looksBack ? timeOf(history, player.time) : present, player?.chosen, this.context);
    this.clocks.hidden = !player;
    for (const button of this.switches) button.ariaPressed = String(button.value === this.clock);
  }

  private switchTo(clock: Clock): void {
    this.clock = clock;
    this.present();
  }
}
