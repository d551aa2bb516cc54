// A plan or a recording, from a file or from the editor.
import { Chronicle, scriptOf } from '@mound/viewing/playback';
import type { Show } from '../contract';
import { h } from './dom';
import type { Tab } from './tab';
import { MissionView } from './watch/mission-view';
import { Player } from './watch/player';
import { plannedReel } from './watch/reel';
import type { Theatre } from './watch/theatre';

export function fileTab(theatre: Theatre, show: Exclude<Show, { kind: 'structure' }>): Tab {
  if (show.kind === 'plan') {
    const player = started(new Player(plannedReel(scriptOf(show.plan))));
    return { name: 'Plan', panel: h('div', { hidden: true }), enter: () => theatre.play(show.title, player) };
  }
  const chronicle = new Chronicle(show.mission);
  for (const sighting of show.sightings) chronicle.add(sighting);
  const view = new MissionView(theatre, chronicle);
  if (view.player) started(view.player);
  return { name: 'Recording', panel: view.element, enter: () => view.present(), onFrame: () => view.brief() };
}

/** Plays at once, unless the address names a moment (`#t=12&agent=3`) or the user prefers no motion. */
function started(player: Player): Player {
  const asked = new URLSearchParams(location.hash.slice(1));
  if (asked.has('agent')) player.choose(Number(asked.get('agent')));
  if (asked.has('t')) player.seek(Number(asked.get('t')) || 0);
  else if (!matchMedia('(prefers-reduced-motion: reduce)').matches) player.toggle();
  return player;
}
