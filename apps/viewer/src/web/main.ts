// The page's entry point: unpacks the embedded data and starts the app.
import { messageOf } from '@mound/model/core';
import type { BootData } from '../contract';
import { App } from './app';
import { unpackJson } from './compression';
import { h } from './dom';
import { KeptPage } from './kept-page';
import './styles/base.css';
import './styles/layout.css';
import './styles/viewport.css';
import './styles/panels.css';

async function start(): Promise<void> {
  const packed = document.getElementById('boot')!.textContent;
  const boot = (await unpackJson(packed)) as BootData;
  const kept = boot.server && new KeptPage(packed);
  const { viewport } = new App(boot, await kept?.read(), (state) => kept?.write(state));
  Object.assign(window, { inspectMound: () => ({ ...viewport.scene?.inspect(), seekMs: viewport.seekMs }) });
}

start().catch((error: unknown) => {
  document.body.replaceChildren(h('p.message', {}, `The viewer cannot start: ${messageOf(error)}`));
});
