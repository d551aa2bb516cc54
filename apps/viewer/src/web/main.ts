import { messageOf } from '@mound/model/core';
import type { Boot } from '../contract';
import { App } from './app';
import { h } from './dom';
import './styles/base.css';
import './styles/layout.css';
import './styles/theatre.css';
import './styles/panels.css';

async function start(): Promise<void> {
  const packed = atob(document.getElementById('boot')!.textContent);
  const bytes = Uint8Array.from(packed, (letter) => letter.charCodeAt(0));
  const text = new Blob([bytes]).stream().pipeThrough(new DecompressionStream('gzip'));
  const { theatre } = new App((await new Response(text).json()) as Boot);
  Object.assign(window, { inspectMound: () => ({ ...theatre.stage?.inspect(), seekMs: theatre.seekMs }) });
}

start().catch((error: unknown) => {
  document.body.replaceChildren(h('p.message', {}, `The viewer cannot start: ${messageOf(error)}`));
});
