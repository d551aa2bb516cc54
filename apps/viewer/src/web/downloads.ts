// Saves an instance, a plan or a page to share as a file, from the browser.
import type { AnyInstance } from '@mound/model/core';
import { unpackPlan, type PackedPlan } from '@mound/viewing/playback';
import type { PlayableContent } from '../contract';
import { fetchJson } from './api';
import { h } from './dom';

const INSTANCE_VERSIONS = { exclusive: 1, classic: 1, voxel: 2 };

function save(title: string, ending: string, parts: string[], type = 'application/json'): void {
  const name =
    title
      .toLowerCase()
      .match(/[\p{L}\p{N}]+/gu)
      ?.join('-')
      .slice(0, 60) ?? 'structure';
  const href = URL.createObjectURL(new Blob(parts, { type }));
  h('a', { href, download: `${name}.${ending}` }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

function textOf(instance: AnyInstance): string {
  const text = JSON.stringify({ version: INSTANCE_VERSIONS[instance.rules], ...instance }, undefined, 2);
  // A row of heights or a block's cell reads best on one line. A line break within a string is escaped, so none is touched.
  return `${text.replace(/\[\n[-\d,\s]+\]/g, (row) => row.replace(/\s/g, ''))}\n`;
}

/** An instance as a file, for the server to read under other rules. */
export function fileOfInstance(instance: AnyInstance): File {
  return new File([textOf(instance)], 'structure.json');
}

export function saveInstance(instance: AnyInstance, title: string): void {
  save(title, 'json', [textOf(instance)]);
}

export function savePlan(packed: PackedPlan, title: string): void {
  const { agents, ...head } = unpackPlan(packed);
  const lines = agents.map((agent, index) => `${index > 0 ? ',' : ''}\n${JSON.stringify(agent)}`);
  save(title, 'plan.json', [JSON.stringify(head).slice(0, -1), ',"agents":[', ...lines, '\n]}\n']);
}

/** The page that `mound render` writes. */
export async function savePage(content: PlayableContent): Promise<void> {
  const { page } = await fetchJson<{ page: string }>('page', { body: content });
  save(content.title, 'html', [page], 'text/html');
}
