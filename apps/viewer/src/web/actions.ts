// The toolbar's buttons for the structure or plan in view: Edit, Download and Build.
import type { World } from '@mound/mission/protocol';
import { fetchJson } from './api';
import { h } from './dom';
import { saveInstance, savePlan } from './downloads';
import { icon } from './icons';
import { showError } from './toasts';
import type { Viewport } from './watch/viewport';
import type { ViewportSubject } from './watch/viewport-subject';

export interface Handlers {
  /** Absent without an editor. */
  readonly edit?: (subject: ViewportSubject) => void;
  /** Saves the page to share. Absent in such a page. */
  readonly share?: (subject: ViewportSubject) => Promise<void>;
  /** Whether the subject's settings are in view already. */
  readonly isEditing: () => boolean;
  readonly follow: (mission: string) => void;
}

export class Actions {
  readonly element: HTMLElement;
  private readonly plan: HTMLButtonElement;
  private readonly page: HTMLButtonElement;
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
    this.page = item('Page to share', (subject) => void handlers.share?.(subject).catch(showError));
    this.page.title = 'One file that plays in any browser, without Mound';
    this.edit = item('Edit', (subject) => handlers.edit?.(subject));
    this.edit.classList.add('wide-only');
    const summary = h('summary', { ariaLabel: 'Download' }, icon('download'), h('span.wide-only', {}, 'Download'));
    const items = h(
      'div',
      {},
      item('Instance file', ({ instance, title }) => saveInstance(instance, title)),
      this.plan,
      handlers.share && this.page,
    );
    this.menu = h('details.menu', {}, summary, items);
    document.addEventListener('click', ({ target }) => summary.contains(target as Node) || (this.menu.open = false));
    // Before the shortcuts, to which Esc means something else.
    const closeOnEscape = (event: KeyboardEvent): void => {
      if (event.key !== 'Escape' || !this.menu.open) return;
      event.preventDefault();
      this.menu.open = false;
      summary.focus();
    };
    document.addEventListener('keydown', closeOnEscape, true);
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
    const isValid = subject?.plan !== undefined && !subject.violation;
    this.plan.disabled = !isValid;
    this.page.disabled = !subject?.plan;
    this.edit.hidden = !subject?.plan || !this.handlers.edit || this.handlers.isEditing();
    this.build.hidden = !isValid || !this.world || player?.source.isRealTime === true;
    this.build.title = `Have bots build this plan on ${this.world?.address}`;
  }

  private async startBuild(): Promise<void> {
    this.build.disabled = true;
    try {
      const { plan, instance, title } = this.viewport.subject!;
      // The mission takes its title from the instance's name.
      const body = { plan: { ...plan, instance: { ...instance, name: title || undefined } }, crew: this.world?.crew };
      this.handlers.follow((await fetchJson<{ mission: string }>('build', { body })).mission);
    } catch (error) {
      showError(error);
    } finally {
      this.build.disabled = false;
    }
  }
}
