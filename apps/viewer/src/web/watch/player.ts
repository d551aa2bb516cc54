// The state of playback: the current time, the speed, the chosen agent, and whether it is paused, playing or live.
import { clamp } from '../dom';
import type { PlaybackSource } from './playback-source';

export const SPEEDS = [0.25, 0.5, 1, 2, 4, 8, 16, 32, 64, 128];

/** A live picture lags by this much, so that most actions have ended by the time they are shown. */
const LAG_SECONDS = 0.8;
/** A long plan starts faster, to take about this long. */
const WATCHABLE = { seconds: 120, speed: 16 };

export class Player {
  time = 0;
  speed = 1;
  chosen: number | undefined;
  /** `live` keeps up with a mission. */
  mode: 'paused' | 'playing' | 'live' = 'paused';
  /** Set by the viewport that shows this player. */
  onChange: () => void = () => undefined;
  private tickedAt: number | undefined;

  constructor(public source: PlaybackSource) {
    if (source.isLive()) this.mode = 'live';
    if (source.isRealTime) return;
    const needed = source.length() / source.rate / WATCHABLE.seconds;
    this.speed = Math.min(WATCHABLE.speed, SPEEDS.find((speed) => speed >= Math.max(1, needed)) ?? Infinity);
  }

  get atEnd(): boolean {
    return this.time >= this.source.length();
  }

  /** `now` is in milliseconds. */
  tick(now: number): void {
    const { source } = this;
    const passed = (now - (this.tickedAt ?? now)) / 1000;
    this.tickedAt = now;
    if (this.mode === 'paused') return;
    const edge = source.isLive() ? Math.max(0, source.length() - LAG_SECONDS) : source.length();
    if (this.mode === 'live' && !source.isLive()) {
      Object.assign(this, { mode: 'playing', speed: 1, time: Math.max(this.time, edge - 2 * LAG_SECONDS) });
    }
    const next = this.mode === 'live' ? edge : Math.min(edge, this.time + passed * source.rate * this.speed);
    this.time = Math.max(this.time, next);
    if (next >= edge) this.mode = source.isLive() ? 'live' : 'paused';
  }

  /** Forgets the last tick, so that time spent paused or hidden is not played. */
  resetClock(): void {
    this.tickedAt = undefined;
  }

  toggle(): void {
    if (this.mode !== 'paused') return this.change({ mode: 'paused' });
    this.resetClock();
    this.change({ mode: 'playing', time: this.atEnd && !this.source.isLive() ? 0 : this.time });
  }

  seek(time: number): void {
    this.change({ mode: 'paused', time: clamp(time, 0, this.source.length()) });
  }

  step(count: number): void {
    let { time } = this;
    for (let left = Math.abs(count); left > 0; left--) time = this.source.step(time, count > 0 ? 1 : -1);
    this.seek(time);
  }

  toEnd(): void {
    if (this.source.isLive()) this.change({ mode: 'live' });
    else this.seek(Infinity);
  }

  setSpeed(speed: number): void {
    this.change({ speed });
  }

  shiftSpeed(by: number): void {
    this.setSpeed(SPEEDS[clamp(SPEEDS.indexOf(this.speed) + by, 0, SPEEDS.length - 1)]!);
  }

  choose(agent: number | undefined): void {
    this.change({ chosen: agent !== undefined && this.source.timings[agent] ? agent : undefined });
  }

  private change(changes: Partial<Pick<Player, 'mode' | 'time' | 'speed' | 'chosen'>>): void {
    Object.assign(this, changes);
    this.onChange();
  }
}
