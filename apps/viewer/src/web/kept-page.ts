// Keeps what the page shows across a reload, in session storage. The editor keeps its own drawing.
import type { PackedPlan } from '@mound/viewing/playback';
import type { PlayableContent, StructureContent } from '../contract';
import { unpackJson, packJson } from './compression';

const STORAGE_KEY = 'mound-page-1';

export interface PageState {
  /** The name of the tab in view. */
  readonly tab?: string;
  readonly file?: PlayableContent;
  readonly structure?: { readonly content: StructureContent; readonly plan?: PackedPlan };
}

export class KeptPage {
  private readonly key: string;
  private writes = 0;

  /** `boot` is the page's embedded data. A viewer that is started on another file at the same address shows that. */
  constructor(boot: string) {
    let hash = 0;
    for (let at = 0; at < boot.length; at++) hash = (Math.imul(hash, 31) + boot.charCodeAt(at)) | 0;
    this.key = `${hash} `;
  }

  async read(): Promise<PageState | undefined> {
    try {
      const stored = sessionStorage.getItem(STORAGE_KEY);
      if (!stored?.startsWith(this.key)) return undefined;
      const text = stored.slice(this.key.length);
      return (text.startsWith('{') ? JSON.parse(text) : await unpackJson(text)) as PageState;
    } catch {
      return undefined;
    }
  }

  /** Storage takes about 5 MB. What is too large for it even when compressed is not kept. */
  write(state: PageState): void {
    const text = JSON.stringify(state);
    const write = ++this.writes;
    if (!this.store(text)) void packJson(text).then((packed) => write === this.writes && this.store(packed));
  }

  private store(text: string): boolean {
    try {
      sessionStorage.removeItem(STORAGE_KEY);
      sessionStorage.setItem(STORAGE_KEY, this.key + text);
      return true;
    } catch {
      return false;
    }
  }
}
