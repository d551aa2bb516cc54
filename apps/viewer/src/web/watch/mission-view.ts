// A mission in the theatre, with its briefing beside it. It is the same for a recording and a live mission.
import type { Chronicle } from '@mound/viewing/playback';
import { h } from '../dom';
import { Briefing } from './briefing';
import { Player } from './player';
import { plannedReel, realReel, timeOf } from './reel';
import type { Theatre } from './theatre';

/** Text that changes in every frame cannot be read. */
const BRIEF_MS = 200;

type Clock = 'real' | 'planned';

export class MissionView {
  readonly element: HTMLElement;
  /** Why the news may be stale. */
  outage: string | undefined;
  private readonly briefing = new Briefing((agent) => this.player?.choose(agent));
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
  private briefTimer: ReturnType<typeof setTimeout> | undefined;

  /** `now` is given for a mission that is being followed, and `controls` steer it. */
  constructor(
    private readonly theatre: Theatre,
    public chronicle: Chronicle,
    private readonly now?: () => number,
    controls?: HTMLElement,
  ) {
    this.element = h('div', {}, this.briefing.head, controls, this.briefing.rest, this.clocks);
  }

  get player(): Player | undefined {
    const { chronicle } = this;
    if (chronicle.script && !this.players) {
      this.players = {
        real: new Player(realReel(chronicle, this.now)),
        planned: new Player(plannedReel(chronicle.script)),
      };
      if (this.now && chronicle.ended) this.players.real.toEnd();
    }
    return this.players?.[this.clock];
  }

  /** Takes a fresh copy of the same mission, and keeps the place in it. */
  replace(chronicle: Chronicle): void {
    this.chronicle = chronicle;
    if (this.players && chronicle.script) this.players.real.reel = realReel(chronicle, this.now);
    else this.players = undefined;
  }

  /** Call it when the view comes into sight, and at any news while it is. */
  present(): void {
    const { theatre, chronicle, player } = this;
    const { instance, name, mission } = chronicle;
    const title = name || `Mission ${mission}`;
    if (player) {
      if (theatre.player !== player) theatre.play(title, player);
    } else if (!instance) {
      theatre.clear(chronicle.ended ? 'This mission has no plan.' : `Waiting for mission ${mission}…`);
    } else if (theatre.subject?.instance !== instance) {
      theatre.display(title, instance, false);
    }
    theatre.invalidate();
  }

  /** Call it for each frame. */
  brief(): void {
    if (this.briefTimer !== undefined) return;
    this.write();
    this.briefTimer = setTimeout(() => {
      this.briefTimer = undefined;
      this.write();
    }, BRIEF_MS);
  }

  private write(): void {
    const { chronicle, player } = this;
    const looksBack = player?.reel.isReal && player.mode !== 'live' && !player.atEnd;
    const present = this.now && !chronicle.ended ? Math.max(this.now(), chronicle.latest) : chronicle.latest;
    this.briefing.show(chronicle, looksBack ? timeOf(chronicle, player.time) : present, player?.chosen, this.outage);
    this.clocks.hidden = !player;
    for (const button of this.switches) button.ariaPressed = String(button.value === this.clock);
  }

  private switchTo(clock: Clock): void {
    this.clock = clock;
    this.present();
  }
}
