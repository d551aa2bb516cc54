// The side panel with a mission's state at one time, live or in a replay: progress, timing, agents and log.
import {
  showCount,
  showSeconds,
  STATE_NAMES,
  type AgentState,
  type MissionHistory,
  type Snapshot,
} from '@mound/viewing/playback';
import { describeAgents, hasEnded, type Site } from '@mound/mission/protocol';
import { chart } from '../chart';
import { COLOURS } from '../colours';
import { figure, fill, h, setText } from '../dom';
import { searchView } from '../search';
import { term, TERMS } from '../terms';
import { sentence } from '../toasts';

const NOTICES = 50;
const SIGNS = { FAULT: '✕', RECOVERY: '✓', INFO: 'i' } as const;
const AGENT_WORDS: Record<AgentState, string> = {
  working: 'at work',
  waiting: 'waiting',
  late: 'late',
  absent: 'absent',
  done: 'done',
};

/** What the page knows of a live mission besides its events. */
export interface MissionContext {
  /** Why the data may be stale. */
  outage?: string;
  /** For a repair: why the mission before it failed. */
  damage?: string;
}

export class StatusPanel {
  readonly head = h('div.card.head');
  readonly rest: HTMLElement;
  private readonly progress = h('div.card');
  private readonly timing = h('div.card');
  private readonly awaited = h('p.awaited.oneline');
  private readonly chips = h('div.chips');
  private readonly tally = h('p.hint');
  private readonly team = h('div.card', {}, h('h2', {}, 'Agents'), this.awaited, this.chips, this.tally);
  private readonly log = h('ol.log', { role: 'log' });
  private readonly events = h('div.card', {}, h('h2', {}, 'Log'), this.log);
  private logged = -1;

  constructor(private readonly choose: (agent: number) => void) {
    this.rest = h('div', {}, this.progress, this.timing, this.team, this.events);
  }

  show(history: MissionHistory, time: number, chosen: number | undefined, { outage, damage }: MissionContext): void {
    const snapshot = history.snapshotAt(time);
    const planned = history.planIndex !== undefined;
    const warning = outage ?? (snapshot.worldAbsent ? 'Waiting for a world.' : undefined);
    fill(
      this.head,
      h(
        `p.state.${snapshot.state.toLowerCase()}`,
        {},
        h('b', {}, stateName(history, snapshot)),
        history.progress?.simulated && h('span.badge', {}, 'Dry run'),
      ),
    );
    fill(
      this.progress,
      warning && h('p.warning', {}, warning),
      repairOf(history, snapshot, damage),
      outcomeOf(history, snapshot),
      ...(planned ? progressOf(history, snapshot) : snapshot.state === 'PLANNING' ? [searchView(history.search)] : []),
    );
    this.progress.hidden = this.progress.childElementCount === 0;
    this.timing.hidden = this.team.hidden = !planned;
    if (planned) {
      fill(this.timing, h('h2', {}, 'Planned and real time'), ...timingOf(history, snapshot));
      this.showTeam(snapshot, chosen);
    }
    this.showLog(history, history.ended && time >= history.latest ? Infinity : time);
  }

  private showTeam({ agents, waitingFor, state }: Snapshot, chosen: number | undefined): void {
    const { chips } = this;
    if (chips.childElementCount !== agents.length) {
      chips.replaceChildren(
        ...agents.map((_, agent) => h('button', { onclick: () => this.choose(agent) }, `${agent}`)),
      );
      chips.classList.toggle('many', agents.length > 40);
    }
    const awaited = new Set(waitingFor);
    const counts = new Map<string, number>();
    agents.forEach(({ state: own }, agent) => {
      const className = `${own}${awaited.has(agent) ? ' awaited' : ''}${agent === chosen ? ' picked' : ''}`;
      const chip = chips.children[agent]!;
      const title = `Agent ${agent}: ${AGENT_WORDS[own]}`;
      if (chip.className !== className) Object.assign(chip, { className, title, ariaLabel: title });
      counts.set(own, (counts.get(own) ?? 0) + 1);
    });
    const whom = waitingFor.length > 0 ? describeAgents(waitingFor) : 'nobody';
    const joining = `${showCount(waitingFor.length, 'agent')} to join`;
    setText(this.awaited, `Waiting for ${state === 'GATHERING' ? joining : whom}`);
    this.awaited.hidden = hasEnded(state);
    const parts = Object.entries(AGENT_WORDS).filter(([own]) => counts.has(own));
    setText(this.tally, parts.map(([own, word]) => `${counts.get(own)} ${word}`).join(' · '));
  }

  private showLog(history: MissionHistory, time: number): void {
    const notices = history.notices.filter((notice) => notice.time <= time);
    if (notices.length === this.logged) return;
    this.logged = notices.length;
    const items = notices
      .slice(-NOTICES)
      .map(({ kind, text, time: at }) =>
        h(
          `li.${kind.toLowerCase()}`,
          {},
          h('i', { role: 'img', ariaLabel: kind.toLowerCase() }, SIGNS[kind]),
          h('span', {}, sentence(text)),
          h('time', {}, showSeconds(history.secondsAt(at))),
        ),
      );
    fill(this.log, ...items.reverse(), items.length === 0 && h('li.hint', {}, 'No faults so far.'));
  }
}

function stateName({ repairs, progress }: MissionHistory, { state }: Snapshot): string {
  if (state === 'FAILED' && progress?.damaged) return 'Damaged';
  if (repairs && state === 'PLANNING') return 'Planning the repair';
  return repairs && state === 'BUILDING' ? 'Repairing' : STATE_NAMES[state];
}

function repairOf({ repairs }: MissionHistory, { state }: Snapshot, damage?: string): HTMLElement | undefined {
  if (!repairs) return undefined;
  const outcome = state === 'BUILT' ? 'has been repaired' : hasEnded(state) ? 'was not repaired' : 'is being repaired';
  return h('p.repair', {}, `The build was damaged, and ${outcome}.`, damage && h('small.hint', {}, sentence(damage)));
}

function outcomeOf({ reason, progress }: MissionHistory, { state }: Snapshot): HTMLElement | undefined {
  if (state === 'FAILED' || state === 'ABORTED') return h('p.warning', {}, sentence(reason));
  if (state !== 'BUILT' || !progress?.verdict) return undefined;
  const how = progress.simulated ? 'Replayed on a model of the site' : 'Read back from the server';
  return h('p.hint', {}, `${how}: ${showCount(progress.verdict.mismatches, 'wrong block')}.`);
}

function progressOf({ progress, planIndex, site }: MissionHistory, { timestep, done, total }: Snapshot): HTMLElement[] {
  const clock = progress?.sync === 'DEPENDENCIES' ? 'Timestep' : term('Barrier', TERMS.barrier);
  return [
    h(
      'dl.figures',
      {},
      figure(clock, showCount(timestep), `/ ${showCount(planIndex!.plan.makespan)}`),
      figure('Actions', showCount(done), `/ ${showCount(total)}`),
    ),
    h('progress', { max: total || 1, value: done, ariaLabel: 'Actions done' }),
    ...(site ? [h('p.hint', {}, describeSite(site))] : []),
  ];
}

function describeSite({ host, port, origin: { x, y, z } }: Site): string {
  return `In Minecraft on ${host}:${port}, at ${x} ${y} ${z}.`;
}

/** The straight pieces of the line of planned time. */
const PLANNED_SEGMENTS = 100;

function timingOf(history: MissionHistory, snapshot: Snapshot): HTMLElement[] {
  const { seconds, plannedSeconds, secondsLeft, timestep, time } = snapshot;
  const { makespan } = history.planIndex!.plan;
  const whole = history.usualTimes.upTo(makespan) ?? 0;
  const planned = Array.from({ length: PLANNED_SEGMENTS + 1 }, (_, at) => (at * makespan) / PLANNED_SEGMENTS).map(
    (step) => [step, history.usualTimes.upTo(step) ?? 0] as const,
  );
  const real = history.milestones
    .filter((milestone) => milestone.time <= time)
    .map((milestone) => [milestone.timestep, Math.min(seconds, history.secondsAt(milestone.time))] as const);
  const show = (value: number | undefined): string => (value === undefined ? '–' : showSeconds(value));
  const most = Math.max(whole, history.progress?.buildSeconds ?? 0, seconds, 1);
  const figures = [
    figure('Real', show(seconds)),
    figure(term('Planned', TERMS.plannedTime), show(plannedSeconds)),
    figure('Left', show(secondsLeft)),
  ];
  return [
    h('dl.figures', {}, ...figures),
    chart(
      'Seconds against timesteps',
      { most: makespan, show: (value) => `timestep ${showCount(value)}` },
      { most, show: showSeconds },
      [
        { name: 'Planned', colour: COLOURS.scaffolding, points: whole > 0 ? planned : [], dashed: true },
        { name: 'Real', colour: COLOURS.deliver, points: [...real, [timestep, seconds]] },
      ],
    ),
  ];
}
