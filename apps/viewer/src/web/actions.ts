// The toolbar's buttons for the structure or plan in view: Edit, Download and Build.
import type { World } from '@mound/mission/protocol';
import { fetchJson } from './api';
import { h } from './dom';
import { saveInstance, savePlan } from './downloads';
import { icon } from './icons';
import { showError } from './toasts';
import type { ViewportSubject, Viewport } from './watch/viewport';

export interface Handlers {
  /** Absent without an editor. */
  readonly edit?: (subject: ViewportSubject) => void;
  /** Whether the subject's settings are in view already. */
  readonly isEditing: () => boolean;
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
    private readonly viewport: Viewport,
    private readonly handlers: Handlers,
  ) {
    const item = (label: string, act: (subject: ViewportSubject) => void): HTMLButtonElement =>
      h('button', { onclick: () => viewport.subject && act(viewport.subject) }, label);
    this.plan = item('Plan file', ({ plan, title }) => savePlan(plan!, title));
    this.edit = item('Edit', (subject) => handlers.edit?.(subject));
    this.edit.classList.add('wide-only');
    const summary = h('summary', { ariaLabel: 'Download' }, icon('download'), h('span.wide-only', {}, 'Download'));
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

  setWorlds(worlds: readonly World[]): void {
    this.world = worlds.find(({ open }) => open);
    this.update();
  }

  update(): void {
    const { subject, player } = this.viewport;
    this.menu.hidden = !subject;
    this.plan.disabled = !subject?.plan;
    this.edit.hidden = !subject?.plan || !this.handlers.edit || this.handlers.isEditing();
    this.build.hidden = !subject?.plan || !this.world || player?.source.isRealTime === true;
    this.build.title = `Have bots build this plan on ${this.world?.address}`;
  }

  private async startBuild(): Promise<void> {
    this.build.disabled = true;
    try {
      const body = { plan: this.viewport.subject?.plan, crew: this.world?.crew };
      this.handlers.follow((await fetchJson<{ mission: string }>('build', { body })).mission);
    } catch (error) {
      showError(error);
    } finally {
      this.build.disabled = false;
    }
  }
}
