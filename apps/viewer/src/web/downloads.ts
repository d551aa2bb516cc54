// Saves an instance or a plan as a file, from the browser.
import type { Instance } from '@mound/model/core';
import { unpackPlan, type PackedPlan } from '@mound/viewing/playback';
import { h } from './dom';

const INSTANCE_VERSION = 1;

function save(title: string, ending: string, parts: string[]): void {
  const name =
    title
      .toLowerCase()
      .match(/[\p{L}\p{N}]+/gu)
      ?.join('-')
      .slice(0, 60) ?? 'structure';
  const href = URL.createObjectURL(new Blob(parts, { type: 'application/json' }));
  h('a', { href, download: `${name}.${ending}` }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

export function saveInstance(instance: Instance, title: string): void {
  const text = JSON.stringify({ version: INSTANCE_VERSION, ...instance }, undefined, 2);
  // A row of heights reads best on one line. A line break within a string is escaped, so none is touched.
  save(title, 'json', [text.replace(/\[\n[\d,\s]+\]/g, (row) => row.replace(/\s/g, '')), '\n']);
}

export function savePlan(packed: PackedPlan, title: string): void {
  const { agents, ...head } = unpackPlan(packed);
  const lines = agents.map((agent, index) => `${index > 0 ? ',' : ''}\n${JSON.stringify(agent)}`);
  save(title, 'plan.json', [JSON.stringify(head).slice(0, -1), ',"agents":[', ...lines, '\n]}\n']);
}
