// The editor's canvas: a top view of the height map, painted with the pointer or the keyboard.
import { gridSize, tallest } from '@mound/model/core';
import { COLOURS } from '../colours';
import { clamp, h, prepare } from '../dom';
import type { EditedInstance } from './edited-instance';
import { withHeight } from './edits';

/** From a column's height to its new one. */
export type Brush = (height: number) => number;

interface GridPoint {
  readonly x: number;
  readonly y: number;
}

const MOST_PIXELS = 300;
/** In a low window the grid shrinks, to leave this much for the bar and the editor's other fields. */
const OTHER_PIXELS = 432;
const LEAST_PIXELS = 170;
const ARROWS: Record<string, readonly [number, number]> = {
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowUp: [0, -1],
  ArrowDown: [0, 1],
};
const HINT = 'Drag to paint. Right-click lowers.';

export const raise: Brush = (height) => height + 1;
export const lower: Brush = (height) => height - 1;

export class HeightMapCanvas {
  readonly element: HTMLElement;
  readonly readout = h('span.hint.oneline', { ariaLive: 'polite' }, HINT);
  brush = raise;
  private readonly canvas = h('canvas', {
    tabIndex: 0,
    role: 'application',
    ariaLabel: 'Height map. Arrows move, digits set a height, plus and minus change it.',
  });
  private cursor: GridPoint | undefined;
  private stroke: { brush: Brush; painted: Set<string>; last: GridPoint; changed: boolean } | undefined;

  constructor(private readonly edited: EditedInstance) {
    const { canvas } = this;
    this.element = h('div.grid', {}, canvas);
    new ResizeObserver(() => requestAnimationFrame(() => this.draw())).observe(this.element);
    addEventListener('resize', () => this.draw());
    canvas.oncontextmenu = (event) => event.preventDefault();
    canvas.onpointerdown = (event) => {
      canvas.setPointerCapture(event.pointerId);
      const brush = event.button === 2 || event.shiftKey ? lower : this.brush;
      this.stroke = { brush, painted: new Set(), last: this.cellAt(event), changed: false };
      this.point(this.cellAt(event));
    };
    canvas.onpointermove = (event) => this.point(this.cellAt(event));
    canvas.onpointerup = canvas.onpointercancel = () => (this.stroke = undefined);
    canvas.onpointerleave = canvas.onblur = () => this.point(undefined);
    canvas.onkeydown = (event) => this.press(event);
  }

  draw(): void {
    const { heights } = this.edited.instance;
    const { width, depth } = gridSize(heights);
    const room = clamp(innerHeight - OTHER_PIXELS, LEAST_PIXELS, MOST_PIXELS);
    const cell = Math.min(this.element.clientWidth / width, room / depth);
    if (cell === 0) return;
    const context = prepare(this.canvas, cell * width, cell * depth);
    const gap = cell >= 14 ? 2 : cell >= 6 ? 1 : 0;
    const square = (x: number, y: number): [number, number, number, number] => [
      x * cell + gap / 2,
      y * cell + gap / 2,
      cell - gap,
      cell - gap,
    ];
    const top = Math.max(4, tallest(heights));
    Object.assign(context, {
      font: `600 ${Math.min(14, cell * 0.5)}px Inter, system-ui`,
      textAlign: 'center',
      textBaseline: 'middle',
    });
    context.fillStyle = '#283144';
    if (gap === 0) context.fillRect(cell, cell, cell * (width - 2), cell * (depth - 2));
    heights.forEach((row, y) =>
      row.forEach((height, x) => {
        if (height === 0 && gap === 0) return;
        const onBorder = x === 0 || y === 0 || x === width - 1 || y === depth - 1;
        context.fillStyle =
          height > 0
            ? `hsl(35 ${52 + (30 * height) / top}% ${44 + (42 * height) / top}%)`
            : onBorder
              ? '#1a202d'
              : '#283144';
        context.beginPath();
        context.roundRect(...square(x, y), gap * 1.5);
        context.fill();
        context.fillStyle = '#1c1408';
        if (height > 0 && cell >= 14) context.fillText(String(height), (x + 0.5) * cell, (y + 0.54) * cell, cell - 4);
      }),
    );
    const { cursor } = this;
    const height = cursor && heights[cursor.y]?.[cursor.x];
    this.readout.textContent =
      cursor && height !== undefined ? `Column (${cursor.x}, ${cursor.y}) is ${height} high.` : HINT;
    Object.assign(context, { strokeStyle: COLOURS.text, lineWidth: 1.5 });
    if (cursor) context.strokeRect(...square(cursor.x, cursor.y));
  }

  private cellAt({ clientX, clientY }: PointerEvent): GridPoint {
    const { width, depth } = gridSize(this.edited.instance.heights);
    const box = this.canvas.getBoundingClientRect();
    return {
      x: Math.floor(((clientX - box.left) / box.width) * width),
      y: Math.floor(((clientY - box.top) / box.height) * depth),
    };
  }

  private point(cell: GridPoint | undefined): void {
    const hasMoved = cell?.x !== this.cursor?.x || cell?.y !== this.cursor?.y;
    this.cursor = cell;
    if (cell && this.stroke) this.paint(cell, this.stroke);
    if (hasMoved) this.draw();
  }

  /** A fast pointer skips cells, so this paints the whole line from the last one. A stroke paints each cell once. */
  private paint(to: GridPoint, stroke: NonNullable<HeightMapCanvas['stroke']>): void {
    const { last, painted, brush } = stroke;
    const steps = Math.max(1, Math.abs(to.x - last.x), Math.abs(to.y - last.y));
    let { instance } = this.edited;
    for (let step = 1; step <= steps; step++) {
      const [x, y] = [
        Math.round(last.x + ((to.x - last.x) * step) / steps),
        Math.round(last.y + ((to.y - last.y) * step) / steps),
      ];
      if (!painted.has(`${x} ${y}`)) instance = withHeight(instance, x, y, brush(instance.heights[y]?.[x] ?? 0));
      painted.add(`${x} ${y}`);
    }
    const continues = stroke.changed;
    Object.assign(stroke, { last: to, changed: continues || instance !== this.edited.instance });
    this.edited.set(instance, continues);
  }

  private press(event: KeyboardEvent): void {
    const { key } = event;
    const { instance } = this.edited;
    const { width, depth } = gridSize(instance.heights);
    const { x, y } = this.cursor ?? { x: 1, y: 1 };
    const brushes: Record<string, Brush> = {
      ' ': this.brush,
      Enter: this.brush,
      '+': raise,
      '=': raise,
      '-': lower,
      Delete: () => 0,
      Backspace: () => 0,
    };
    const brush = /^\d$/.test(key) ? () => Number(key) : brushes[key];
    if ((!brush && !ARROWS[key]) || event.ctrlKey || event.metaKey || event.altKey) return;
    event.preventDefault();
    const [dx, dy] = ARROWS[key] ?? [0, 0];
    this.point({ x: clamp(x + dx, 1, width - 2), y: clamp(y + dy, 1, depth - 2) });
    if (brush) this.edited.set(withHeight(instance, x, y, brush(instance.heights[y]?.[x] ?? 0)));
  }
}
