// A mission as one screen of a terminal. States differ in sign and word, so colour only adds to them.
import { describeStep, showSeconds, STATE_NAMES } from '@mound/viewing/playback';
import type { AgentState, Chronicle, Standing } from '@mound/viewing/playback';
import { describeAgents } from '@mound/mission/protocol';
import { describeAdvance, describeEnd, describeOutage, describePlan, describeSearch } from './phrases';
import type { Line, Span, Style } from './text';

const LOOKS: Record<AgentState, readonly [sign: string, style: Style]> = {
  absent: ['?', 'red'],
  late: ['!', 'yellow'],
  working: ['●', 'cyan'],
  waiting: ['·', 'dim'],
  done: ['✓', 'blue'],
};
const STATES = Object.keys(LOOKS) as AgentState[];
const NOTICE_STYLES = { FAULT: 'red', RECOVERY: 'cyan', INFO: 'dim' } as const;
const NOTICES = 4;
const MAP_ROWS = 4;

export function screenOf(chronicle: Chronicle, columns: number, rows: number): Line[] {
  const standing = chronicle.standingAt();
  const head = headOf(chronicle, standing, columns);
  const notices = chronicle.notices
    .slice(-NOTICES)
    .map(({ kind, text }): Line => [[kind.toLowerCase().padEnd(9), NOTICE_STYLES[kind]], [text]]);
  const foot = notices.length > 0 ? [[], ...notices] : [];
  const room = rows - head.length - foot.length - 1;
  const team = standing.state === 'BUILT' ? [] : teamOf(chronicle, standing, columns, room);
  return [...head, ...(team.length > 0 ? [[], ...team] : []), ...foot].slice(0, rows);
}

function headOf(chronicle: Chronicle, standing: Standing, columns: number): Line[] {
  const { mission, name, script, search, ended } = chronicle;
  const { state, done, total, seconds, plannedSeconds, secondsLeft, waitingFor } = standing;
  const label = (text: string): Span => [text.padEnd(9), 'dim'];
  const isBad = ended && state !== 'BUILT';
  const lines: Line[] = [
    [[STATE_NAMES[state], isBad ? 'red' : 'bold'], [`  ${name && `${name}  `}`], [mission, 'dim']],
  ];
  const searching = search.at(-1);
  if (script) {
    const part = total === 0 ? 1 : done / total;
    const width = Math.max(4, Math.min(50, columns - 15));
    const filled = Math.floor(part * width);
    const times = [
      `${showSeconds(seconds)} real`,
      ...(plannedSeconds === undefined ? [] : [`${showSeconds(plannedSeconds)} planned`]),
      ...(secondsLeft === undefined ? [] : [`about ${showSeconds(secondsLeft)} left`]),
    ];
    lines.push(
      [label('Plan'), [describePlan(script.plan)]],
      [
        label('Progress'),
        ['█'.repeat(filled), 'cyan'],
        ['░'.repeat(width - filled), 'dim'],
        [` ${Math.floor(part * 100)}%`],
      ],
      [label(''), [describeAdvance(chronicle, standing)]],
      [label('Time'), [times.join(', ')]],
    );
  } else if (searching) {
    lines.push(
      [label('Best'), [describeSearch(searching)]],
      [label('Time'), [`${showSeconds(searching.seconds)}  `], [searching.activity, 'dim']],
    );
  }
  const outage = describeOutage(chronicle, standing);
  if (ended) lines.push([label('Result'), [describeEnd(chronicle)]]);
  else if (outage) lines.push([label('Held up'), [outage, 'yellow']]);
  else if (script) lines.push([label('Awaited'), [waitingFor.length > 0 ? describeAgents(waitingFor) : 'nobody']]);
  return lines;
}

/** A row for each agent. A team that does not fit gets a sign for each, and rows for the stragglers. */
function teamOf({ script }: Chronicle, { agents }: Standing, columns: number, rows: number): Line[] {
  if (!script) return [];
  const digits = String(agents.length - 1).length;
  const row = (agent: number): Line => {
    const { state, index, seconds } = agents[agent]!;
    const track = script.tracks[agent]!;
    const [sign, style] = LOOKS[state];
    const share = `${Math.floor((100 * index) / (track.begun || 1))}%`.padStart(4);
    const step = state === 'done' ? '' : `${seconds > 0 ? '' : 'next: '}${describeStep(track, index)}`;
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
  const counts = STATES.map((state): Span => [
    `${LOOKS[state][0]} ${among(state).length} ${state}   `,
    LOOKS[state][1],
  ]);
  const perRow = Math.max(10, Math.floor(columns / 10) * 10);
  const map = Array.from({ length: Math.min(MAP_ROWS, Math.ceil(agents.length / perRow)) }, (_, line) =>
    agents.slice(line * perRow, (line + 1) * perRow).map(({ state }) => LOOKS[state]),
  );
  const stragglers = [...among('late').sort((a, b) => agents[b]!.seconds - agents[a]!.seconds), ...among('absent')];
  return [counts, ...map, ...stragglers.slice(0, rows).map(row)].slice(0, Math.max(0, rows));
}
