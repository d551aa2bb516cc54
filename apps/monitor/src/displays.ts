// The three ways to show a mission: JSON Lines, plain lines, and a screen that is redrawn in place.
import type { WriteStream } from 'node:tty';
import type { Chronicle, Sighting } from '@mound/viewing/playback';
import { Narrator } from './narrator';
import { screenOf } from './screen';
import { paint } from './text';

export interface Display {
  /** Comes after the chronicle has the sighting. The promise is kept when more can be shown. */
  show(sighting: Sighting): Promise<unknown> | undefined;
  close(): void;
}

const REDRAW_MS = 150;

export function displayFor(chronicle: Chronicle, out: WriteStream, json: boolean, env: NodeJS.ProcessEnv): Display {
  if (json) {
    const { mission } = chronicle;
    const isEvent = ({ type }: Sighting): boolean => type !== 'link' && type !== 'plan' && type !== 'target';
    return lineDisplay(out, (sighting) => (isEvent(sighting) ? [JSON.stringify({ mission, ...sighting })] : []));
  }
  if (out.isTTY && env.TERM !== 'dumb') return screenDisplay(chronicle, out, !env.NO_COLOR);
  const narrator = new Narrator(chronicle);
  return lineDisplay(out, (sighting) => narrator.tell(sighting).map((line) => paint([[line]], Infinity, false)));
}

function lineDisplay(out: WriteStream, linesOf: (sighting: Sighting) => string[]): Display {
  return {
    show(sighting) {
      const text = linesOf(sighting).join('\n');
      if (text === '') return undefined;
      return new Promise((resolve) => out.write(`${text}\n`, resolve) && resolve(undefined));
    },
    close: () => undefined,
  };
}

function screenDisplay(chronicle: Chronicle, out: WriteStream, colour: boolean): Display {
  let drawn: string[] = [];
  const draw = (): void => {
    if (!chronicle.opened) return;
    const [columns, rows] = [(out.columns || 80) - 1, (out.rows || 24) - 1];
    const lines = screenOf(chronicle, columns, rows).map((line) => paint(line, columns, colour));
    if (lines.join('\n') === drawn.join('\n')) return;
    const up = drawn.length > 0 ? `\x1b[${drawn.length}A` : '';
    // Wrapping is off meanwhile, so that a name in wide characters cannot push the lines apart.
    out.write(`\x1b[?7l\r${up}${lines.map((line) => `${line}\x1b[K\n`).join('')}\x1b[J\x1b[?7h`);
    drawn = lines;
  };
  const timer = setInterval(draw, REDRAW_MS);
  return {
    show: () => undefined,
    close() {
      clearInterval(timer);
      draw();
    },
  };
}
