// Draws the timeline: a ruler, and a lane for each agent that is in sight.
import { countWhile, ActionKind, NOTHING, showCount, showSeconds, type Track } from '@mound/viewing/playback';
import { COLOURS } from '../colours';
import type { PlaybackSource } from './playback-source';

export const GUTTER = 40;
export const RULER = 20;
/** Shorter actions run together, since gaps between them would only flicker. */
const SEPARATE_FROM_PIXELS = 9;

/** Each kind of action has a colour, and a share of the lane's height. */
export const MARKS = {
  deliver: { name: 'Deliver', colour: COLOURS.deliver, height: 0.8 },
  pickUp: { name: 'Pick up', colour: COLOURS.scaffolding, height: 0.8 },
  carry: { name: 'Carry', colour: COLOURS.moveLoaded, height: 0.46 },
  move: { name: 'Move', colour: COLOURS.moveEmpty, height: 0.46 },
  enterLeave: { name: 'Enter, leave', colour: COLOURS.enterLeave, height: 0.28 },
  wait: { name: 'Wait', colour: COLOURS.moveEmpty, height: 0.12 },
} as const;

export interface TimelineWindow {
  readonly width: number;
  readonly height: number;
  readonly from: number;
  readonly span: number;
  readonly lane: number;
  readonly scrolled: number;
  readonly chosen: number | undefined;
}

function markOf({ kind, cargo }: Track, index: number): (typeof MARKS)[keyof typeof MARKS] {
  switch (kind[index]) {
    case ActionKind.move:
      return cargo[index] === NOTHING ? MARKS.move : MARKS.carry;
    case ActionKind.deliver:
      return MARKS.deliver;
    case ActionKind.pickUp:
      return MARKS.pickUp;
    case ActionKind.wait:
      return MARKS.wait;
    default:
      return MARKS.enterLeave;
  }
}

export function drawLanes(context: CanvasRenderingContext2D, source: PlaybackSource, window: TimelineWindow): void {
  const { width, height, lane, scrolled, chosen } = window;
  context.font = '10px Inter, system-ui, sans-serif';
  context.textBaseline = 'middle';
  context.textAlign = 'right';
  const last = Math.min(source.timings.length, Math.ceil((scrolled + height - RULER) / lane));
  for (let agent = Math.floor(scrolled / lane); agent < last; agent++) {
    const top = RULER + agent * lane - scrolled;
    context.fillStyle = agent === chosen ? '#ffe94d26' : agent % 2 ? '#0000' : '#ffffff06';
    context.fillRect(0, top, width, lane);
    context.fillStyle =
      agent === chosen ? COLOURS.chosen : agent === source.violation?.agent ? COLOURS.alert : COLOURS.faint;
    context.fillText(String(agent), GUTTER - 10, top + lane / 2 + 0.5);
    drawLane(context, source, window, agent, top + lane / 2);
    const { violation } = source;
    if (violation?.agent === agent) {
      context.fillStyle = COLOURS.alert;
      context.fillRect(GUTTER + ((violation.time - window.from) * (width - GUTTER)) / window.span - 10, top, 10, lane);
    }
  }
  context.clearRect(0, 0, width, RULER);
  drawRuler(context, source, window);
}

function drawLane(
  context: CanvasRenderingContext2D,
  source: PlaybackSource,
  window: TimelineWindow,
  agent: number,
  middle: number,
): void {
  const { width, from, span, lane } = window;
  const { start, end, begun } = source.timings[agent]!;
  const track = source.planIndex.tracks[agent]!;
  const scale = (width - GUTTER) / span;
  const now = source.length();
  const bar = ({ colour, height }: { colour: string; height: number }, since: number, until: number): void => {
    if (until <= from || until <= since) return;
    const left = Math.max(0, since - from) * scale;
    const length = (Math.min(until, now) - from) * scale - left;
    context.fillStyle = colour;
    context.fillRect(
      GUTTER + left,
      middle - (lane * height) / 2,
      length > SEPARATE_FROM_PIXELS ? length - 1 : Math.max(1, length),
      lane * height,
    );
  };
  for (
    let index = Math.max(0, countWhile(begun, (each) => start[each]! <= from) - 1);
    index < begun && start[index]! < from + span;
  ) {
    bar(markOf(track, index), start[index]!, end[index]!);
    // A mission's agents also wait between their actions, for the barrier.
    const next = index + 1 < begun ? start[index + 1]! : now;
    if (track.kind[index] !== ActionKind.leave) bar(MARKS.wait, end[index]!, next);
    // Of the actions within one pixel only the first is drawn, so the work is bounded by the width.
    const pixelEnd = start[index]! + 1 / scale;
    index =
      next >= pixelEnd ? index + 1 : Math.max(index + 1, countWhile(begun, (each) => start[each]! < pixelEnd) - 1);
  }
}

function drawRuler(
  context: CanvasRenderingContext2D,
  { isRealTime }: PlaybackSource,
  { width, height, from, span }: TimelineWindow,
): void {
  const scale = (width - GUTTER) / span;
  const least = Math.max(isRealTime ? 0.1 : 1, 64 / scale);
  const power = 10 ** Math.floor(Math.log10(least));
  const gap = [1, 2, 5, 10].map((times) => times * power).find((each) => each >= least)!;
  context.textAlign = 'left';
  context.fillStyle = COLOURS.faint;
  context.fillText('agent', 4, RULER / 2);
  for (let tick = Math.ceil(from / gap); tick * gap < from + span; tick++) {
    const x = Math.round(GUTTER + (tick * gap - from) * scale);
    context.fillStyle = '#ffffff12';
    context.fillRect(x, 4, 1, height);
    context.fillStyle = COLOURS.faint;
    if (x < width - 34)
      context.fillText(
        isRealTime ? showSeconds(tick * gap).replace('.0', '') : showCount(tick * gap),
        x + 5,
        RULER / 2,
      );
  }
}
