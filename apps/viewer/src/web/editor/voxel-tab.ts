// The Structure tab: sets up an instance under voxel rules, plans it and plays the plan. Its blocks are not edited.
import { LIMITS, PROFILES, RULE_SETS, type ProfileName, type VoxelInstance } from '@mound/model/core';
import { indexPlan, showCount, type PackedPlan } from '@mound/viewing/playback';
import type { StructureContent } from '../../contract';
import { field, fill, h, option } from '../dom';
import { fileOfInstance } from '../downloads';
import { started } from '../file-tab';
import type { Tab } from '../tab';
import { TERMS } from '../terms';
import { showError } from '../toasts';
import type { FileOpener } from '../uploads';
import { plannedSource } from '../watch/playback-source';
import { Player } from '../watch/player';
import type { Viewport } from '../watch/viewport';
import { withCapacity } from './edits';
import { CUSTOM, nameInput, numberInput, profileOf } from './instance-form';
import { PlanningPanel } from './planning-panel';

const SECONDS = 5;

interface Options {
  readonly openFile: FileOpener;
  /** Called when its `state` changes. */
  readonly onChange: () => void;
  /** The file that was dropped, if any. Other rules read it afresh. */
  readonly file?: File;
  /** A plan for the instance, to play at once. */
  readonly plan?: PackedPlan;
}

export class VoxelTab implements Tab {
  readonly name = 'Structure';
  readonly panel: HTMLElement;
  private readonly form = h('div');
  private readonly search = new PlanningPanel(this.form, SECONDS);
  private readonly onChange: () => void;
  private instance: VoxelInstance;
  private player: Player | undefined;
  private active = false;

  /** The content must be under voxel rules. */
  constructor(
    private readonly viewport: Viewport,
    private readonly content: StructureContent,
    { openFile, onChange, file, plan }: Options,
  ) {
    const { title, notes, replacements = [] } = content;
    const instance = (this.instance = { ...(content.instance as VoxelInstance), name: title || undefined });
    this.onChange = onChange;
    this.player = plan && playerOf(plan);
    const name = nameInput((text) => this.rename(text));
    name.value = title;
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
      field('Agents', agents, TERMS.maxAgents),
      field('Capacity', capacity, TERMS.capacity),
      field('Rules', rules, TERMS.rules),
      field('Durations', profile, TERMS.durations),
    ];
    const start = h('button.primary.wide', { onclick: () => void this.plan() }, 'Plan');
    fill(
      this.form,
      h(
        'div.card',
        {},
        field('Name', name),
        h('div.fields', {}, ...fields),
        this.search.options,
        start,
        ...hintsOf(notes),
      ),
    );
    this.panel = h(
      'div',
      {},
      this.form,
      this.search.element,
      replacements.length > 0 && replacementsCard(replacements),
    );
  }

  /** All that it takes to make this tab again. */
  get state(): { content: StructureContent; plan?: PackedPlan } {
    const { content, instance, player } = this;
    return { content: { ...content, instance, title: instance.name ?? '' }, plan: player?.source.planIndex.plan };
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
      this.set(this.instance, playerOf(plan));
    } catch (error) {
      showError(error);
    }
  }

  /** A new name leaves the plan as good as it was. */
  private rename(name: string | undefined): void {
    const { player } = this;
    const instance = { ...this.instance, name };
    if (player) {
      const { planIndex } = player.source;
      player.source = plannedSource({ ...planIndex, plan: { ...planIndex.plan, instance } });
    }
    this.set(instance, player);
  }

  private set(instance: VoxelInstance, player?: Player): void {
    this.instance = instance;
    this.player = player;
    this.show();
    this.onChange();
  }

  private show(): void {
    const { viewport, instance, player } = this;
    if (!this.active) return;
    if (player) viewport.play(instance.name ?? '', player);
    else viewport.display(instance.name ?? '', instance, true);
  }
}

function playerOf(plan: PackedPlan): Player {
  return started(new Player(plannedSource(indexPlan(plan))));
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
