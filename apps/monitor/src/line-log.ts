// A mission as plain log lines, for pipes and files: each notice and change of state, and periodic progress.
import type { MissionHistory, WatchEvent } from '@mound/viewing/playback';
import { describeAgents, type State } from '@mound/mission/protocol';
import { Circumstances } from './circumstances';
import {
  describeProgress,
  describeEnd,
  describeOutage,
  describePlan,
  describeSearch,
  describeStraggler,
  describeState,
} from './describe';
import { Stragglers } from './stragglers';

const PROGRESS_MS = 2000;

export class LineLog {
  private state: State | undefined;
  private outage: string | undefined;
  private progress = { text: '', time: -Infinity };
  private readonly stragglers = new Stragglers();
  private readonly circumstances = new Circumstances();

  constructor(private readonly history: MissionHistory) {}

  /** The lines to print for an event, which must already be in the history. */
  linesFor(event: WatchEvent): string[] {
    this.circumstances.add(event);
    const clock = new Date(event.time).toTimeString().slice(0, 8);
    return [...this.eventLines(event), ...this.stateLines(), ...this.statusLines(event)].map(
      (line) => `${clock} ${line}`,
    );
  }

  private eventLines(event: WatchEvent): string[] {
    const { mission, planIndex } = this.history;
    if (event.type === 'opening') {
      return [
        `mission ${mission}${event.name && `: ${event.name}`}${event.repairs ? `, a repair of ${event.repairs}` : ''}`,
      ];
    }
    if (event.type === 'notice') return [`${event.kind.toLowerCase()}: ${event.text}`];
    return event.type === 'plan' && planIndex ? [`plan: ${describePlan(planIndex.plan)}`] : [];
  }

  private stateLines(): string[] {
    const { history } = this;
    if (history.state === this.state || history.milestones.length === 0) return [];
    this.state = history.state;
    return [history.ended ? describeEnd(history) : describeState(this.state, this.circumstances).toLowerCase()];
  }

  private statusLines(event: WatchEvent): string[] {
    const { history } = this;
    const isDue = event.time - this.progress.time >= PROGRESS_MS;
    if (event.type === 'planning') return isDue ? this.progressLines(`planning: ${describeSearch(event)}`) : [];
    const isTick = event.type === 'link' || event.type === 'pulse' || (event.type === 'progress' && isDue);
    if (!isTick || history.ended) return [];

    const snapshot = history.snapshotAt();
    const lines: string[] = [];
    const outage = describeOutage(history, snapshot, this.circumstances);
    if (outage && outage !== this.outage) lines.push(outage);
    this.outage = outage;
    // Without a connection every agent would seem late.
    if (history.connected === false) return lines;
    for (const agent of this.stragglers.newIn(snapshot)) {
      lines.push(`straggler: ${describeStraggler(history, snapshot, agent)}`);
    }
    if (!isDue) return lines;
    if (snapshot.state === 'BUILDING') lines.push(...this.progressLines(describeProgress(history, snapshot)));
    if (snapshot.state === 'GATHERING' && snapshot.waitingFor.length > 0) {
      lines.push(...this.progressLines(`waiting for ${describeAgents(snapshot.waitingFor)} to join`));
    }
    return lines;
  }

  private progressLines(text: string): string[] {
    if (text === this.progress.text) return [];
    this.progress = { text, time: this.history.latest };
    return [text];
  }
}
