// The controls over the 3D view that choose what is drawn: the ghost, the finished target, and the cut-away.
import { clamp, h, setText } from '../dom';
import { iconButton } from '../icons';
import type { ViewOptions } from '../scene/scene-renderer';
import { FullScreen } from './full-screen';

export class ViewControls {
  readonly element: HTMLElement;
  readonly fullScreen = new FullScreen();
  options: ViewOptions = { ghost: true, finished: false, levels: Infinity };
  private readonly ghost = iconButton('ghost', 'Show the target', () => this.toggle('ghost'), 'G');
  private readonly finished = iconButton('house', 'Show it finished', () => this.toggle('finished'), 'T');
  private readonly slider = h('input', { type: 'range', min: '1', ariaLabel: 'Levels shown' });
  private readonly count = h('b');
  private readonly cutAway = h(
    'label.cut-away',
    { title: 'Cut away the levels above ([ and ])' },
    this.slider,
    this.count,
  );
  /** The levels that the site has. */
  private height = 0;

  constructor(
    fit: () => void,
    private readonly onChange: (options: ViewOptions) => void,
  ) {
    this.slider.oninput = () => this.cut(this.slider.valueAsNumber);
    const whole = iconButton('fit', 'Show the whole site', fit, 'F');
    this.element = h('div.tools', {}, this.fullScreen.button, this.ghost, this.finished, whole, this.cutAway);
  }

  /** A cut lasts from one site to the next only if both are as high, as a structure and its plan are. */
  open(height: number, isPlayed: boolean): void {
    this.options = {
      ...this.options,
      finished: false,
      levels: height === this.height ? this.options.levels : Infinity,
    };
    this.height = height;
    this.ghost.hidden = this.finished.hidden = !isPlayed;
    this.cutAway.hidden = height < 2;
    this.show();
  }

  toggle(option: 'ghost' | 'finished'): void {
    if (!this[option].hidden) this.change({ [option]: !this.options[option] });
  }

  /** Shows this many levels. At the top nothing is cut, not even the agents above the highest block. */
  cut(levels: number): void {
    this.change({ levels: levels >= this.height ? Infinity : clamp(Math.round(levels), 1, this.height) });
  }

  shiftCut(by: number): void {
    this.cut(Math.min(this.options.levels, this.height) + by);
  }

  private change(changes: Partial<ViewOptions>): void {
    this.options = { ...this.options, ...changes };
    this.show();
    this.onChange(this.options);
  }

  private show(): void {
    const { ghost, finished, levels } = this.options;
    const shown = Math.min(levels, this.height);
    this.ghost.ariaPressed = String(ghost);
    this.finished.ariaPressed = String(finished);
    Object.assign(this.slider, { max: String(this.height), value: String(shown) });
    this.slider.ariaValueText = `${shown} of ${this.height}`;
    this.cutAway.classList.toggle('cutting', levels !== Infinity);
    setText(this.count, String(shown));
  }
}
