import { h, svg } from './dom';

const PATHS = {
  play: 'M8 5v14l11-7z',
  pause: 'M7 5h3v14H7zM14 5h3v14h-3z',
  back: 'M14 7l-5 5 5 5',
  forward: 'M10 7l5 5-5 5',
  start: 'M6 6v12M18 6l-8 6 8 6z',
  end: 'M18 6v12M6 6l8 6-8 6z',
  fit: 'M12 2v5M12 17v5M2 12h5M17 12h5M12 5a7 7 0 100 14 7 7 0 000-14',
  expand: 'M4 9V4h5M15 4h5v5M20 15v5h-5M9 20H4v-5',
  ghost: 'M12 3l8 4.5v9L12 21l-8-4.5v-9zM4 7.5l8 4.5 8-4.5M12 12v9',
  house: 'M3 12l9-8 9 8M6 10v10h12V10M10.5 20v-5h3v5',
  open: 'M3 19V5h6l2 3h10v11z',
  download: 'M12 4v11M7 11l5 5 5-5M5 20h14',
  plus: 'M12 6v12M6 12h12',
  minus: 'M6 12h12',
  undo: 'M9 5l-5 5 5 5M4 10h10a5 5 0 010 10h-2',
  redo: 'M15 5l5 5-5 5M20 10H10a5 5 0 000 10h2',
  close: 'M6 6l12 12M18 6L6 18',
  keys: 'M3 6h18v12H3zM7 10h.01M12 10h.01M17 10h.01M8 14h8',
} as const;

export type IconName = keyof typeof PATHS;

export function icon(name: IconName): SVGElement {
  return svg(
    'svg',
    { class: `icon ${name}`, viewBox: '0 0 24 24', 'aria-hidden': 'true' },
    svg('path', { d: PATHS[name] }),
  );
}

export function iconButton(name: IconName, label: string, onclick: () => void, key?: string): HTMLButtonElement {
  return h('button.square', { ariaLabel: label, title: key ? `${label} (${key})` : label, onclick }, icon(name));
}

export function logo(): SVGElement {
  const block = (x: number, y: number, fill: string): SVGElement =>
    svg('rect', { x, y, width: 7, height: 7, rx: 1.3, fill });
  const permanent = [block(8.5, 16.5, '#e9b872'), block(16.5, 16.5, '#e9b872'), block(16.5, 8.5, '#e9b872')];
  const ramp = [block(0.5, 16.5, '#3f9fe6'), block(8.5, 8.5, '#3f9fe6'), block(16.5, 0.5, '#ff7038')];
  return svg('svg', { class: 'logo', viewBox: '0 0 24 24', 'aria-hidden': 'true' }, ...permanent, ...ramp);
}
