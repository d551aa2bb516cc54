// The timeline, with a lane for each agent. Its window jumps ahead when the playhead leaves it, and scrolls
// continuously during a live mission.
import { clamp, h, prepare, swatch } from '../dom';
import { iconButton } from '../icons';
import { drawLanes, GUTTER, MARKS, RULER } from './lanes';
import type { Player } from './player';

const LANE = { least: 12, most: 18, room: 96 };
/** The first window shows at most this many seconds of playing at normal speed, if it is this wide. */
const FIRST_SPAN = { planned: 130, real: 40, pixels: 1200 };

export class Timeline {
  readonly element: HTMLElement;
  private readonly canvas = h('canvas', { role: 'img', ariaLabel: "Each agent's actions over time" });
  private readonly playhead = h('div.playhead');
  private readonly extent = h('div', {}, this.canvas);
  private readonly scroller = h('div.scroller', {}, this.extent);
  private player: Player | undefined;
  private from = 0;
  private span = 1;
  private zoomed = false;
  private lane = LANE.most;
  private size = { width: 0, height: 0 };
  private drawn: readonly unknown[] = [];
  private chosen: number | undefined;

  constructor(private readonly invalidate: () => void) {
    const { canvas, scroller } = this;
    const keys = Object.entries(MARKS).map(([kind, { name, colour }]) => swatch(colour, name, kind));
    const zoom = [
      iconButton('minus', 'Show more time', () => this.zoom(2)),
      iconButton('plus', 'Show less time', () => this.zoom(0.5)),
    ];
    this.element = h(
      'div.timeline',
      {},
      h('div.lanes', {}, scroller, this.playhead),
      h('div.keys', {}, h('div', {}, ...keys), ...zoom),
    );
    new ResizeObserver(() => {
      this.size = { width: scroller.clientWidth, height: scroller.clientHeight };
      invalidate();
    }).observe(scroller);
    scroller.onscroll = invalidate;
    void document.fonts.load('10px Inter').then(() => ((this.drawn = []), invalidate()));
    canvas.onclick = (event) => this.click(event);
    canvas.onpointermove = (event) => {
      if (event.buttons === 1 && event.pointerType === 'mouse' && event.offsetX >= GUTTER) this.scrub(event);
    };
    canvas.onwheel = (event) => {
      if (!event.ctrlKey) return;
      event.preventDefault();
      this.zoom(Math.exp(clamp(event.deltaY, -40, 40) / 100));
    };
  }

  update(player: Player): void {
    if (player !== this.player) this.load(player);
    const { source, time, chosen } = player;
    const length = source.length();
    if (!this.zoomed) {
      const most =
        source.rate *
        FIRST_SPAN[source.isRealTime ? 'real' : 'planned'] *
        clamp(this.size.width / FIRST_SPAN.pixels, 0.3, 2);
      this.span = source.isLive() ? Math.max(8, most / 2) : Math.min(length, most) || 1;
    }
    const { span, lane, scroller, size } = this;
    if (player.mode === 'live') this.from = length - 0.95 * span;
    else if (time < this.from || time > this.from + span) this.from = time - span / 5;
    this.from = clamp(this.from, 0, source.isLive() ? Infinity : length - span);
    if (size.width <= GUTTER) return;
    if (chosen !== this.chosen && chosen !== undefined) {
      scroller.scrollTop = clamp(scroller.scrollTop, (chosen + 1) * lane + RULER - size.height, chosen * lane);
    }
    this.chosen = chosen;
    const window = { ...size, from: this.from, span, lane, scrolled: scroller.scrollTop, chosen };
    const drawn = [source, length, ...Object.values(window)];
    if (drawn.some((value, index) => value !== this.drawn[index])) {
      drawLanes(prepare(this.canvas, size.width, size.height), source, window);
      this.drawn = drawn;
    }
    this.playhead.style.translate = `${GUTTER + ((time - this.from) / span) * (size.width - GUTTER - 1)}px`;
  }

  private load(player: Player): void {
    const agents = player.source.timings.length;
    this.player = player;
    this.from = 0;
    this.zoomed = false;
    this.lane = clamp(Math.floor(LANE.room / agents), LANE.least, LANE.most);
    this.extent.style.height = `${RULER + agents * this.lane}px`;
  }

  private zoom(factor: number): void {
    if (!this.player) return;
    const { source, time } = this.player;
    const span = clamp(this.span * factor, 2 * source.rate, Math.max(source.length(), this.span));
    this.from = time - ((time - this.from) * span) / this.span;
    this.span = span;
    this.zoomed = true;
    this.invalidate();
  }

  /** On the ruler a click seeks, on a number it chooses that agent, and on a lane it does both. */
  private click(event: MouseEvent): void {
    const { player } = this;
    const agent = Math.floor((event.offsetY - RULER + this.scroller.scrollTop) / this.lane);
    const onNumber = event.offsetX < GUTTER;
    if (event.offsetY > RULER) player?.choose(onNumber && agent === player.chosen ? undefined : agent);
    if (!onNumber) this.scrub(event);
  }

  private scrub({ offsetX }: MouseEvent): void {
    this.player?.seek(this.from + ((offsetX - GUTTER) / (this.size.width - GUTTER)) * this.span);
  }
}
