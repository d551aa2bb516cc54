// Predicts how long a plan takes to build, and how much of that is left.
import { stepsOf, type AnyPlan, type Step } from '@mound/model/core';
import { plan as findPlan } from '@mound/planning/portfolio';

/** What a bot takes, as docs/minecraft.md has it, and what a barrier adds. */
const SECONDS = { levelMove: 0.28, slope: 0.48, pillarUp: 0.42, pillarDown: 0.25, other: 0.02, barrier: 0.01 };
/** In the time left, the prediction weighs as much as this many seconds of measured pace. */
const PRIOR_SECONDS = 10;
/** A shorter build is not worth the seconds that it takes to try a larger team. */
const WORTH_A_TRIAL_SECONDS = 20;
const TRIAL = { factor: 3, mostAgents: 50, mostSeconds: 4, shareOfBuild: 0.05, leastGain: 0.1 };

function botSeconds({ type, from, to }: Step): number {
  if (type === 'move') return from.z === to.z ? SECONDS.levelMove : SECONDS.slope;
  if (from.z === to.z) return SECONDS.other;
  return to.z > from.z ? SECONDS.pillarUp : SECONDS.pillarDown;
}

/**
 * When each action is predicted to end, in seconds and in rising order. A barrier opens when every action that ends by
 * its timestep is done. With `stepMs`, the agents are simulated.
 */
export function predictEnds(plan: AnyPlan, stepMs?: number): number[] {
  const secondsOf = (step: Step): number =>
    stepMs === undefined ? botSeconds(step) : ((step.end - step.start) * stepMs) / 1000;
  const steps = stepsOf(plan).flatMap((own) => own.filter(({ type }) => type !== 'wait'));
  const byEnd = steps.toSorted((a, b) => a.end - b.end);
  const ends = new Map<Step, number>();
  let [opened, over] = [0, 0];
  for (const step of steps.sort((a, b) => a.start - b.start)) {
    for (; byEnd[over]!.end <= step.start; over++) opened = Math.max(opened, ends.get(byEnd[over]!)!);
    ends.set(step, opened + SECONDS.barrier + secondsOf(step));
  }
  return [...ends.values()].sort((a, b) => a - b);
}

/** Corrects the prediction by the pace so far. */
export class TimeLeft {
  private measured = { predicted: PRIOR_SECONDS, taken: PRIOR_SECONDS };
  private last: { done: number; at: number } | undefined;

  constructor(private readonly ends: readonly number[]) {}

  /** The seconds left after `done` actions. Time in which the build is not `running`, as in a pause, does not count. */
  after(done: number, running: boolean, at: number): number {
    const endOf = (count: number): number => this.ends[count - 1] ?? 0;
    const { last, measured } = this;
    if (last && running) {
      measured.predicted += endOf(done) - endOf(last.done);
      measured.taken += at - last.at;
    }
    this.last = running ? { done, at } : undefined;
    return ((endOf(this.ends.length) - endOf(done)) * measured.taken) / measured.predicted;
  }
}

export function showSeconds(seconds: number): string {
  const rounded = Math.max(1, Math.round(seconds));
  if (rounded < 100) return `${rounded} s`;
  const minutes = Math.round(seconds / 60);
  return minutes < 100 ? `${minutes} min` : `${Math.floor(minutes / 60)} h ${minutes % 60} min`;
}

/** What a larger team would save, from a quick plan for one. */
export async function describeLargerTeam(plan: AnyPlan, signal: AbortSignal): Promise<string> {
  const { instance, agents } = plan;
  const seconds = predictEnds(plan).at(-1) ?? 0;
  const maxAgents = Math.min(TRIAL.factor * instance.maxAgents, TRIAL.mostAgents);
  if (seconds < WORTH_A_TRIAL_SECONDS) return 'More agents would save a few seconds at most.';
  if (agents.length < instance.maxAgents) return `The plan has no use for more than ${agents.length} of the agents.`;
  if (maxAgents <= agents.length) return 'A larger team is best spread over several machines.';
  const timeLimit = Math.min(TRIAL.mostSeconds, Math.max(2, TRIAL.shareOfBuild * seconds));
  const options = { engine: 'fast', iterations: 3, threads: 1, timeLimit, signal } as const;
  const trial = await findPlan({ ...instance, maxAgents }, options).catch(() => undefined);
  if (!trial) {
    return `A plan with --agents ${maxAgents} would take ${showSeconds((seconds * agents.length) / maxAgents)} at best.`;
  }
  const shorter = predictEnds(trial).at(-1) ?? 0;
  return shorter < (1 - TRIAL.leastGain) * seconds
    ? `A plan with --agents ${trial.agents.length} would take about ${showSeconds(shorter)}.`
    : `More agents would save little: a quick plan for ${maxAgents} is hardly shorter.`;
}
