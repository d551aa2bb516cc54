// What can be done with the theatre's subject: download it, edit it, have it built.
import type { World } from '@mound/mission/protocol';
import { ask } from './api';
import { h } from './dom';
import { saveInstance, savePlan } from './downloads';
import { icon } from './icons';
import { complain } from './toasts';
import type { Subject, Theatre } from './watch/theatre';

export interface Handlers {
  /** Absent without an editor. */
  readonly edit?: (subject: Subject) => void;
  readonly follow: (mission: string) => void;
}

export class Actions {
  readonly element: HTMLElement;
  private readonly plan: HTMLButtonElement;
  private readonly edit: HTMLButtonElement;
  private readonly menu: HTMLDetailsElement;
  private readonly build = h('button.primary', { hidden: true }, 'Build');
  private world: World | undefined;

  constructor(
    private readonly theatre: Theatre,
    private readonly handlers: Handlers,
  ) {
    const item = (label: string, act: (subject: Subject) => void): HTMLButtonElement =>
      h('button', { onclick: () => theatre.subject && act(theatre.subject) }, label);
    this.plan = item('Plan file', ({ plan, title }) => savePlan(plan!, title));
    this.edit = item('Edit', (subject) => handlers.edit?.(subject));
    this.edit.classList.add('roomy');
    const summary = h('summary', { ariaLabel: 'Download' }, icon('download'), h('span.roomy', {}, 'Download'));
    const items = h(
      'div',
      {},
      item('Instance file', ({ instance, title }) => saveInstance(instance, title)),
      this.plan,
    );
    this.menu = h('details.menu', {}, summary, items);
    document.addEventListener('click', ({ target }) => summary.contains(target as Node) || (this.menu.open = false));
    this.build.onclick = () => void this.startBuild();
    this.element = h('div.row', {}, this.edit, this.menu, this.build);
  }

  hear(worlds: readonly World[]): void {
    this.world = worlds.find(({ open }) => open);
    this.update();
  }

  update(): void {
    const { subject, player } = this.theatre;
    this.menu.hidden = !subject;
    this.plan.disabled = !subject?.plan;
    this.edit.hidden = !subject?.plan || !this.handlers.edit;
    this.build.hidden = !subject?.plan || !this.world || player?.reel.isReal === true;
    this.build.title = `Have bots build this plan on ${this.world?.address}`;
  }

  private async startBuild(): Promise<void> {
    this.build.disabled = true;
    try {
      const body = { plan: this.theatre.subject?.plan, crew: this.world?.crew };
      this.handlers.follow((await ask<{ mission: string }>('build', { body })).mission);
    } catch (error) {
      complain(error);
    } finally {
      this.build.disabled = false;
    }
  }
}
