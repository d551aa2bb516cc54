// The planning panel: starts a search, shows its progress, and stops or cancels it.
import type { AnyInstance } from '@mound/model/core';
import type { PackedPlan } from '@mound/viewing/playback';
import type { Planning } from '@mound/mission/protocol';
import type { PlanJobEvent, PlanRequest } from '../../contract';
import { fetchJson, fetchLines } from '../api';
import { field, fill, h, option } from '../dom';
import { searchView } from '../search';
import { TERMS } from '../terms';
import { clearError, showError } from '../toasts';
import { numberInput } from './instance-form';

const PAGE = String(Math.random());

export class PlanningPanel {
  readonly options: HTMLElement;
  readonly element: HTMLElement;
  private readonly engine: HTMLSelectElement | undefined;
  private readonly seconds: HTMLInputElement;
  private readonly view = h('div');
  private readonly meter = h('progress', { ariaLabel: 'Time used' });
  private readonly keep = h('button.primary', {}, 'Stop and play the best');
  private readonly cancel = h('button', {}, 'Cancel');
  private running: AbortController | undefined;

  /** It takes the place of `form` during a search. Without `engines`, the planner chooses. */
  constructor(
    private readonly form: HTMLElement,
    seconds: number,
    engines?: readonly string[],
  ) {
    this.seconds = numberInput(1, 86_400, seconds);
    this.engine = engines && h('select', {}, ...engines.map((name) => option(name)));
    this.options = h(
      'div.fields',
      {},
      this.engine && field('Engine', this.engine, TERMS.engine),
      field('Time limit, seconds', this.seconds),
    );
    const buttons = h('div.row.controls', {}, this.keep, this.cancel);
    this.element = h('div.card', { hidden: true }, h('h2', {}, 'Planning'), this.view, this.meter, buttons);
    this.cancel.onclick = () => this.abort();
  }

  abort(): void {
    this.running?.abort();
  }

  /** Gives `undefined` if it is cancelled. With `onMargin`, the rings that the ramps need are added, and told to it. */
  async run(instance: AnyInstance, onMargin?: (rings: number) => void): Promise<PackedPlan | undefined> {
    this.abort();
    clearError();
    const { signal } = (this.running = new AbortController());
    const body: PlanRequest = {
      instance,
      engine: this.engine?.value,
      timeLimit: this.seconds.valueAsNumber,
      margin: onMargin && 'auto',
      page: PAGE,
    };
    const history: Planning[] = [];
    const show = (): void => {
      fill(this.view, searchView(history));
      Object.assign(this.meter, { max: body.timeLimit, value: history.at(-1)?.seconds ?? 0 });
      this.keep.disabled = !history.at(-1)?.best;
    };
    let plan: PackedPlan | undefined;
    show();
    this.setBusy(true);
    try {
      await fetchLines<PlanJobEvent>('plan', { body, signal }, (message) => {
        if (message.type === 'started') {
          this.keep.onclick = () => fetchJson('stop', { query: { job: message.job }, body: {} }).catch(showError);
          if (message.margin > 0) onMargin?.(message.margin);
        } else if (message.type === 'plan') plan = message.plan;
        else history.push(message);
        show();
      });
    } catch (error) {
      if (!signal.aborted) throw error;
    } finally {
      if (signal === this.running.signal) this.setBusy(false);
    }
    return signal.aborted ? undefined : plan;
  }

  private setBusy(busy: boolean): void {
    this.form.hidden = busy;
    this.element.hidden = !busy;
  }
}
