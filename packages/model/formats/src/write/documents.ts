// Mound's own files, laid out for people: a row of heights, or an action, on each line.
import type { Instance, Plan } from '@mound/model/core';
import { INSTANCE_VERSION } from '../documents/instance';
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

/** The text of a plan file, in pieces, since a large plan outgrows the longest string. */
export function* planText({ version, agents, instance, ...figures }: Plan): Generator<string> {
  const head = layOut({ version, ...figures, instance }, '', 4);
  yield `${head.slice(0, -'\n}'.length)},\n  "agents": [`;
  for (const [index, { actions }] of agents.entries()) {
    yield `${index > 0 ? ',' : ''}\n    {"actions": [`;
    for (const [step, action] of actions.entries()) yield `${step > 0 ? ',' : ''}\n      ${json(action)}`;
    yield '\n    ]}';
  }
  yield '\n  ]\n}\n';
}

export function writePlan(path: string, plan: Plan): Promise<void> {
  return writeAtomically(path, planText(plan));
}

function instanceFields({ name, maxAgents, rules, durations, timestep, heights, materials }: Instance): object {
  return { version: INSTANCE_VERSION, name, maxAgents, rules, durations, timestep, heights, materials };
}

export function instanceJson(instance: Instance): string {
  return `${layOut(instanceFields(instance), '', 3)}\n`;
}

export function instanceYaml(instance: Instance): string {
  const lines = (map: object, indent: string): string[] =>
    Object.entries(map).flatMap(([key, value]: [string, unknown]) => {
      const start = `${indent}${key}:`;
      if (value === undefined) return [];
      if (typeof value !== 'object' || value === null)
        return `${start} ${key === 'rules' ? instance.rules : json(value)}`;
      if (!Array.isArray(value)) return [start, ...lines(value, `${indent}  `)];
      if (value.length === 0) return `${start} []`;
      return [start, ...value.map((item) => `${indent}  - ${json(item).replaceAll(',', ', ')}`)];
    });
  return `${lines(instanceFields(instance), '').join('\n')}\n`;
}
