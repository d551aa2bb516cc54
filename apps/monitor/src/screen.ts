// Lays a mission out as one terminal screen. Each state has a symbol and a word, so colour is never needed.
import { describeAction, showSeconds } from '@mound/viewing/playback';
import type { AgentState, MissionHistory, Snapshot } from '@mound/viewing/playback';
import { describeAgents } from '@mound/mission/protocol';
import type { Circumstances } from './circumstances';
import { describeProgress, describeEnd, describeOutage, describePlan, describeSearch, describeState } from './describe';
import type { StyledLine, StyledText, Style } from './text';

const STATE_SYMBOLS: Record<AgentState, readonly [sign: string, style: Style]> = {
  absent: ['?', 'red'],
  late: ['!', 'yellow'],
  working: ['●', 'cyan'],
  waiting: ['·', 'dim'],
  done: ['✓', 'blue'],
};
const STATES = Object.keys(STATE_SYMBOLS) as AgentState[];
const NOTICE_STYLES = { FAULT: 'red', RECOVERY: 'cyan', INFO: 'dim' } as const;
const NOTICES = 4;
const MAP_ROWS = 4;

export function screenOf(
  history: MissionHistory,
  columns: number,
  rows: number,
  circumstances: Circumstances,
): StyledLine[] {
  const snapshot = history.snapshotAt();
  const head = headOf(history, snapshot, columns, circumstances);
  const notices = history.notices
    .slice(-NOTICES)
    .map(({ kind, text }): StyledLine => [[kind.toLowerCase().padEnd(9), NOTICE_STYLES[kind]], [text]]);
  const foot = notices.length > 0 ? [[], ...notices] : [];
  const room = rows - head.length - foot.length - 1;
  const team = snapshot.state === 'BUILT' ? [] : teamOf(history, snapshot, columns, room);
  return [...head, ...(team.length > 0 ? [[], ...team] : []), ...foot].slice(0, rows);
}

function headOf(
  history: MissionHistory,
  snapshot: Snapshot,
  columns: number,
  circumstances: Circumstances,
): StyledLine[] {
  const { mission, name, planIndex, search, ended } = history;
  const { state, done, total, seconds, plannedSeconds, secondsLeft, waitingFor } = snapshot;
  const label = (text: string): StyledText => [text.padEnd(9), 'dim'];
  const isBad = ended && state !== 'BUILT';
  const lines: StyledLine[] = [
    [[describeState(state, circumstances), isBad ? 'red' : 'bold'], [`  ${name && `${name}  `}`], [mission, 'dim']],
  ];
  const searching = search.at(-1);
  if (planIndex) {
    const part = total === 0 ? 1 : done / total;
    const width = Math.max(4, Math.min(50, columns - 15));
    const filled = Math.floor(part * width);
    const times = [
      `${showSeconds(seconds)} real`,
      ...(plannedSeconds === undefined ? [] : [`${showSeconds(plannedSeconds)} planned`]),
      ...(secondsLeft === undefined ? [] : [`about ${showSeconds(secondsLeft)} left`]),
    ];
    lines.push(
      [label('Plan'), [describePlan(planIndex.plan)]],
      [
        label('Progress'),
        ['█'.repeat(filled), 'cyan'],
        ['░'.repeat(width - filled), 'dim'],
        [` ${Math.floor(part * 100)}%`],
      ],
      [label(''), [describeProgress(history, snapshot)]],
      [label('Time'), [times.join(', ')]],
    );
  } else if (searching) {
    lines.push(
      [label('Best'), [describeSearch(searching)]],
      [label('Time'), [`${showSeconds(searching.seconds)}  `], [searching.activity, 'dim']],
    );
  }
  const outage = describeOutage(history, snapshot, circumstances);
  if (ended) lines.push([label('Result'), [describeEnd(history)]]);
  else if (outage) lines.push([label('Held up'), [outage, 'yellow']]);
  else if (planIndex) lines.push([label('Awaited'), [waitingFor.length > 0 ? describeAgents(waitingFor) : 'nobody']]);
  return lines;
}

/** A row for each agent. A team that does not fit gets a sign for each, and rows for the stragglers. */
function teamOf({ planIndex }: MissionHistory, { agents }: Snapshot, columns: number, rows: number): StyledLine[] {
  if (!planIndex) return [];
  const digits = String(agents.length - 1).length;
  const row = (agent: number): StyledLine => {
    const { state, index, seconds } = agents[agent]!;
    const track = planIndex.tracks[agent]!;
    const [sign, style] = STATE_SYMBOLS[state];
    const share = `${Math.floor((100 * index) / (track.begun || 1))}%`.padStart(4);
    const step = state === 'done' ? '' : `${seconds > 0 ? '' : 'next: '}${describeAction(track, index)}`;
    return [
      [`agent ${String(agent).padEnd(digits)}  `],
      [`${sign} ${state.padEnd(8)}`, style],
      [`${share}  `, 'dim'],
      [step, seconds > 0 ? undefined : 'dim'],
      [state === 'late' ? `  for ${showSeconds(seconds)}` : '', style],
    ];
  };
  if (agents.length <= rows) return agents.map((_, agent) => row(agent));

  const among = (wanted: AgentState): number[] =>
    agents.flatMap(({ state }, agent) => (state === wanted ? [agent] : []));
  const counts = STATES.map((state): StyledText => [
    `${STATE_SYMBOLS[state][0]} ${among(state).length} ${state}   `,
    STATE_SYMBOLS[state][1],
  ]);
  const perRow = Math.max(10, Math.floor(columns / 10) * 10);
  const map = Array.from({ length: Math.min(MAP_ROWS, Math.ceil(agents.length / perRow)) }, (_, line) =>
    agents.slice(line * perRow, (line + 1) * perRow).map(({ state }) => STATE_SYMBOLS[state]),
  );
  const stragglers = [...among('late').sort((a, b) => agents[b]!.seconds - agents[a]!.seconds), ...among('absent')];
  return [counts, ...map, ...stragglers.slice(0, rows).map(row)].slice(0, Math.max(0, rows));
}
