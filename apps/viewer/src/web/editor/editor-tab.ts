// The Editor tab: paint a structure, set up its instance, and plan it.
import { countBlocks, LIMITS, marginNote, messageOf, withMargin, type Instance } from '@mound/model/core';
import type { BootData, PageContent } from '../../contract';
import { fetchJson } from '../api';
import { field, fill, h, option } from '../dom';
import { fileOfInstance } from '../downloads';
import { iconButton } from '../icons';
import type { Tab } from '../tab';
import { clearToasts, showError, showNote } from '../toasts';
import type { FileOpener } from '../uploads';
import type { Viewport } from '../watch/viewport';
import { EditedInstance } from './edited-instance';
import { cleared } from './edits';
import { HeightMapCanvas, lower, raise, type Brush } from './height-map-canvas';
import { PlanningPanel } from './planning-panel';
import { numberInput, InstanceForm } from './instance-form';

const SECONDS = 10;

const sizeOf = ({ heights }: Instance): string => `${heights[0]!.length} ${heights.length}`;

export class EditorTab implements Tab {
  readonly name = 'Editor';
  readonly panel: HTMLElement;
  private readonly edited = new EditedInstance(() => this.show());
  private readonly grid = new HeightMapCanvas(this.edited);
  private readonly settings = new InstanceForm(this.edited, () =>
    this.openFile(fileOfInstance(this.edited.instance), { rules: 'voxel' }),
  );
  private readonly search: PlanningPanel;
  private readonly form = h('div.form');
  private readonly undo = iconButton('undo', 'Undo', () => this.edited.undo(), 'Ctrl Z');
  private readonly redo = iconButton('redo', 'Redo', () => this.edited.redo(), 'Ctrl Shift Z');
  private readonly start = h('button.primary.wide', { onclick: () => void this.plan() }, 'Plan');
  private active = false;
  /** The size of a grid that the user has chosen to plan as it is, without more room for the ramps. */
  private keptSize: string | undefined;

  /** `open` takes an example, or the plan that was found. */
  constructor(
    private readonly viewport: Viewport,
    { examples, engines }: NonNullable<BootData['server']>,
    private readonly open: (content: PageContent) => void,
    private readonly openFile: FileOpener,
  ) {
    const { edited, grid, settings } = this;
    this.search = new PlanningPanel(this.form, SECONDS, engines);
    const picker = h(
      'select',
      {},
      option('', 'Choose…'),
      option('-', 'Empty grid'),
      ...examples.map((name) => option(name)),
    );
    picker.onchange = () => {
      clearToasts();
      if (picker.value === '-') edited.set(cleared(edited.instance));
      else fetchJson<PageContent>('example', { query: { name: picker.value } }).then(open, showError);
      picker.value = '';
    };
    fill(
      this.form,
      h(
        'div.card',
        {},
        this.brushes(),
        grid.element,
        h('div.row', {}, grid.readout, this.undo, this.redo),
        h('div.fields.size', {}, ...settings.size, field('Start from', picker)),
      ),
      h('div.card', {}, settings.element, this.search.options),
      h('div.card.foot', {}, field('Name', settings.name), this.start),
    );
    this.panel = h('div.editor', {}, this.form, this.search.element);
    document.addEventListener('keydown', (event) => {
      const key = event.key.toLowerCase();
      if (!this.active || this.form.hidden || !(event.ctrlKey || event.metaKey) || (key !== 'z' && key !== 'y')) return;
      if (event.target === settings.name) return;
      event.preventDefault();
      if (key === 'y' || event.shiftKey) edited.redo();
      else edited.undo();
    });
  }

  enter(): void {
    this.active = true;
    this.show();
  }

  leave(): void {
    this.active = false;
  }

  /** Ends its search, if it has one. */
  close(): void {
    this.search.abort();
  }

  /** Replaces the edited instance. Undo brings the previous one back. */
  load(instance: Instance, title: string, keepsGrid: boolean): void {
    this.edited.set({ ...instance, ...(title !== '' && { name: title }) });
    this.keptSize = keepsGrid ? sizeOf(instance) : undefined;
  }

  /** Has the grid planned as it is, for as long as it has this size. */
  keepGrid(): void {
    this.keptSize = sizeOf(this.edited.instance);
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
    const { instance, canUndo, canRedo } = this.edited;
    this.undo.disabled = !canUndo;
    this.redo.disabled = !canRedo;
    this.start.disabled = countBlocks(instance.heights) === 0;
    this.settings.show();
    this.grid.draw();
    this.viewport.display(instance.name ?? 'Your structure', instance, true);
  }

  async plan(): Promise<void> {
    const { instance } = this.edited;
    let showMargin: (() => void) | undefined;
    const planAsItWas = (): void => {
      this.open({ kind: 'structure', title: '', notes: [], instance, keepsGrid: true });
      void this.plan();
    };
    const onMargin = (rings: number): void => {
      this.edited.set(withMargin(instance, rings));
      showMargin = () => showNote(marginNote(rings), ['Plan without it', planAsItWas]);
      showMargin();
    };
    try {
      const plan = await this.search.run(instance, this.keptSize === sizeOf(instance) ? undefined : onMargin);
      if (!plan) return;
      this.open({ kind: 'plan', title: instance.name ?? 'Your structure', notes: [], plan });
      // Opening the plan has cleared the note.
      showMargin?.();
    } catch (error) {
      this.explain(messageOf(error));
    }
  }

  /** Shows a planning error. Advice that names a command-line flag is reworded, or becomes a button. */
  private explain(message: string): void {
    const [advice, rings] = /--margin (\d+) adds.*/.exec(message) ?? [];
    if (advice === undefined) return showError(message.replace('with --time-limit', 'time'));
    const widen = (): void => {
      this.edited.set(withMargin(this.edited.instance, Number(rings)));
      void this.plan();
    };
    showError(message.replace(advice, 'A larger grid has room for the ramps.'), ['Add room and plan again', widen]);
  }
}
