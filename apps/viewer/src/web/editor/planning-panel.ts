// The editor's planning panel: starts a search, shows its progress, and stops or cancels it.
import type { Instance } from '@mound/model/core';
import type { PackedPlan } from '@mound/viewing/playback';
import type { Planning } from '@mound/mission/protocol';
import type { PlanJobEvent, PlanRequest } from '../../contract';
import { fetchJson, fetchLines } from '../api';
import { field, fill, h, option } from '../dom';
import { searchView } from '../search';
import { showError } from '../toasts';
import { numberInput } from './instance-form';

export class PlanningPanel {
  readonly options: HTMLElement;
  readonly element: HTMLElement;
  private readonly engine: HTMLSelectElement;
  private readonly seconds = numberInput(1, 86_400, 10);
  private readonly view = h('div');
  private readonly meter = h('progress', { ariaLabel: 'Time used' });
  private readonly keep = h('button.primary', {}, 'Stop and play the best');
  private readonly cancel = h('button', {}, 'Cancel');
  private running: AbortController | undefined;

  constructor(engines: readonly string[]) {
    this.engine = h('select', {}, ...engines.map((name) => option(name)));
    this.options = h('div.fields', {}, field('Engine', this.engine), field('Time limit, seconds', this.seconds));
    const buttons = h('div.row.controls', {}, this.keep, this.cancel);
    this.element = h('div.card', { hidden: true }, h('h2', {}, 'Planning'), this.view, this.meter, buttons);
    this.cancel.onclick = () => this.abort();
  }

  abort(): void {
    this.running?.abort();
  }

  /** Gives `undefined` if it is cancelled. */
  async run(instance: Instance): Promise<PackedPlan | undefined> {
    const { signal } = (this.running = new AbortController());
    const body: PlanRequest = { instance, engine: this.engine.value, timeLimit: this.seconds.valueAsNumber };
    const history: Planning[] = [];
    const show = (): void => {
      fill(this.view, searchView(history));
      Object.assign(this.meter, { max: body.timeLimit, value: history.at(-1)?.seconds ?? 0 });
      this.keep.disabled = !history.at(-1)?.best;
    };
    let plan: PackedPlan | undefined;
    show();
    try {
      await fetchLines<PlanJobEvent>('plan', { body, signal }, (message) => {
        if (message.type === 'started')
          this.keep.onclick = () => fetchJson('stop', { query: { job: message.job }, body: {} }).catch(showError);
        else if (message.type === 'plan') plan = message.plan;
        else history.push(message);
        show();
      });
    } catch (error) {
      if (!signal.aborted) throw error;
    }
    return signal.aborted ? undefined : plan;
  }
}
