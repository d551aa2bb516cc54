// The editor's form for an instance's size, agents, rules and durations.
import { BASE_DURATIONS, EXTRA_DURATIONS, gridSize, LIMITS, PROFILES, RULE_SETS } from '@mound/model/core';
import type { AnyInstance, Durations, Instance, ProfileName, Rules } from '@mound/model/core';
import { clamp, field, h, option } from '../dom';
import { TERMS } from '../terms';
import type { EditedInstance } from './edited-instance';
import { withSize } from './edits';

const DURATION_NAMES: Record<keyof Durations, string> = {
  enter: 'Enter',
  leave: 'Leave',
  moveBlock: 'Carry',
  moveEmpty: 'Move',
  pickUp: 'Pick up',
  deliver: 'Deliver',
  climb: 'Climb',
  perLevel: 'Per level',
};
const KEYS = [...BASE_DURATIONS, ...EXTRA_DURATIONS];
export const CUSTOM = 'custom';

/** The name of the profile that has an instance's durations. */
export function profileOf(instance: AnyInstance): string | undefined {
  const matches = (durations: Durations): boolean =>
    KEYS.every((key) => (durations[key] ?? 0) === (instance.durations[key] ?? 0));
  return Object.entries(PROFILES).find(([, durations]) => matches(durations))?.[0];
}

/** A field for a whole number. Input is clamped to the range, and anything else restores the previous value. */
export function numberInput(
  least: number,
  most: number,
  value: number,
  onChange?: (value: number) => void,
): HTMLInputElement {
  const input = h('input', { type: 'number', min: `${least}`, max: `${most}`, defaultValue: `${value}` });
  input.onchange = () => {
    const typed = Number.isNaN(input.valueAsNumber) ? Number(input.defaultValue) : input.valueAsNumber;
    input.value = input.defaultValue = String(clamp(Math.round(typed), least, most));
    onChange?.(input.valueAsNumber);
  };
  return input;
}

/** A field for a structure's name. A blank one is no name. */
export function nameInput(onChange: (name: string | undefined) => void): HTMLInputElement {
  const input = h('input', { type: 'text', placeholder: 'Your structure', autocomplete: 'off' });
  input.onchange = () => onChange(input.value.trim() || undefined);
  return input;
}

export class InstanceForm {
  readonly name = nameInput((name) => this.edited.set({ ...this.edited.instance, name }));
  readonly size: HTMLElement[];
  readonly element: HTMLElement;
  private readonly readers = new Map<HTMLInputElement, (instance: Instance) => number>();
  private readonly rules = h('select', {}, ...RULE_SETS.map((name) => option(name)));
  private readonly profile = h('select', {}, ...[...Object.keys(PROFILES), CUSTOM].map((name) => option(name)));
  private readonly durations: HTMLElement;
  private wantsCustom = false;

  /** Voxel rules have a tab of their own, which `toVoxelRules` opens. */
  constructor(
    private readonly edited: EditedInstance,
    toVoxelRules: () => void,
  ) {
    const { rules, profile } = this;
    const side = (name: string, key: 'width' | 'depth'): HTMLElement =>
      this.number(
        name,
        3,
        LIMITS.side,
        ({ heights }) => gridSize(heights)[key],
        (instance, value) => {
          const size = { ...gridSize(instance.heights), [key]: value };
          return withSize(instance, size.width, size.depth);
        },
      );
    this.size = [side('Width', 'width'), side('Depth', 'depth')];
    const agents = this.number(
      'Agents',
      1,
      LIMITS.agents,
      ({ maxAgents }) => maxAgents,
      (instance, maxAgents) => ({ ...instance, maxAgents }),
      TERMS.maxAgents,
    );
    const duration = (key: keyof Durations): HTMLElement =>
      this.number(
        DURATION_NAMES[key],
        key in PROFILES.unit ? 1 : 0,
        LIMITS.duration,
        ({ durations }) => durations[key] ?? 0,
        (instance, value) => ({
          ...instance,
          durations: { ...instance.durations, [key]: value },
        }),
      );
    this.durations = h('div.fields.four', {}, ...KEYS.map(duration));
    const withProfile = (name: ProfileName): Instance => ({
      ...edited.instance,
      durations: PROFILES[name],
      timestep: undefined,
    });
    rules.onchange = () => {
      if (rules.value === 'voxel') {
        rules.value = edited.instance.rules;
        return toVoxelRules();
      }
      edited.set({
        ...(rules.value === 'classic' ? withProfile('unit') : edited.instance),
        rules: rules.value as Rules,
      });
    };
    profile.onchange = () => {
      this.wantsCustom = profile.value === CUSTOM;
      if (this.wantsCustom) this.show();
      else edited.set(withProfile(profile.value as ProfileName));
    };
    this.element = h(
      'div.stack',
      {},
      h(
        'div.fields.team',
        {},
        agents,
        field('Rules', rules, TERMS.rules),
        field('Durations', profile, TERMS.durations),
      ),
      this.durations,
    );
  }

  show(): void {
    const { instance } = this.edited;
    for (const [input, read] of this.readers) input.value = input.defaultValue = String(read(instance));
    this.name.value = instance.name ?? '';
    const known = profileOf(instance);
    const isClassic = instance.rules === 'classic';
    this.rules.value = instance.rules;
    this.profile.value = (this.wantsCustom && !isClassic) || !known ? CUSTOM : known;
    Object.assign(this.profile, { disabled: isClassic, title: isClassic ? 'Classic rules have unit durations.' : '' });
    this.durations.hidden = this.profile.value !== CUSTOM;
  }

  private number(
    name: string,
    least: number,
    most: number,
    read: (instance: Instance) => number,
    write: (instance: Instance, value: number) => Instance,
    explanation?: string,
  ): HTMLElement {
    const { edited } = this;
    const input = numberInput(
      least,
      most,
      least,
      (value) => value === read(edited.instance) || edited.set(write(edited.instance, value)),
    );
    this.readers.set(input, read);
    return field(name, input, explanation);
  }
}
