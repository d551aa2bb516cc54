import { fill, h, option, setText } from '../dom';
import { icon, iconButton } from '../icons';
import { SPEEDS, type Player } from './player';

/** The play and step buttons, the seek bar, the clock and the speed menu. */
export class PlaybackControls {
  readonly element: HTMLElement;
  private player!: Player;
  private readonly toggle = iconButton('play', 'Play', () => this.player.toggle(), 'Space');
  private readonly live = h('button.live', { onclick: () => this.player.toEnd() }, 'Live');
  private readonly now = h('b');
  private readonly rest = h('span');
  private readonly bar = h('input.scrubber', { type: 'range', min: '0', step: 'any', ariaLabel: 'Time' });
  private readonly speed = h(
    'select.speed',
    { ariaLabel: 'Speed' },
    ...SPEEDS.map((each) => option(`${each}`, `${each}×`)),
  );

  constructor() {
    const { toggle, bar, speed } = this;
    toggle.classList.add('primary', 'round');
    // The bar keeps fewer digits than a length has, so its far end must be recognised.
    bar.oninput = () => this.player.seek(bar.valueAsNumber >= Number(bar.max) - 1e-6 ? Infinity : bar.valueAsNumber);
    speed.onchange = () => this.player.setSpeed(Number(speed.value));
    const buttons = h(
      'div.buttons',
      {},
      iconButton('start', 'To the start', () => this.player.seek(0), 'Home'),
      iconButton('back', 'Step back', () => this.player.step(-1), '←'),
      toggle,
      iconButton('forward', 'Step forward', () => this.player.step(1), '→'),
      iconButton('end', 'To the end', () => this.player.toEnd(), 'End'),
    );
    const clock = h('div.clock', { role: 'timer' }, this.now, ' ', this.rest);
    this.element = h('div.playback-controls', {}, buttons, bar, clock, this.live, speed);
  }

  update(player: Player): void {
    this.player = player;
    const { toggle, bar, live } = this;
    const { source, time, mode } = player;
    const label = mode === 'paused' ? 'Play' : 'Pause';
    if (toggle.ariaLabel !== label) {
      Object.assign(toggle, { ariaLabel: label, title: `${label} (Space)` });
      fill(toggle, icon(mode === 'paused' ? 'play' : 'pause'));
    }
    const [now, rest] = source.describe(time);
    setText(this.now, now);
    setText(this.rest, rest);
    const length = source.length();
    const shown = mode === 'live' ? length : time;
    Object.assign(bar, { max: String(length), value: String(shown), ariaValueText: `${now} ${rest}` });
    bar.style.setProperty('--passed', String(shown / (length || 1)));
    live.hidden = !source.isLive();
    live.ariaPressed = String(mode === 'live');
    if (Number(this.speed.value) !== player.speed) this.speed.value = String(player.speed);
  }
}
