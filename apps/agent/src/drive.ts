// Works through one agent's queue under one lease: wait for the release, act, report.
import { Alarm, fetchInstructions, fetchOutline, lost, type Mission } from '@mound/mission/bus';
import { messageOf, MoundError } from '@mound/model/core';
import type { Tenure } from '@mound/mission/leases';
import {
  describeAction,
  skipWaits,
  stageOf,
  stageOfBarrier,
  type Draft,
  type Instruction,
} from '@mound/mission/protocol';
import type { Body } from './body';

const STAND_BY_MS = 250;

export async function drive(
  mission: Mission,
  tenure: Tenure,
  embody: (queue: readonly Instruction[]) => Body | Promise<Body>,
  onReady: () => void,
): Promise<void> {
  const { agent, epoch, sync } = tenure.lease;
  const { signal } = tenure;
  let index = tenure.lease.confirmed;
  let { released } = tenure.lease;
  let stage = -1;
  let lastReport: Draft<'report'> | undefined;

  const alarm = new Alarm();
  const allow = (count: number): void => {
    released = Math.max(released, count);
    alarm.ring();
  };
  const unlisten =
    sync === 'DEPENDENCIES'
      ? mission.listen('release', (release) => allow(release.released), agent)
      : mission.listen('barrier', (barrier) => {
          stage = Math.max(stage, stageOfBarrier(barrier));
          alarm.ring();
        });
  signal.addEventListener('abort', alarm.ring);
  tenure.onRenewal = () => {
    const sent = lastReport;
    return (lease) => {
      if (sent && lease.confirmed <= sent.index!) mission.publish(sent);
      allow(lease.released);
    };
  };

  let body: Body | undefined;
  let doing = 'join';
  try {
    const outline = await fetchOutline(mission);
    if (!outline) throw lost(mission);
    const { rules } = outline.opening.message;
    const queue = await fetchInstructions(mission, outline, agent);
    body = await embody(queue);
    index = skipWaits(queue, index);
    await body.standBy?.(index);
    tenure.tell({ ready: true });
    onReady();

    for (; index < queue.length; index = skipWaits(queue, index + 1)) {
      const action = queue[index]!;
      doing = describeAction(action);
      while (released <= index && stage < stageOf(action, rules)) {
        await body.standBy?.(index);
        await alarm.sleep(body.standBy && STAND_BY_MS);
        signal.throwIfAborted();
      }
      const began = performance.now();
      await tenure.held();
      await body.perform(index);
      const milliseconds = performance.now() - began;
      await tenure.held();
      lastReport = { type: 'report', agent, epoch, index, action, milliseconds };
      mission.publish(lastReport);
    }
    while (!signal.aborted) await alarm.sleep();
  } catch (error) {
    throw new MoundError(`agent ${agent} could not ${doing}: ${messageOf(error)}`);
  } finally {
    unlisten();
    body?.close?.();
  }
}
