// The page's top level: creates the tabs, the viewport and the toolbar, and connects them.
import type { PackedPlan } from '@mound/viewing/playback';
import type { BootData, MissionList, PageContent, PlayableContent, StructureContent } from '../contract';
import { Actions } from './actions';
import { fetchJson, sleep } from './api';
import { fill, h } from './dom';
import { savePage } from './downloads';
import { EditorTab } from './editor/editor-tab';
import { VoxelTab } from './editor/voxel-tab';
import { fileTab } from './file-tab';
import { logo } from './icons';
import type { PageState } from './kept-page';
import { LiveTab } from './live-tab';
import type { Tab } from './tab';
import { createTip } from './terms';
import { clearToasts, showNote, toasts } from './toasts';
import { acceptFiles, fileOpener } from './uploads';
import { bindKeys } from './watch/keys';
import { Viewport } from './watch/viewport';
import type { ViewportSubject } from './watch/viewport-subject';

const POLL_MS = 1000;
/** A build in one of these formats is planned as soon as it is dropped. */
const BUILD_FORMATS = ['schem', 'schematic', 'litematic', 'nbt', 'vox'];

export class App {
  readonly viewport = new Viewport();
  private readonly nav = h('nav.segments');
  private readonly aside = h('aside');
  private readonly actions: Actions;
  private readonly editor: EditorTab | undefined;
  private readonly live: LiveTab | undefined;
  private readonly openFile = fileOpener((content, file) => this.open(content, file));
  private structure: VoxelTab | undefined;
  private file: (Tab & { readonly content: PlayableContent }) | undefined;
  private current: Tab | undefined;

  /** `restored` is what the page showed before a reload, and `keep` stores that for the next. */
  constructor(
    { show: initial, server }: BootData,
    restored: PageState | undefined,
    private readonly keep: (state: PageState) => void,
  ) {
    const { viewport } = this;
    const open = (opened: PageContent): void => this.open(opened);
    this.editor = server && new EditorTab(viewport, server, open, this.openFile);
    this.live = server?.hasBus ? new LiveTab(viewport, server.mission) : undefined;
    this.actions = new Actions(viewport, {
      edit: server && (({ instance, title }) => open({ kind: 'structure', instance, title, notes: [] })),
      share: server && ((subject) => savePage(this.playable(subject))),
      isEditing: () => this.current === this.structure,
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
    const tools = h('div.row', {}, bindKeys(viewport), server && acceptFiles(this.openFile), this.actions.element);
    const main = h('main', {}, viewport.element, viewport.dock, this.aside, toasts);
    document.body.append(h('header.bar', {}, brand, this.nav, tools), main, createTip());
    if (restored) this.restore(restored, initial);
    else if (initial) this.open(initial);
    else this.switchTo(this.live ?? this.editor);
    if (this.live) void this.pollMissions(this.live);
  }

  private get tabs(): Tab[] {
    return [this.editor, this.structure, this.file, this.live].filter((each) => each !== undefined);
  }

  /** `file` is given if the content was dropped or chosen on the page. */
  private open(content: PageContent, file?: File): void {
    if (content.kind === 'structure') this.openStructure(content, file);
    else this.switchTo(this.createFileTab(content));
    // The Structure tab shows its own notes.
    if (this.current !== this.structure) for (const note of content.notes) showNote(note);
  }

  private openStructure(content: StructureContent, file: File | undefined): void {
    const { instance, title, format = '', keepsGrid = false } = content;
    this.structure?.close();
    this.editor?.close();
    if (instance.rules !== 'voxel') this.editor?.load(instance, title, keepsGrid);
    const tab = instance.rules === 'voxel' ? this.createVoxelTab(content, { file }) : this.editor;
    this.switchTo(tab);
    if (file && BUILD_FORMATS.includes(format)) void tab?.plan();
  }

  private createFileTab(content: PlayableContent): Tab {
    this.file = { ...fileTab(this.viewport, content), content };
    return this.file;
  }

  private createVoxelTab(content: StructureContent, options: { file?: File; plan?: PackedPlan }): VoxelTab {
    const onChange = (): void => this.save();
    return (this.structure = new VoxelTab(this.viewport, content, { ...options, openFile: this.openFile, onChange }));
  }

  private restore({ tab, file, structure }: PageState, initial: PageContent | undefined): void {
    if (initial?.kind === 'structure' && initial.keepsGrid) this.editor?.keepGrid();
    if (file) this.createFileTab(file);
    if (structure) this.createVoxelTab(structure.content, structure);
    this.switchTo(this.tabs.find(({ name }) => name === tab) ?? this.editor);
  }

  private save(): void {
    this.keep({ tab: this.current?.name, file: this.file?.content, structure: this.structure?.state });
  }

  /** A file is shared as it is, so a recording keeps its real timing. */
  private playable({ title, plan }: ViewportSubject): PlayableContent {
    return this.file && this.current === this.file
      ? this.file.content
      : { kind: 'plan', title, notes: [], plan: plan! };
  }

  private switchTo(tab: Tab | undefined): void {
    clearToasts();
    this.current?.leave?.();
    this.current = tab;
    const { tabs } = this;
    const focused = this.nav.contains(document.activeElement);
    const button = (each: Tab): HTMLElement =>
      h('button', { role: 'tab', ariaSelected: String(each === tab), onclick: () => this.switchTo(each) }, each.name);
    fill(Object.assign(this.nav, { role: 'tablist', hidden: tabs.length < 2 }), ...tabs.map(button));
    if (focused) this.nav.querySelector<HTMLElement>('[aria-selected=true]')?.focus();
    fill(this.aside, tab?.panel);
    tab?.enter();
    this.save();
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
