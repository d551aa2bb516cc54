// The page's top level: creates the tabs, the viewport and the toolbar, and connects them.
import type { BootData, MissionList, PageContent } from '../contract';
import { Actions } from './actions';
import { fetchJson, sleep } from './api';
import { fill, h } from './dom';
import { EditorTab } from './editor/editor-tab';
import { fileTab } from './file-tab';
import { logo } from './icons';
import { LiveTab } from './live-tab';
import type { Tab } from './tab';
import { clearError, showNote, toasts } from './toasts';
import { acceptFiles } from './uploads';
import { bindKeys } from './watch/keys';
import { Viewport } from './watch/viewport';

const POLL_MS = 1000;

export class App {
  readonly viewport = new Viewport();
  private readonly nav = h('nav.segments');
  private readonly aside = h('aside');
  private readonly actions: Actions;
  private readonly editor: EditorTab | undefined;
  private readonly live: LiveTab | undefined;
  private file: Tab | undefined;
  private current: Tab | undefined;

  constructor({ show: initial, server }: BootData) {
    const { viewport } = this;
    const open = (opened: PageContent): void => this.open(opened);
    this.editor = server && new EditorTab(viewport, server, open);
    this.live = server?.hasBus ? new LiveTab(viewport, server.mission) : undefined;
    this.actions = new Actions(viewport, {
      edit: server && (({ instance, title }) => open({ kind: 'structure', instance, title, notes: [] })),
      follow: (mission) => {
        this.live?.follow(mission);
        this.switchTo(this.live);
      },
    });
    viewport.onFrame = () => this.current?.onFrame?.();
    viewport.onOpen = () => {
      this.actions.update();
      document.title = [viewport.subject?.title, 'Mound'].filter(Boolean).join(' · ');
    };
    const brand = h('div.brand', {}, logo(), h('span', {}, 'Mound'));
    const tools = h('div.row', {}, bindKeys(viewport), server && acceptFiles(open), this.actions.element);
    const main = h('main', {}, viewport.element, viewport.dock, this.aside);
    document.body.append(h('header.bar', {}, brand, this.nav, tools), main, toasts);
    if (initial) this.open(initial);
    else this.switchTo(this.live ?? this.editor);
    if (this.live) void this.pollMissions(this.live);
  }

  private open(content: PageContent): void {
    clearError();
    if (content.kind === 'structure') this.editor?.load(content.instance, content.title);
    else this.file = fileTab(this.viewport, content);
    this.switchTo(content.kind === 'structure' ? this.editor : this.file);
    for (const note of content.notes) showNote(note);
  }

  private switchTo(tab: Tab | undefined): void {
    this.current?.leave?.();
    this.current = tab;
    const tabs = [this.editor, this.file, this.live].filter((each) => each !== undefined);
    const focused = this.nav.contains(document.activeElement);
    const button = (each: Tab): HTMLElement =>
      h('button', { role: 'tab', ariaSelected: String(each === tab), onclick: () => this.switchTo(each) }, each.name);
    fill(Object.assign(this.nav, { role: 'tablist', hidden: tabs.length < 2 }), ...tabs.map(button));
    if (focused) this.nav.querySelector<HTMLElement>('[aria-selected=true]')?.focus();
    fill(this.aside, tab?.panel);
    tab?.enter();
  }

  private async pollMissions(live: LiveTab): Promise<never> {
    for (;;) {
      // Errors are ignored here: the mission tab reports outages from its own connection.
      const missionList = await fetchJson<MissionList>('lobby').catch(() => undefined);
      if (missionList) live.setMissions(missionList);
      this.actions.setWorlds(missionList?.worlds ?? []);
      await sleep(POLL_MS);
    }
  }
}
