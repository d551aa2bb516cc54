// Mound's own files, laid out for people: a row of heights, or an action, on each line.
import type { AnyInstance, AnyPlan } from '@mound/model/core';
import { INSTANCE_VERSION } from '../documents/instance';
import { VOXEL_INSTANCE_VERSION } from '../documents/voxel-instance';
import { writeAtomically } from './atomic';

const json = (value: unknown): string => JSON.stringify(value);

/** Maps and lists of lists spread over lines, down to `levels`. */
function layOut(value: unknown, indent: string, levels: number): string {
  if (typeof value !== 'object' || value === null || levels === 0) return json(value);
  const children = Object.entries(value).filter(([, child]) => child !== undefined);
  if (!children.some(([, child]) => typeof child === 'object')) return json(value);
  const inner = `${indent}  `;
  if (Array.isArray(value)) return `[\n${value.map((row) => inner + json(row)).join(',\n')}\n${indent}]`;
  const lines = children.map(([key, child]) => `${inner}${json(key)}: ${layOut(child, inner, levels - 1)}`);
  return `{\n${lines.join(',\n')}\n${indent}}`;
}

/** The library gives voxel instances `heights`, which is no part of their files. */
function withoutHeights(instance: AnyInstance): object {
  return instance.rules === 'voxel' ? { ...instance, heights: undefined } : instance;
}

/** The text of a plan file, in pieces, since a large plan outgrows the longest string. */
export function* planText({ version, agents, instance, ...figures }: AnyPlan): Generator<string> {
  const head = layOut({ version, ...figures, instance: withoutHeights(instance) }, '', 4);
  yield `${head.slice(0, -'\n}'.length)},\n  "agents": [`;
  for (const [index, { actions }] of agents.entries()) {
    yield `${index > 0 ? ',' : ''}\n    {"actions": [`;
    for (const [step, action] of actions.entries()) yield `${step > 0 ? ',' : ''}\n      ${json(action)}`;
    yield '\n    ]}';
  }
  yield '\n  ]\n}\n';
}

export function writePlan(path: string, plan: AnyPlan): Promise<void> {
  return writeAtomically(path, planText(plan));
}

/** The content of an instance file. */
export function instanceFields(instance: AnyInstance): object {
  const { name, maxAgents, rules, durations, timestep } = instance;
  const settings = { name, maxAgents, rules, durations, timestep };
  if (instance.rules !== 'voxel') {
    return { version: INSTANCE_VERSION, ...settings, heights: instance.heights, materials: instance.materials };
  }
  const { capacity, size, palette, target, initial } = instance;
  return { version: VOXEL_INSTANCE_VERSION, ...settings, capacity, size, palette, target, initial };
}

export function instanceJson(instance: AnyInstance): string {
  return `${layOut(instanceFields(instance), '', 3)}\n`;
}

export function instanceYaml(instance: AnyInstance): string {
  const lines = (map: object, indent: string): string[] =>
    Object.entries(map).flatMap(([key, value]: [string, unknown]) => {
      const start = `${indent}${key}:`;
      if (value === undefined) return [];
      if (typeof value !== 'object' || value === null)
        return `${start} ${key === 'rules' ? instance.rules : json(value)}`;
      if (!Array.isArray(value)) return [start, ...lines(value, `${indent}  `)];
      const inline = (item: unknown): string => (Array.isArray(item) ? json(item).replaceAll(',', ', ') : json(item));
      if (value.length === 0 || key === 'size') return `${start} ${inline(value)}`;
      return [start, ...value.map((item) => `${indent}  - ${inline(item)}`)];
    });
  return `${lines(instanceFields(instance), '').join('\n')}\n`;
}
