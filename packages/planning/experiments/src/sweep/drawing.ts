// Draws line and bar charts as self-contained SVG files.

/** The palette of Okabe and Ito, which colour-blind readers can tell apart. */
const COLOURS = ['#0072b2', '#e69f00', '#009e73', '#cc79a7', '#56b4e9', '#d55e00', '#000000'];
const DASHES = ['none', '7 4', '2 3'];
const PLOT = { width: 480, height: 280, top: 44 };
const ROW = 22;
/** About the width of a character. */
const LETTER = 6.6;
const LONGEST_LABEL = 90;

export interface Point {
  readonly series: string;
  readonly x: number;
  readonly y: number;
  readonly proved: boolean;
}

export interface Bar {
  readonly label: string;
  /** Stacked, each in the colour of its position. */
  readonly values: readonly number[];
}

export function lineChart(title: string, xTitle: string, points: readonly Point[]): string {
  const [left, bottom] = [60, PLOT.top + PLOT.height];
  const xTicks = ticks(
    points.map(({ x }) => x),
    1,
  );
  const yTicks = ticks(points.map(({ y }) => y));
  const xAt = (x: number): number => left + (PLOT.width * x) / xTicks.at(-1)!;
  const yAt = (y: number): number => bottom - (PLOT.height * y) / yTicks.at(-1)!;
  const dot = (cx: number, cy: number, stroke: string, proved: boolean): string =>
    tag('circle', { cx, cy, r: 3.5, stroke, 'stroke-width': 1.5, fill: proved ? stroke : 'white' });
  const names = [...new Set(points.map(({ series }) => series))];
  const legend = left + PLOT.width + 24;

  const shapes = [
    ...yTicks.flatMap((y) => [rule(left, yAt(y), left + PLOT.width, yAt(y)), text(left - 8, yAt(y) + 4, y, 'end')]),
    ...xTicks.map((x) => text(xAt(x), bottom + 18, x, 'middle')),
    text(left + PLOT.width / 2, bottom + 38, xTitle, 'middle'),
  ];
  names.forEach((name, at) => {
    const own = points.filter(({ series }) => series === name).sort((a, b) => a.x - b.x);
    const dashes = DASHES[Math.floor(at / COLOURS.length) % DASHES.length]!;
    const pen = { stroke: colour(at), 'stroke-width': 2, 'stroke-dasharray': dashes, fill: 'none' };
    const y = PLOT.top + at * ROW;
    shapes.push(
      tag('polyline', {
        points: own.map((point) => `${round(xAt(point.x))},${round(yAt(point.y))}`).join(' '),
        ...pen,
      }),
      ...own.map((point) => dot(xAt(point.x), yAt(point.y), colour(at), point.proved)),
      tag('line', { x1: legend, y1: y, x2: legend + 22, y2: y, ...pen }),
      text(legend + 30, y + 4, name),
    );
  });
  const [last, unproved] = [PLOT.top + names.length * ROW, 'not proved optimal'];
  if (points.some(({ proved }) => !proved))
    shapes.push(dot(legend + 11, last, '#555', false), text(legend + 30, last + 4, unproved));
  return picture(title, legend + 40 + widthOf([...names, unproved]), Math.max(bottom + 52, last + ROW), shapes);
}

export function barChart(title: string, legend: readonly string[], bars: readonly Bar[]): string {
  const totals = bars.map(({ values }) => round(values.reduce((a, b) => a + b, 0)));
  const left = 24 + widthOf(bars.map(({ label }) => label));
  const top = PLOT.top + (legend.length > 0 ? ROW : 0);
  const bottom = top + ROW * bars.length;
  // Shares that were rounded may sum to a little over 100.
  const xTicks = ticks(totals.map((total) => 0.999 * total));
  const length = (value: number): number => (PLOT.width * value) / xTicks.at(-1)!;

  const shapes = xTicks.flatMap((x) => [
    rule(left + length(x), top, left + length(x), bottom),
    text(left + length(x), bottom + 16, x, 'middle'),
  ]);
  legend.forEach((name, at) => {
    const x = left + (PLOT.width * at) / legend.length;
    shapes.push(
      tag('rect', { x, y: PLOT.top - 4, width: 12, height: 12, fill: colour(at) }),
      text(x + 17, PLOT.top + 6, name),
    );
  });
  bars.forEach(({ label, values }, row) => {
    const y = top + row * ROW;
    let x = left;
    values.forEach((value, at) => {
      if (value > 0) shapes.push(tag('rect', { x, y: y + 3, width: length(value), height: ROW - 6, fill: colour(at) }));
      x += length(value);
    });
    shapes.push(text(left - 8, y + 15, label, 'end'), text(x + 6, y + 15, totals[row]!));
  });
  return picture(title, left + PLOT.width + 60, bottom + 30, shapes);
}

/** Round numbers from 0 to the greatest value or just beyond. */
function ticks(values: readonly number[], leastStep = 0): number[] {
  const most = values.reduce((a, b) => Math.max(a, b), 0) || 1;
  const power = 10 ** Math.floor(Math.log10(most / 8));
  const step = Math.max(leastStep, power * [1, 2, 5, 10].find((factor) => 8 * factor * power >= most)!);
  return Array.from({ length: Math.ceil(most / step) + 1 }, (_, at) => Number((at * step).toPrecision(12)));
}

const colour = (index: number): string => COLOURS[index % COLOURS.length]!;
const round = (value: number): number => Math.round(10 * value) / 10;
const shorten = (label: string): string =>
  label.length > LONGEST_LABEL ? `${label.slice(0, LONGEST_LABEL - 1)}…` : label;
const widthOf = (labels: readonly string[]): number =>
  LETTER * labels.reduce((most, label) => Math.max(most, shorten(label).length), 0);

/** Escapes user-supplied names for XML, and replaces the control characters that it cannot represent. */
const escape = (content: string): string =>
  content.replace(/[\p{Cc}\p{Cs}\uFFFE\uFFFF]/gu, '\uFFFD').replace(/[&<>"]/g, (sign) => `&#${sign.charCodeAt(0)};`);

function tag(name: string, attributes: Record<string, string | number>, content = ''): string {
  const list = Object.entries(attributes).map(
    ([key, value]) => ` ${key}="${typeof value === 'number' ? round(value) : value}"`,
  );
  return `<${name}${list.join('')}${content ? `>${content}</${name}>` : '/>'}`;
}

const rule = (x1: number, y1: number, x2: number, y2: number): string =>
  tag('line', { x1, y1, x2, y2, stroke: '#ddd' });

const text = (x: number, y: number, content: string | number, anchor = 'start'): string =>
  tag('text', { x, y, 'text-anchor': anchor }, escape(shorten(String(content))));

function picture(title: string, width: number, height: number, shapes: readonly string[]): string {
  const frame = {
    xmlns: 'http://www.w3.org/2000/svg',
    width,
    height,
    viewBox: `0 0 ${round(width)} ${round(height)}`,
    role: 'img',
  };
  const parts = [
    tag('title', {}, escape(title)),
    tag('rect', { width, height, fill: 'white' }),
    tag('text', { x: 16, y: 24, 'font-size': 15, 'font-weight': 'bold' }, escape(title)),
    ...shapes,
  ];
  return `${tag('svg', { ...frame, 'font-family': 'sans-serif', 'font-size': 12, fill: '#222' }, `\n${parts.join('\n')}\n`)}\n`;
}
