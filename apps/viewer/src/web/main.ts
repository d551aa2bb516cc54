// The page's entry point: unpacks the embedded data and starts the app.
import { messageOf } from '@mound/model/core';
import type { BootData } from '../contract';
import { App } from './app';
import { h } from './dom';
import './styles/base.css';
import './styles/layout.css';
import './styles/viewport.css';
import './styles/panels.css';

async function start(): Promise<void> {
  const packed = atob(document.getElementById('boot')!.textContent);
  const bytes = Uint8Array.from(packed, (letter) => letter.charCodeAt(0));
  const text = new Blob([bytes]).stream().pipeThrough(new DecompressionStream('gzip'));
  const { viewport } = new App((await new Response(text).json()) as BootData);
  Object.assign(window, { inspectMound: () => ({ ...viewport.scene?.inspect(), seekMs: viewport.seekMs }) });
}

start().catch((error: unknown) => {
  document.body.replaceChildren(h('p.message', {}, `The viewer cannot start: ${messageOf(error)}`));
});
