// Validates each mission's plan, grants its leases, and releases its actions in a safe order.
import {
  Alarm,
  awaitMission,
  expireAfter,
  fetchPlan,
  follow,
  missionLostError,
  summarize,
  deleteExpiredStreams,
} from '@mound/mission/bus';
import type { Bus, Mission, MissionSummary } from '@mound/mission/bus';
import { InputError, InvalidPlanError, messageOf } from '@mound/model/core';
import { newHolder, withBus, serveMissions } from '@mound/mission/leases';
import {
  hasEnded,
  versionFor,
  type ValidatedPlan,
  type Progress,
  type Rules,
  type Verdict,
} from '@mound/mission/protocol';
import type { CoordinatorSettings } from '@mound/mission/role-settings';
import { role, type RoleContext } from '@mound/mission/supervisor';
import { barriers } from './barriers';
import { Build } from './build';
import { runCoordinatorLoop, now } from './loop';
import { dependencies } from './dependencies';
import { Journal } from './journal';
import { SiteModel } from './site-model';

const PLAN_POLL_MS = 200;
const SWEEP_MS = 30_000;

export const main = role<CoordinatorSettings>((settings, context) =>
  withBus(settings, 'coordinator', context, async (bus) => {
    const sweeping = setInterval(() => void sweep(bus, context), SWEEP_MS);
    await serveMissions(bus, settings, context, awaitMission, async (mission) => {
      const summary = await coordinate(mission, settings, context);
      await sweep(bus, context);
      return summary;
    }).finally(() => clearInterval(sweeping));
  }),
);

/** No mission depends on this, so a failure is only logged. */
async function sweep(bus: Bus, { signal, log }: RoleContext): Promise<void> {
  if (!bus.connected || signal.aborted) return;
  await deleteExpiredStreams(bus).catch((error: unknown) => log(`cannot delete expired missions: ${messageOf(error)}`));
}

async function coordinate(
  mission: Mission,
  settings: CoordinatorSettings,
  context: RoleContext,
): Promise<MissionSummary | undefined> {
  const { signal, log } = context;
  const { leaseSeconds, sync } = settings;
  let validated: ValidatedPlan | string | undefined;
  let attempt = '';

  for (;;) {
    const summary = await summarize(mission);
    if (!summary) throw missionLostError(mission);
    if (hasEnded(summary.state)) {
      await expireAfter(mission, settings.keepSeconds).catch((error: unknown) =>
        log(`cannot set when mission ${mission.id} expires: ${messageOf(error)}`),
      );
      return summary;
    }
    if (signal.aborted) return undefined;
    if (summary.state === 'PLANNING') {
      const alarm = new Alarm();
      const unlisten = mission.listen('planEnd', alarm.ring);
      await alarm.sleep(PLAN_POLL_MS, signal).finally(unlisten);
      continue;
    }

    // A large plan keeps the process busy for seconds, so all of that comes before the lease.
    if (summary.attempt !== attempt) validated = undefined;
    attempt = summary.attempt;
    validated ??= await fetchOrRefuse(mission);
    const onSpare = (): void => log(`mission ${mission.id} has a coordinator; waiting as a spare`);
    const { crew, state } = summary;
    // With epoch 0, no spare takes this for a live coordinator.
    const onFull = (obstacle: string): void => mission.publish({ type: 'pulse', crew, state, leaseSeconds, obstacle });
    const takeOver = (first: Partial<Progress>): Promise<Journal | undefined> =>
      Journal.takeOver(mission, newHolder(context), first, { attempt, leaseSeconds, signal, onSpare, onFull, log });
    if (typeof validated === 'string') {
      const refusal = { state: 'FAILED', reason: validated } as const;
      const journal = await takeOver(refusal);
      await journal?.write({ ...journal.stored, ...refusal });
      if (!signal.aborted) mission.publish({ type: 'stateChange', ...refusal });
      continue;
    }
    const whole = validated;
    const { plan, instructions } = whole;
    const rules = plan.instance.rules.toUpperCase() as Rules;
    const policyFor = (wanted: Progress['sync']): ReturnType<typeof barriers> =>
      wanted === 'BARRIERS' ? barriers(instructions, rules) : dependencies(whole);
    const expected = summary.progress?.sync ?? sync;
    const policy = policyFor(expected);

    const journal = await takeOver({ state: 'PREPARING', sync });
    if (!journal) continue;
    const { stored } = journal;
    const text = `${stored.epoch > 1 ? 'the coordinator is taken over' : 'the mission is coordinated'} by ${stored.coordinator.label}`;
    mission.publish({ type: 'notice', kind: stored.epoch > 1 ? 'RECOVERY' : 'INFO', text });
    log(`coordinating mission ${mission.id}`);
    const build = new Build(
      instructions,
      stored.sync === expected ? policy : policyFor(stored.sync),
      stored,
      { ...settings, version: versionFor(rules), attempt },
      now(),
    );
    await runCoordinatorLoop({ mission, crew, journal, build, replay: replayer(mission, validated) }, context);
  }
}

async function fetchOrRefuse(mission: Mission): Promise<ValidatedPlan | string> {
  try {
    return (await fetchPlan(mission)) ?? 'the plan is gone from the stream';
  } catch (error) {
    if (error instanceof InvalidPlanError || error instanceof InputError)
      return `the plan was refused: ${error.message}`;
    throw error;
  }
}

function replayer(mission: Mission, validated: ValidatedPlan): () => Promise<Verdict> {
  return async () => {
    const site = new SiteModel(validated);
    for await (const { message } of follow(mission, { storedOnly: true })) site.record(message);
    return site.verdict();
  };
}
