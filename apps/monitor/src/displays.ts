// The three ways to show a mission: JSON Lines, plain lines, and a screen that is redrawn in place.
import type { WriteStream } from 'node:tty';
import type { MissionHistory, WatchEvent } from '@mound/viewing/playback';
import { Circumstances } from './circumstances';
import { LineLog } from './line-log';
import { screenOf } from './screen';
import { paint } from './text';

export interface Display {
  /** Call it after adding the event to the history. The promise resolves when the output can take more. */
  show(event: WatchEvent): Promise<unknown> | undefined;
  close(): void;
}

const REDRAW_MS = 150;

export function displayFor(history: MissionHistory, out: WriteStream, json: boolean, env: NodeJS.ProcessEnv): Display {
  if (json) {
    const { mission } = history;
    const isEvent = ({ type }: WatchEvent): boolean => type !== 'link' && type !== 'plan' && type !== 'target';
    return lineDisplay(out, (event) => (isEvent(event) ? [JSON.stringify({ mission, ...event })] : []));
  }
  if (out.isTTY && env.TERM !== 'dumb') return screenDisplay(history, out, !env.NO_COLOR);
  const lineLog = new LineLog(history);
  return lineDisplay(out, (event) => lineLog.linesFor(event).map((line) => paint([[line]], Infinity, false)));
}

function lineDisplay(out: WriteStream, linesOf: (event: WatchEvent) => string[]): Display {
  return {
    show(event) {
      const text = linesOf(event).join('\n');
      if (text === '') return undefined;
      return new Promise((resolve) => out.write(`${text}\n`, resolve) && resolve(undefined));
    },
    close: () => undefined,
  };
}

function screenDisplay(history: MissionHistory, out: WriteStream, colour: boolean): Display {
  let drawn: string[] = [];
  const circumstances = new Circumstances();
  const draw = (): void => {
    if (!history.opened) return;
    const [columns, rows] = [(out.columns || 80) - 1, (out.rows || 24) - 1];
    const lines = screenOf(history, columns, rows, circumstances).map((line) => paint(line, columns, colour));
    if (lines.join('\n') === drawn.join('\n')) return;
    const up = drawn.length > 0 ? `\x1b[${drawn.length}A` : '';
    // Wrapping is off meanwhile, so that a name in wide characters cannot push the lines apart.
    out.write(`\x1b[?7l\r${up}${lines.map((line) => `${line}\x1b[K\n`).join('')}\x1b[J\x1b[?7h`);
    drawn = lines;
  };
  const timer = setInterval(draw, REDRAW_MS);
  return {
    show: (event) => void circumstances.add(event),
    close() {
      clearInterval(timer);
      draw();
    },
  };
}
