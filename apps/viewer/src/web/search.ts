// Shows planning progress: the best plan and the lower bound over time.
import { showCount, showSeconds } from '@mound/viewing/playback';
import type { Planning } from '@mound/mission/protocol';
import { chart } from './chart';
import { COLOURS } from './colours';
import { figure, h } from './dom';
import { explainBound, term, TERMS } from './terms';
import { sentence } from './toasts';

export function searchView(history: readonly Planning[]): HTMLElement {
  const { best, lowerBounds, seconds = 0, activity = '' } = history.at(-1) ?? {};
  const objective = (name: string, key: 'makespan' | 'cost'): HTMLElement => {
    const [value, bound] = [best, lowerBounds].map((figures) => figures && showCount(figures[key]));
    return figure(term(name, TERMS[key]), value ?? '–', bound && term(`≥ ${bound}`, explainBound(key, value, bound)));
  };
  const found = history.flatMap((each) => (each.best ? [[each.seconds, each.best.makespan] as const] : []));
  const proved = history.map((each) => [each.seconds, each.lowerBounds.makespan] as const);
  const most = Math.max(found[0]?.[1] ?? 0, 2 * (found.length > 0 ? 0 : (lowerBounds?.makespan ?? 0)), 1);
  return h(
    'div.search',
    {},
    h('dl.figures', {}, objective('Best makespan', 'makespan'), objective('Sum of costs', 'cost')),
    chart(
      'The best makespan and its lower bound over time',
      { most: seconds, show: showSeconds },
      { most, show: showCount },
      [
        { name: 'Best plan', colour: COLOURS.deliver, points: found, stepped: true },
        { name: 'Lower bound', colour: COLOURS.scaffolding, points: proved, stepped: true, dashed: true },
      ],
    ),
    h('p.hint', {}, 'No plan can get below the lower bound, after ≥. A plan that meets it is the best possible.'),
    h('p.hint.oneline', {}, sentence(activity || 'starting')),
  );
}
