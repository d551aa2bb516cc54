// Which charts a sweep gets, and what goes into each.
import { ACTION_TYPES } from '@mound/model/core';
import { barChart, lineChart } from './drawing';
import type { Measures, SweepRun } from './measures';

type Measured = SweepRun & { readonly measures: Measures };

const always = (): boolean => true;

/** By file name. */
export function chartsOf(all: readonly SweepRun[]): Record<string, string> {
  const runs = all.filter((run): run is Measured => run.measures !== undefined);
  const varies = (value: (run: SweepRun) => unknown): boolean => new Set(runs.map(value)).size > 1;
  const byAgents = varies((run) => run.instance.maxAgents);
  const byDurations = varies((run) => run.durations);
  const seriesOf = ({ structure, durations }: SweepRun): string =>
    byDurations ? `${structure}, ${durations}` : structure;
  const labelOf = (run: SweepRun): string => {
    const agents = run.instance.maxAgents;
    return byAgents ? `${seriesOf(run)}, ${agents} ${agents === 1 ? 'agent' : 'agents'}` : seriesOf(run);
  };

  const figure = (
    title: string,
    value: (run: Measured) => number,
    proved: (run: SweepRun) => boolean = always,
  ): string => {
    if (byAgents) {
      const points = runs.map((run) => ({
        series: seriesOf(run),
        x: run.instance.maxAgents,
        y: value(run),
        proved: proved(run),
      }));
      return lineChart(title, 'Agent limit', points);
    }
    const parts = [...new Set(runs.map((run) => run.durations))];
    const bars = runs.map((run) => ({
      label: labelOf(run) + (proved(run) ? '' : ' (unproved)'),
      values: parts.map((part) => (part === run.durations ? value(run) : 0)),
    }));
    return barChart(title, [], bars);
  };
  const byAction = (
    title: string,
    value: (measures: Measures, type: (typeof ACTION_TYPES)[number]) => number,
  ): string => {
    const bars = runs.map((run) => ({
      label: labelOf(run),
      values: ACTION_TYPES.map((type) => value(run.measures, type)),
    }));
    return barChart(title, ACTION_TYPES, bars);
  };
  return {
    'makespan.svg': figure(
      'Makespan',
      (run) => run.measures.makespan,
      (run) => run.status !== 'feasible',
    ),
    'sum-of-costs.svg': figure(
      'Sum of costs',
      (run) => run.measures.sumOfCosts,
      (run) => run.status === 'optimal',
    ),
    'solve-time.svg': figure(
      'Solve time (s)',
      (run) => run.seconds,
      (run) => run.status === 'optimal',
    ),
    'on-grid.svg': figure("Agents' time on the grid (%)", (run) => 100 * run.measures.onGrid),
    'action-counts.svg': byAction('Actions', (measures, type) => measures.counts[type]),
    'action-time.svg': byAction('Time in each action (%)', (measures, type) => 100 * measures.shares[type]),
  };
}
