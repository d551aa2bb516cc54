// The Structure tab: sets up an instance under voxel rules, plans it and plays the plan. Its blocks are not edited.
import { LIMITS, PROFILES, RULE_SETS, type ProfileName, type VoxelInstance } from '@mound/model/core';
import { indexPlan, showCount } from '@mound/viewing/playback';
import type { StructureContent } from '../../contract';
import { field, fill, h, option } from '../dom';
import { fileOfInstance } from '../downloads';
import { started } from '../file-tab';
import type { Tab } from '../tab';
import { showError } from '../toasts';
import type { FileOpener } from '../uploads';
import { plannedSource } from '../watch/playback-source';
import { Player } from '../watch/player';
import type { Viewport } from '../watch/viewport';
import { withCapacity } from './edits';
import { CUSTOM, numberInput, profileOf } from './instance-form';
import { PlanningPanel } from './planning-panel';

const SECONDS = 5;

export class VoxelTab implements Tab {
  readonly name = 'Structure';
  readonly panel: HTMLElement;
  private readonly form = h('div');
  private readonly search = new PlanningPanel(this.form, SECONDS);
  private player: Player | undefined;
  private active = false;

  /** `file` is the one that was dropped, if any. Other rules read it afresh. */
  constructor(
    private readonly viewport: Viewport,
    private instance: VoxelInstance,
    { title, notes, replacements = [] }: StructureContent,
    openFile: FileOpener,
    file?: File,
  ) {
    if (title !== '') this.instance = { ...instance, name: title };
    const agents = numberInput(1, LIMITS.agents, instance.maxAgents, (maxAgents) =>
      this.set({ ...this.instance, maxAgents }),
    );
    const capacity = numberInput(1, LIMITS.capacity, instance.capacity, (most) =>
      this.set(withCapacity(this.instance, most)),
    );
    const rules = h('select', {}, ...RULE_SETS.map((name) => option(name)));
    rules.value = instance.rules;
    rules.onchange = () => {
      openFile(file ?? fileOfInstance(this.instance), { rules: rules.value, agents: agents.value });
      rules.value = instance.rules;
    };
    const profile = h(
      'select',
      {},
      !profileOf(instance) && option(CUSTOM),
      ...Object.keys(PROFILES).map((name) => option(name)),
    );
    profile.value = profileOf(instance) ?? CUSTOM;
    profile.onchange = () => {
      const { durations, timestep } =
        profile.value === CUSTOM
          ? instance
          : { durations: PROFILES[profile.value as ProfileName], timestep: undefined };
      this.set({ ...this.instance, durations, timestep });
    };
    const fields = [
      field('Agents', agents),
      field('Capacity', capacity),
      field('Rules', rules),
      field('Durations', profile),
    ];
    const start = h('button.primary.wide', { onclick: () => void this.plan() }, 'Plan');
    fill(this.form, h('div.card', {}, h('div.fields', {}, ...fields), this.search.options, start, ...hintsOf(notes)));
    this.panel = h(
      'div',
      {},
      this.form,
      this.search.element,
      replacements.length > 0 && replacementsCard(replacements),
    );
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

  async plan(): Promise<void> {
    try {
      const plan = await this.search.run(this.instance);
      if (!plan) return;
      this.player = started(new Player(plannedSource(indexPlan(plan))));
      this.show();
    } catch (error) {
      showError(error);
    }
  }

  private set(instance: VoxelInstance): void {
    this.instance = instance;
    this.player = undefined;
    this.show();
  }

  private show(): void {
    const { viewport, instance, player } = this;
    if (!this.active) return;
    if (player) viewport.play(instance.name ?? '', player);
    else viewport.display(instance.name ?? '', instance, true);
  }
}

/** The reader's notes, without what the list of replacements says and without advice on command-line flags. */
function hintsOf(notes: readonly string[]): HTMLElement[] {
  const others = notes.filter((note) => !/^(Replaced|Left out) \d.*: /.test(note));
  return others.map((note) => h('p.hint', {}, note.replace(/(?<=\.) --.*/, '')));
}

function replacementsCard(replacements: NonNullable<StructureContent['replacements']>): HTMLElement {
  const words = (name: string): string => name.replaceAll('_', ' ');
  const items = replacements.map(({ from, to, count, reason }) =>
    h(
      'li',
      {},
      h(
        'span',
        {},
        `${words(from)} ${to === 'air' ? 'is left out' : `→ ${words(to)}`}`,
        h('small.hint', {}, ` (${reason})`),
      ),
      h('b', {}, showCount(count)),
    ),
  );
  return h('div.card', {}, h('h2', {}, 'Left out or replaced'), h('ul.log', {}, ...items));
}
