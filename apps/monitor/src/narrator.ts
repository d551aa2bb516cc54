// A mission as plain lines, for logs and pipes: every turn of events, and the progress now and then.
import { STATE_NAMES, type Chronicle, type Sighting } from '@mound/viewing/playback';
import { describeAgents, type State } from '@mound/mission/protocol';
import {
  describeAdvance,
  describeEnd,
  describeOutage,
  describePlan,
  describeSearch,
  describeStraggler,
} from './phrases';

const PROGRESS_MS = 2000;

export class Narrator {
  private state: State | undefined;
  private outage: string | undefined;
  private progress = { text: '', time: -Infinity };
  /** For each agent, the action over which it was last called late. */
  private readonly late = new Map<number, number>();

  constructor(private readonly chronicle: Chronicle) {}

  /** The chronicle must have the sighting already. */
  tell(sighting: Sighting): string[] {
    const clock = new Date(sighting.time).toTimeString().slice(0, 8);
    return [...this.news(sighting), ...this.turns(), ...this.status(sighting)].map((line) => `${clock} ${line}`);
  }

  private news(sighting: Sighting): string[] {
    const { mission, script } = this.chronicle;
    if (sighting.type === 'opening') return [`mission ${mission}${sighting.name && `: ${sighting.name}`}`];
    if (sighting.type === 'notice') return [`${sighting.kind.toLowerCase()}: ${sighting.text}`];
    return sighting.type === 'plan' && script ? [`plan: ${describePlan(script.plan)}`] : [];
  }

  private turns(): string[] {
    const { chronicle } = this;
    if (chronicle.state === this.state || chronicle.moments.length === 0) return [];
    this.state = chronicle.state;
    return [chronicle.ended ? describeEnd(chronicle) : STATE_NAMES[this.state].toLowerCase()];
  }

  private status(sighting: Sighting): string[] {
    const { chronicle } = this;
    const isDue = sighting.time - this.progress.time >= PROGRESS_MS;
    if (sighting.type === 'planning') return isDue ? this.advance(`planning: ${describeSearch(sighting)}`) : [];
    const isSign = sighting.type === 'link' || sighting.type === 'pulse' || (sighting.type === 'progress' && isDue);
    if (!isSign || chronicle.ended) return [];

    const standing = chronicle.standingAt();
    const lines: string[] = [];
    const outage = describeOutage(chronicle, standing);
    if (outage && outage !== this.outage) lines.push(outage);
    this.outage = outage;
    // Without a connection every agent would seem late.
    if (chronicle.connected === false) return lines;
    standing.agents.forEach(({ state, index }, agent) => {
      if (state !== 'late' || this.late.get(agent) === index) return;
      this.late.set(agent, index);
      lines.push(`straggler: ${describeStraggler(chronicle, standing, agent)}`);
    });
    if (!isDue) return lines;
    if (standing.state === 'BUILDING') lines.push(...this.advance(describeAdvance(chronicle, standing)));
    if (standing.state === 'GATHERING' && standing.waitingFor.length > 0) {
      lines.push(...this.advance(`waiting for ${describeAgents(standing.waitingFor)} to join`));
    }
    return lines;
  }

  private advance(text: string): string[] {
    if (text === this.progress.text) return [];
    this.progress = { text, time: this.chronicle.latest };
    return [text];
  }
}
