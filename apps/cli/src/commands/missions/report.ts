// What `mound run` says about a mission, while it runs and at its end.
import type { Bus, MissionSummary } from '@mound/mission/bus';
import { describePulse } from '@mound/mission/protocol';
import type { Published } from '@mound/mission/role-settings';
import { note, print, printJson, StatusLine } from '../../output';
import { describeProgress } from '../../solving';

export class Reporter {
  private readonly line = new StatusLine();
  private stops: (() => void)[] = [];

  readonly say = (text: string): void => {
    this.line.clear();
    note(text);
  };

  /** Shows this mission's progress, in place of any other's. */
  watch(bus: Bus, id: string): void {
    this.stop();
    const mission = bus.mission(id);
    let latest = { epoch: 0, beat: 0 };
    this.stops = [
      mission.listen('planning', ({ best, ...rest }) => this.line.update(describeProgress({ ...rest, best }))),
      mission.listen('pulse', (pulse) => {
        if ((pulse.epoch - latest.epoch || pulse.beat - latest.beat) <= 0) return;
        latest = pulse;
        this.line.update(describePulse(pulse));
      }),
      mission.listen('notice', ({ kind, text }) => kind === 'INFO' || this.say(`${kind.toLowerCase()}: ${text}`)),
    ];
  }

  stop(): void {
    for (const stop of this.stops.splice(0)) stop();
    this.line.clear();
  }
}

const count = (n: number, thing: string): string => `${n} ${thing}${n === 1 ? '' : 's'}`;

export function describePublished({ status, makespan, sumOfCosts, agents }: Published): string {
  return `The plan is ${status}: makespan ${makespan}, sum of costs ${sumOfCosts}, ${count(agents, 'agent')}.`;
}

export function describeOutcome({ state, reason, agents, progress }: MissionSummary): string {
  if (state !== 'BUILT') return `the mission ${state === 'FAILED' ? 'failed' : 'was aborted'}: ${reason}`;
  const seconds = `${progress!.buildSeconds.toFixed(1)} s`;
  return progress!.simulated
    ? `Dry run done in ${seconds} by ${count(agents, 'simulated agent')}. Replayed on a model of the site: no wrong block.`
    : `Built in ${seconds} by ${count(agents, 'bot')}. Read back from the server: no wrong block.`;
}

/** A mission that was not built sets the exit code. */
export function printOutcome(summary: MissionSummary, json: boolean | undefined, plan: Published | undefined): void {
  const { id, state, reason, makespan, agents, progress } = summary;
  if (state !== 'BUILT') {
    note(`mound: ${describeOutcome(summary)}`);
    process.exitCode = 1;
  } else if (!json) {
    print(describeOutcome(summary));
  }
  if (!json) return;
  printJson({
    status: state.toLowerCase(),
    ...(state !== 'BUILT' && { error: reason }),
    mission: id,
    makespan,
    sumOfCosts: plan?.sumOfCosts,
    planStatus: plan?.status,
    agents,
    mismatches: progress?.verdict?.mismatches ?? null,
    buildSeconds: Math.round((progress?.buildSeconds ?? 0) * 1000) / 1000,
    sync: progress?.sync.toLowerCase(),
    simulated: progress?.simulated ?? false,
  });
}
