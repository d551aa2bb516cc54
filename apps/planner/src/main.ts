// The planner process: opens a mission, plans it unless it was given a plan, and publishes each agent's instructions.
import { failPlanning, fetchPlanMarkers, openMission, publishPlan, type Mission } from '@mound/mission/bus';
import { messageOf, MoundError, type AnyInstance, type AnyPlan } from '@mound/model/core';
import { withBus } from '@mound/mission/leases';
import { plan, type Progress, type PlanOptions } from '@mound/planning/portfolio';
import type { PlannerSettings, Published } from '@mound/mission/role-settings';
import { role, type RoleContext } from '@mound/mission/supervisor';

const PROGRESS_MS = 1000;

export const main = role<PlannerSettings<PlanOptions>>((settings, context) =>
  withBus(settings, 'planner', context, async (bus) => {
    const { mission: id, crew, job, repairs } = settings;
    const restarted = (context.slot?.life ?? 1) > 1;
    if (restarted && (await fetchPlanMarkers(bus.mission(id)))?.end) return;
    const mission = await openMission(bus, 'plan' in job ? job.plan.instance : job.instance, { id, crew, repairs });
    try {
      const found = 'plan' in job ? job.plan : await search(mission, job.instance, settings, context);
      await publishPlan(mission, found);
      const { status, makespan, sumOfCosts, agents } = found;
      context.notifyParent({ status, makespan, sumOfCosts, agents: agents.length } satisfies Published);
    } catch (error) {
      // If NATS refuses this too, the first error is the one that names the cause.
      await failPlanning(mission, messageOf(error)).catch(() => undefined);
      throw error;
    }
  }),
);

async function search(
  mission: Mission,
  instance: AnyInstance,
  { options, enoughSeconds }: PlannerSettings<PlanOptions>,
  { signal, log }: RoleContext,
): Promise<AnyPlan> {
  const started = performance.now();
  let latest: Progress | undefined;
  let sentAt = -Infinity;
  const send = (): void => {
    if (!latest) return;
    const { activity, best, lowerBounds } = latest;
    sentAt = performance.now();
    mission.publish({ type: 'planning', seconds: (sentAt - started) / 1000, activity, best, lowerBounds });
  };
  const ticker = setInterval(send, PROGRESS_MS);
  const enough = new AbortController();
  let isDue = false;
  const stopIfDue = (): void => void (isDue && latest?.best && enough.abort());
  const onDue = (): void => {
    isDue = true;
    stopIfDue();
  };
  const timer = enoughSeconds === undefined ? undefined : setTimeout(onDue, enoughSeconds * 1000);
  try {
    const found = await plan(instance, {
      ...options,
      signal: AbortSignal.any([signal, enough.signal]),
      onWarning: log,
      onProgress(progress) {
        latest = progress;
        stopIfDue();
        if (performance.now() - sentAt > PROGRESS_MS / 10) send();
      },
    });
    // A stopped search returns its best plan so far, which must not be published and built.
    if (signal.aborted) throw new MoundError('the planner was stopped');
    return found;
  } finally {
    clearInterval(ticker);
    clearTimeout(timer);
    send();
  }
}
