// A small SVG line chart.
import { h, svg, swatch } from './dom';

export interface Series {
  readonly name: string;
  readonly colour: string;
  readonly points: readonly (readonly [x: number, y: number])[];
  readonly dashed?: boolean;
  /** Holds each value until the next. */
  readonly stepped?: boolean;
}

export interface Axis {
  readonly most: number;
  readonly show: (value: number) => string;
}

const BOX = { width: 300, height: 112, left: 44, right: 294, top: 8, bottom: 94 };
const MOST_POINTS = 250;

/** Lines over two axes that start at 0. The last point of each line has a dot. */
export function chart(label: string, across: Axis, up: Axis, series: readonly Series[]): HTMLElement {
  const { left, right, top, bottom } = BOX;
  const toX = (x: number): number => left + (right - left) * Math.min(1, x / (across.most || 1));
  const toY = (y: number): number => bottom - (bottom - top) * Math.min(1, y / (up.most || 1));
  const text = (x: number, y: number, anchor: string, words: string): SVGElement =>
    svg('text', { x, y, 'text-anchor': anchor }, words);
  const lines = series.flatMap(({ points, colour, dashed, stepped }) => {
    const last = points.at(-1);
    if (!last) return [];
    const stride = Math.ceil(points.length / MOST_POINTS);
    const d = [...points.filter((_, index) => index % stride === 0), last]
      .map(([x, y], index) =>
        index > 0 && stepped ? `H${toX(x)}V${toY(y)}` : `${index > 0 ? 'L' : 'M'}${toX(x)} ${toY(y)}`,
      )
      .join('');
    return [
      svg('path', { d, class: 'series', stroke: colour, 'stroke-dasharray': dashed ? '4 4' : 'none' }),
      svg('circle', { cx: toX(last[0]), cy: toY(last[1]), r: 3, fill: colour }),
    ];
  });
  const picture = svg(
    'svg',
    { viewBox: `0 0 ${BOX.width} ${BOX.height}`, role: 'img', 'aria-label': label },
    svg('path', { class: 'rules', d: [top, (top + bottom) / 2, bottom].map((y) => `M${left} ${y}H${right}`).join('') }),
    text(left - 6, top + 4, 'end', up.show(up.most)),
    text(left - 6, bottom + 3, 'end', '0'),
    text(right, bottom + 15, 'end', across.show(across.most)),
    ...lines,
  );
  const keys = series.map(({ colour, name, dashed }) => swatch(colour, name, dashed ? 'dashed' : 'solid'));
  return h('figure.chart', {}, picture, h('figcaption', {}, ...keys));
}
