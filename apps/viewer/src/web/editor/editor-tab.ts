import { countBlocks, gridSize, LIMITS, messageOf, type Instance } from '@mound/model/core';
import type { Boot, Show } from '../../contract';
import { ask } from '../api';
import { field, h, option } from '../dom';
import { iconButton } from '../icons';
import type { Tab } from '../tab';
import { clearComplaint, complain } from '../toasts';
import type { Theatre } from '../watch/theatre';
import { Draft } from './draft';
import { cleared, withSize } from './edits';
import { Grid, lower, raise, type Brush } from './grid';
import { Search } from './planning';
import { numberInput, Settings } from './settings';

export class EditorTab implements Tab {
  readonly name = 'Editor';
  readonly panel: HTMLElement;
  private readonly draft = new Draft(() => this.show());
  private readonly grid = new Grid(this.draft);
  private readonly settings = new Settings(this.draft);
  private readonly search: Search;
  private readonly form: HTMLElement;
  private readonly undo = iconButton('undo', 'Undo', () => this.draft.undo(), 'Ctrl Z');
  private readonly redo = iconButton('redo', 'Redo', () => this.draft.redo(), 'Ctrl Shift Z');
  private readonly start = h('button.primary.wide', { onclick: () => void this.plan() }, 'Plan');
  private active = false;
  private searches = 0;

  /** `open` takes an example, or the plan that was found. */
  constructor(
    private readonly theatre: Theatre,
    { examples, engines }: NonNullable<Boot['server']>,
    private readonly open: (show: Show) => void,
  ) {
    const { draft, grid, settings } = this;
    this.search = new Search(engines);
    const picker = h(
      'select',
      {},
      option('', 'Choose…'),
      option('-', 'Empty grid'),
      ...examples.map((name) => option(name)),
    );
    picker.onchange = () => {
      if (picker.value === '-') draft.set(cleared(draft.instance));
      else ask<Show>('example', { query: { name: picker.value } }).then(open, complain);
      picker.value = '';
    };
    this.form = h(
      'div.form',
      {},
      h(
        'div.card',
        {},
        this.brushes(),
        grid.element,
        h('div.row', {}, grid.readout, this.undo, this.redo),
        h('div.fields.size', {}, ...settings.size, field('Start from', picker)),
      ),
      h('div.card', {}, settings.element, this.search.options),
      h('div.card.foot', {}, this.start),
    );
    this.panel = h('div.editor', {}, this.form, this.search.element);
    document.addEventListener('keydown', (event) => {
      const key = event.key.toLowerCase();
      if (!this.active || this.form.hidden || !(event.ctrlKey || event.metaKey) || (key !== 'z' && key !== 'y')) return;
      event.preventDefault();
      if (key === 'y' || event.shiftKey) draft.redo();
      else draft.undo();
    });
  }

  enter(): void {
    this.active = true;
    this.show();
  }

  leave(): void {
    this.active = false;
  }

  /** What was there before can be had back by undoing. */
  load(instance: Instance, title: string): void {
    this.search.abort();
    this.draft.set({ ...instance, ...(title !== '' && { name: title }) });
  }

  private brushes(): HTMLElement {
    const height = numberInput(0, LIMITS.height, 3, () => buttons[3]!.click());
    height.ariaLabel = 'Height to paint';
    const tools: [string, Brush][] = [
      ['Raise', raise],
      ['Lower', lower],
      ['Erase', () => 0],
      ['Set to', () => height.valueAsNumber],
    ];
    const buttons = tools.map(([name, brush]) => {
      const choose = (): void => {
        this.grid.brush = brush;
        for (const each of buttons) each.ariaPressed = String(each === button);
      };
      const button: HTMLButtonElement = h('button', { onclick: choose, ariaPressed: String(brush === raise) }, name);
      return button;
    });
    return h('div.row.brushes', {}, h('div.segments', { role: 'group', ariaLabel: 'Brush' }, ...buttons), height);
  }

  private show(): void {
    if (!this.active) return;
    const { instance, canUndo, canRedo } = this.draft;
    this.undo.disabled = !canUndo;
    this.redo.disabled = !canRedo;
    this.start.disabled = countBlocks(instance.heights) === 0;
    this.settings.show();
    this.grid.draw();
    this.theatre.display(instance.name ?? 'Your structure', instance, true);
  }

  private async plan(): Promise<void> {
    const { instance } = this.draft;
    const search = ++this.searches;
    const setBusy = (busy: boolean): void => {
      this.form.hidden = busy;
      this.search.element.hidden = !busy;
    };
    this.search.abort();
    clearComplaint();
    setBusy(true);
    try {
      const plan = await this.search.run(instance);
      if (plan) this.open({ kind: 'plan', title: instance.name ?? 'Your structure', notes: [], plan });
    } catch (error) {
      this.explain(messageOf(error));
    } finally {
      if (search === this.searches) setBusy(false);
    }
  }

  /** The planner's advice names flags of the command line. Here a button follows it. */
  private explain(message: string): void {
    const [advice, rings] = /--margin (\d+) adds.*/.exec(message) ?? [];
    if (advice === undefined) return complain(message.replace('with --time-limit', 'time'));
    const widen = (): void => {
      const { width, depth } = gridSize(this.draft.instance.heights);
      this.draft.set(withSize(this.draft.instance, width + 2 * Number(rings), depth + 2 * Number(rings)));
      void this.plan();
    };
    complain(message.replace(advice, 'A larger grid has room for the ramps.'), ['Add room and plan again', widen]);
  }
}
