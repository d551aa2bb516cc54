// What `mound run` shows while a mission is planned and built.
import type { Mission } from '@mound/mission/bus';
import { describePulse, type Pulse } from '@mound/mission/protocol';
import { note, StatusLine } from '../../../output';
import { describeProgress } from '../../../solving';
import { showSeconds, type TimeLeft } from './timing';

const BAR_WIDTH = 20;

export class Reporter {
  /** Of the mission that is watched, once it has a plan. */
  timeLeft: TimeLeft | undefined;
  /** The latest of that mission. */
  pulse: Pulse | undefined;
  private readonly line = new StatusLine();
  private stops: (() => void)[] = [];
  private isClosed = false;

  readonly say = (text: string): void => {
    if (this.isClosed) return;
    this.line.clear();
    note(text);
  };

  /** Shows this mission's progress, in place of any other's. */
  watch(mission: Mission): void {
    this.stop();
    this.timeLeft = this.pulse = undefined;
    this.stops = [
      mission.listen('planning', ({ best, ...rest }) => this.line.update(describeProgress({ ...rest, best }))),
      mission.listen('pulse', (pulse) => {
        const { epoch = 0, beat = 0 } = this.pulse ?? {};
        if ((pulse.epoch - epoch || pulse.beat - beat) <= 0) return;
        this.pulse = pulse;
        this.line.update(this.bar(pulse) + describePulse(pulse));
      }),
      mission.listen('notice', ({ kind, text }) => kind === 'INFO' || this.say(`${kind.toLowerCase()}: ${text}`)),
    ];
  }

  stop(): void {
    for (const stop of this.stops.splice(0)) stop();
    this.line.clear();
  }

  /** The run is ending. What its processes still announce, such as an address, would no longer be true. */
  close(): void {
    this.stop();
    this.isClosed = true;
  }

  /** The share is that of the actions, as in the monitor. */
  private bar({ state, done, total, absent }: Pulse): string {
    if (!this.timeLeft || (state !== 'BUILDING' && state !== 'PAUSED')) return '';
    const isRunning = state === 'BUILDING' && absent.length === 0;
    const seconds = this.timeLeft.after(done, isRunning, performance.now() / 1000);
    const share = total === 0 ? 1 : done / total;
    const bar = '#'.repeat(Math.floor(share * BAR_WIDTH)).padEnd(BAR_WIDTH, '-');
    return `[${bar}] ${Math.floor(100 * share)}%, ${showSeconds(seconds)} left; `;
  }
}
