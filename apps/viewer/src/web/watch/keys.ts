// The keyboard shortcuts, and the dialog that lists them.
import { h } from '../dom';
import { iconButton } from '../icons';
import type { Player } from './player';
import type { Viewport } from './viewport';

const TURN = Math.PI / 16;

interface Shortcut {
  readonly label: string;
  readonly does: string;
  readonly keys: Record<string, (viewport: Viewport, shifted: boolean) => void>;
}

function chooseNext(player: Player | undefined, by: number): void {
  const count = player?.source.timings.length ?? 0;
  player?.choose(((player.chosen ?? (by > 0 ? -1 : 0)) + by + count) % count);
}

const SHORTCUTS: readonly Shortcut[] = [
  { label: 'Space', does: 'Play or pause', keys: { ' ': ({ player }) => player?.toggle() } },
  {
    label: '← →',
    does: 'Step; ten steps with Shift',
    keys: {
      arrowleft: ({ player }, far) => player?.step(far ? -10 : -1),
      arrowright: ({ player }, far) => player?.step(far ? 10 : 1),
    },
  },
  {
    label: 'Home End',
    does: 'To the start or the end',
    keys: { home: ({ player }) => player?.seek(0), end: ({ player }) => player?.toEnd() },
  },
  {
    label: '- +',
    does: 'Slower or faster',
    keys: {
      '-': ({ player }) => player?.shiftSpeed(-1),
      '+': ({ player }) => player?.shiftSpeed(1),
      '=': ({ player }) => player?.shiftSpeed(1),
    },
  },
  {
    label: '↑ ↓ Esc',
    does: 'Choose an agent, or none',
    keys: {
      arrowup: ({ player }) => chooseNext(player, -1),
      arrowdown: ({ player }) => chooseNext(player, 1),
      escape: ({ player, view }) => (player?.chosen === undefined ? view.fullScreen.leave() : player.choose(undefined)),
    },
  },
  {
    label: 'W A S D',
    does: 'Orbit',
    keys: {
      a: ({ scene }) => scene?.cameraRig.nudge(TURN, 0, 0),
      d: ({ scene }) => scene?.cameraRig.nudge(-TURN, 0, 0),
      w: ({ scene }) => scene?.cameraRig.nudge(0, TURN / 2, 0),
      s: ({ scene }) => scene?.cameraRig.nudge(0, -TURN / 2, 0),
    },
  },
  {
    label: 'Q E',
    does: 'Zoom out or in',
    keys: {
      q: ({ scene }) => scene?.cameraRig.nudge(0, 0, -0.15),
      e: ({ scene }) => scene?.cameraRig.nudge(0, 0, 0.15),
    },
  },
  {
    label: 'F',
    does: 'Show the whole site; full screen with Shift',
    keys: { f: ({ scene, view }, shifted) => (shifted ? view.fullScreen.toggle() : scene?.cameraRig.fit()) },
  },
  { label: 'G', does: 'Show or hide the target', keys: { g: ({ view }) => view.toggle('ghost') } },
  { label: 'T', does: 'Show it finished, or as it is', keys: { t: ({ view }) => view.toggle('finished') } },
  {
    label: '[ ]',
    does: 'Cut a level away, or put it back',
    keys: {
      '[': ({ view }) => view.shiftCut(-1),
      ']': ({ view }) => view.shiftCut(1),
      pagedown: ({ view }) => view.shiftCut(-1),
      pageup: ({ view }) => view.shiftCut(1),
    },
  },
  { label: 'C', does: 'Show all levels', keys: { c: ({ view }) => view.cut(Infinity) } },
];

/** Listens to the keyboard, and gives the button that lists the keys. */
export function bindKeys(viewport: Viewport): HTMLElement {
  const rows = SHORTCUTS.flatMap(({ label, does }) => [
    h('dt', {}, ...label.split(' ').map((key) => h('kbd', {}, key))),
    h('dd', {}, does),
  ]);
  const heading = h(
    'header',
    {},
    h('h2', {}, 'Keys'),
    iconButton('close', 'Close', () => dialog.close()),
  );
  const mouse = h('p.hint', {}, 'Drag to orbit, right-drag to pan, and scroll to zoom. Click an agent for its path.');
  const dialog = h('dialog', { ariaLabel: 'Keys' }, heading, h('dl', {}, ...rows), mouse);
  document.addEventListener('keydown', (event) => {
    const { key, target, ctrlKey, metaKey, altKey, shiftKey, defaultPrevented } = event;
    const isOn = (selector: string): boolean => target instanceof Element && target.matches(selector);
    if (defaultPrevented || ctrlKey || metaKey || altKey || dialog.open || isOn('input:not([type=range]), select'))
      return;
    // Space presses a button, unless that has the focus only from a click.
    if (key === ' ' && isOn('button, summary') && target !== clicked) return;
    // The cut-away's slider keeps the keys that move it.
    if (isOn('.cut-away input') && /^Arrow(Up|Down)$/.test(key)) return;
    if (key === '?') return dialog.showModal();
    const act = SHORTCUTS.map(({ keys }) => keys[key.toLowerCase()]).find(Boolean);
    if (!act) return;
    event.preventDefault();
    act(viewport, shiftKey);
  });
  let clicked: Element | null | undefined;
  document.addEventListener('pointerdown', ({ target }) => (clicked = (target as Element).closest('button, summary')));
  document.body.append(dialog);
  return h(
    'div.help',
    {},
    iconButton('keys', 'Keys', () => dialog.showModal(), '?'),
  );
}
