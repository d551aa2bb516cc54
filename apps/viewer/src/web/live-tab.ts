// The missions on the bus. It follows the newest, until a person picks one.
import { messageOf, MoundError } from '@mound/model/core';
import { Chronicle, STATE_NAMES, type CompactSighting } from '@mound/viewing/playback';
import { hasEnded, type CommandVerb } from '@mound/mission/protocol';
import type { Lobby } from '../contract';
import { ask, listen, pause } from './api';
import { field, fill, h, option } from './dom';
import type { Tab } from './tab';
import { complain, sentence } from './toasts';
import { MissionView } from './watch/mission-view';
import type { Theatre } from './watch/theatre';

const RETRY_MS = 1000;
/** Without news the clock runs on this long, and then stands. */
const COAST_MS = 2500;

export class LiveTab implements Tab {
  readonly name = 'Mission';
  readonly panel: HTMLElement;
  private readonly picker = h('select');
  private readonly holder = h('div');
  private readonly hold = h('button', {
    onclick: () => this.command(this.view?.chronicle.state === 'PAUSED' ? 'RESUME' : 'PAUSE'),
  });
  private readonly abort = h(
    'button',
    { onclick: () => confirm('End this mission for good?') && this.command('ABORT') },
    'Abort',
  );
  private readonly controls = h('div.card.row.controls', {}, this.hold, this.abort);
  private view: MissionView | undefined;
  private mission: string | undefined;
  private following = new AbortController();
  private known: Lobby['missions'] = [];
  private earlier: ReadonlySet<string> | undefined;
  private picked = false;
  private active = false;
  /** The mission's clock less this page's. */
  private offset = -Infinity;

  constructor(
    private readonly theatre: Theatre,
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
    this.view?.brief();
  }

  /** Once the mission in view is over, moves on to one that was opened after it and after this page. */
  hear({ missions, connected }: Lobby): void {
    if (!connected) return;
    const earlier = (this.earlier ??= new Set(missions.map(({ id }) => id)));
    const changed = JSON.stringify(missions) !== JSON.stringify(this.known);
    this.known = missions;
    const place = missions.findIndex(({ id }) => id === this.mission);
    const newest = missions.findLast(({ state }) => !hasEnded(state)) ?? missions.at(-1);
    const next = missions.slice(place + 1).find(({ id }) => !earlier.has(id));
    if (this.mission === undefined && newest) this.follow(newest.id);
    else if (next && !this.picked && this.view?.chronicle.ended) this.follow(next.id);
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
    void this.keepUp(mission, this.following.signal);
  }

  /** Each connection tells the whole story again. The old one stays in view until the new one has caught up. */
  private async keepUp(mission: string, signal: AbortSignal): Promise<void> {
    while (!signal.aborted) {
      const chronicle = new Chronicle(mission);
      let outage = 'The viewer has stopped. This page goes on when it is back.';
      try {
        await listen<CompactSighting>('follow', { query: { mission }, signal }, (sighting) => {
          chronicle.add(sighting);
          if (sighting.type === 'link') this.offset = Math.max(this.offset, sighting.time - performance.now());
          if (chronicle.connected !== undefined && !signal.aborted) this.take(chronicle, outageOf(chronicle));
        });
      } catch (error) {
        if (error instanceof MoundError) outage = `${sentence(messageOf(error))}.`;
      }
      if (signal.aborted) return;
      if (chronicle.ended) return this.take(chronicle, undefined);
      this.take(this.view?.chronicle ?? chronicle, outage);
      await pause(RETRY_MS);
    }
  }

  private take(chronicle: Chronicle, outage: string | undefined): void {
    // What is heard before a mission is there must not replace what was seen of it before NATS lost it.
    const isEmpty = !chronicle.instance && this.view?.chronicle.instance !== undefined;
    if (!this.view) {
      const now = (): number => Math.min(performance.now() + this.offset, view.chronicle.latest + COAST_MS);
      const view: MissionView = new MissionView(this.theatre, chronicle, now, this.controls);
      this.view = view;
      fill(this.holder, view.element);
    } else if (this.view.chronicle !== chronicle && !isEmpty) {
      this.view.replace(chronicle);
    }
    this.view.outage = isEmpty ? 'NATS no longer has this mission.' : outage;
    this.controls.hidden = chronicle.ended || !chronicle.script;
    const label = chronicle.state === 'PAUSED' ? 'Resume the build' : 'Pause the build';
    if (this.hold.textContent !== label) this.hold.textContent = label;
    this.present();
  }

  private present(): void {
    if (!this.active) return;
    if (this.view) this.view.present();
    else
      this.theatre.clear(
        this.mission ? `Opening mission ${this.mission}…` : 'No mission yet. The next one shows here as it starts.',
      );
  }

  private list(): void {
    const { known, mission = '' } = this;
    const others = known.map(({ id, state }) =>
      option(id, id === mission ? id : `${id} · ${STATE_NAMES[state].toLowerCase()}`),
    );
    fill(this.picker, !known.some(({ id }) => id === mission) && option(mission), ...others.reverse());
    this.picker.value = mission;
    this.picker.closest<HTMLElement>('.picker')!.hidden = this.picker.length < 2;
    this.panel.hidden = this.mission === undefined;
  }

  private command(verb: CommandVerb): void {
    ask('command', { query: { mission: this.mission! }, body: { verb } }).catch(complain);
  }
}

function outageOf({ connected, unattended }: Chronicle): string | undefined {
  if (!connected) return 'NATS is out of reach. Reconnecting…';
  return unattended ? 'No coordinator is heard.' : undefined;
}
