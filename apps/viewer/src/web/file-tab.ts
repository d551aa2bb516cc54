// The tab that plays a plan or a recording, from a file or from the editor.
import { MissionHistory, indexPlan } from '@mound/viewing/playback';
import type { PlayableContent } from '../contract';
import { h } from './dom';
import type { Tab } from './tab';
import { MissionView } from './watch/mission-view';
import { Player } from './watch/player';
import { plannedSource } from './watch/playback-source';
import type { Viewport } from './watch/viewport';

export function fileTab(viewport: Viewport, content: PlayableContent): Tab {
  if (content.kind === 'plan') {
    const player = started(new Player(plannedSource(indexPlan(content.plan), content.violation)));
    return { name: 'Plan', panel: h('div', { hidden: true }), enter: () => viewport.play(content.title, player) };
  }
  const history = new MissionHistory(content.mission);
  for (const event of content.sightings) history.add(event);
  const view = new MissionView(viewport, history);
  if (view.player) started(view.player);
  return { name: 'Recording', panel: view.element, enter: () => view.present(), onFrame: () => view.refreshStatus() };
}

/** Plays at once, unless the address names a moment (`#t=12&agent=3`) or the user prefers no motion. */
export function started(player: Player): Player {
  const asked = new URLSearchParams(location.hash.slice(1));
  if (asked.has('agent')) player.choose(Number(asked.get('agent')));
  if (asked.has('t')) player.seek(Number(asked.get('t')) || 0);
  else if (!matchMedia('(prefers-reduced-motion: reduce)').matches) player.toggle();
  return player;
}
