// The Mission tab: follows a live mission on the bus. It shows the newest until the user picks one.
import { messageOf, MoundError } from '@mound/model/core';
import { MissionHistory, STATE_NAMES, type CompactEvent } from '@mound/viewing/playback';
import { hasEnded, type CommandVerb } from '@mound/mission/protocol';
import type { MissionList } from '../contract';
import { fetchJson, fetchLines, sleep } from './api';
import { field, fill, h, option } from './dom';
import type { Tab } from './tab';
import { showError, sentence } from './toasts';
import { MissionView } from './watch/mission-view';
import type { Viewport } from './watch/viewport';

const RETRY_MS = 1000;
/** When no events arrive, the clock runs on for this long and then stops. */
const EXTRAPOLATE_MS = 2500;

export class LiveTab implements Tab {
  readonly name = 'Mission';
  readonly panel: HTMLElement;
  private readonly picker = h('select');
  private readonly holder = h('div');
  private readonly pauseButton = h('button', {
    onclick: () => this.command(this.view?.history.state === 'PAUSED' ? 'RESUME' : 'PAUSE'),
  });
  private readonly abort = h(
    'button',
    { onclick: () => confirm('End this mission for good?') && this.command('ABORT') },
    'Abort',
  );
  private readonly controls = h('div.card.row.controls', {}, this.pauseButton, this.abort);
  private view: MissionView | undefined;
  private mission: string | undefined;
  private following = new AbortController();
  private known: MissionList['missions'] = [];
  private earlier: ReadonlySet<string> | undefined;
  private picked = false;
  private active = false;
  /** The mission's clock minus this page's, in milliseconds. */
  private offset = -Infinity;

  constructor(
    private readonly viewport: Viewport,
    mission: string | undefined,
  ) {
    this.picker.onchange = () => {
      this.picked = this.picker.value !== this.known.at(-1)?.id;
      this.follow(this.picker.value);
    };
    this.panel = h('div', { hidden: true }, h('div.card.picker', {}, field('Mission', this.picker)), this.holder);
    if (mission !== undefined) this.follow(mission);
  }

  enter(): void {
    this.active = true;
    this.present();
  }

  leave(): void {
    this.active = false;
  }

  onFrame(): void {
    this.view?.refreshStatus();
  }

  /**
   * Once the mission in view is over, moves on to its repair, or to one that was opened after it and after this page.
   * A mission that the user has picked stays, unless its repair begins while it is in view.
   */
  setMissions({ missions, connected }: MissionList): void {
    if (!connected) return;
    const earlier = (this.earlier ??= new Set(missions.map(({ id }) => id)));
    const changed = JSON.stringify(missions) !== JSON.stringify(this.known);
    const repair = missions.find(({ repairs }) => repairs !== undefined && repairs === this.mission);
    const isRepairNew = !this.known.some(({ id }) => id === repair?.id);
    this.known = missions;
    const place = missions.findIndex(({ id }) => id === this.mission);
    const newest = missions.findLast(({ state }) => !hasEnded(state)) ?? missions.at(-1);
    const next = missions.slice(place + 1).find(({ id }) => !earlier.has(id));
    if (this.mission === undefined && newest) this.follow(newest.id);
    else if (repair && (isRepairNew || !this.picked)) this.follow(repair.id);
    else if (next && !this.picked && this.view?.history.ended) this.follow(next.id);
    else if (changed) this.list();
  }

  follow(mission: string): void {
    if (mission === this.mission) return;
    this.following.abort();
    this.following = new AbortController();
    this.mission = mission;
    this.view = undefined;
    this.holder.replaceChildren();
    this.list();
    this.present();
    void this.stayConnected(mission, this.following.signal);
  }

  /**
   * Follows a mission, and reconnects after a failure. Each connection replays the history from the start, so the old
   * history stays in view until the new one has caught up.
   */
  private async stayConnected(mission: string, signal: AbortSignal): Promise<void> {
    while (!signal.aborted) {
      const history = new MissionHistory(mission);
      let outage = 'The viewer has stopped. This page goes on when it is back.';
      try {
        await fetchLines<CompactEvent>('follow', { query: { mission }, signal }, (event) => {
          history.add(event);
          if (event.type === 'link') this.offset = Math.max(this.offset, event.time - performance.now());
          if (history.connected !== undefined && !signal.aborted) this.showHistory(history, outageOf(history));
        });
      } catch (error) {
        if (error instanceof MoundError) outage = `${sentence(messageOf(error))}.`;
      }
      if (signal.aborted) return;
      if (history.ended) return this.showHistory(history, undefined);
      this.showHistory(this.view?.history ?? history, outage);
      await sleep(RETRY_MS);
    }
  }

  private showHistory(history: MissionHistory, outage: string | undefined): void {
    // If NATS has lost the mission, a new connection gives an empty history. That must not replace the one in view.
    const isEmpty = !history.instance && this.view?.history.instance !== undefined;
    if (!this.view) {
      const now = (): number => Math.min(performance.now() + this.offset, view.history.latest + EXTRAPOLATE_MS);
      const view: MissionView = new MissionView(this.viewport, history, now, this.controls);
      this.view = view;
      fill(this.holder, view.element);
    } else if (this.view.history !== history && !isEmpty) {
      this.view.replace(history);
    }
    this.view.context.outage = isEmpty ? 'NATS no longer has this mission.' : outage;
    this.view.context.damage = this.known.find(({ id }) => id === history.repairs)?.reason;
    this.controls.hidden = history.ended || !history.planIndex;
    const label = history.state === 'PAUSED' ? 'Resume the build' : 'Pause the build';
    if (this.pauseButton.textContent !== label) this.pauseButton.textContent = label;
    this.present();
  }

  private present(): void {
    if (!this.active) return;
    if (this.view) this.view.present();
    else
      this.viewport.clear(
        this.mission ? `Opening mission ${this.mission}…` : 'No mission yet. The next one shows here as it starts.',
      );
  }

  private list(): void {
    const { known, mission = '' } = this;
    const others = known.map(({ id, state, name, repairs }) => {
      const parts = [name, repairs && 'repair', id !== mission && STATE_NAMES[state].toLowerCase(), id];
      return option(id, parts.filter(Boolean).join(' · '));
    });
    fill(this.picker, !known.some(({ id }) => id === mission) && option(mission), ...others.reverse());
    this.picker.value = mission;
    this.picker.closest<HTMLElement>('.picker')!.hidden = this.picker.length < 2;
    this.panel.hidden = this.mission === undefined;
  }

  private command(verb: CommandVerb): void {
    fetchJson('command', { query: { mission: this.mission! }, body: { verb } }).catch(showError);
  }
}

function outageOf({ connected, coordinatorSilent }: MissionHistory): string | undefined {
  if (!connected) return 'NATS is out of reach. Reconnecting…';
  return coordinatorSilent ? 'No coordinator is heard.' : undefined;
}
