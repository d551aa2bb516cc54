// Works through one agent's queue under one lease: wait for the release, act, report.
import { Alarm, fetchInstructions, fetchPlanMarkers, missionLostError, type Mission } from '@mound/mission/bus';
import { messageOf, MoundError } from '@mound/model/core';
import { DamagedSiteError, type HeldLease } from '@mound/mission/leases';
import {
  barrierAt,
  describeAction,
  skipWaits,
  barrierIndexOf,
  indexOfBarrier,
  type OutgoingMessage,
  type Instruction,
} from '@mound/mission/protocol';
import type { Executor } from './executor';

const STAND_BY_MS = 250;

export async function executeQueue(
  mission: Mission,
  heldLease: HeldLease,
  createExecutor: (queue: readonly Instruction[]) => Executor | Promise<Executor>,
  onReady: () => void,
): Promise<void> {
  const { agent, epoch, sync } = heldLease.lease;
  const { signal } = heldLease;
  let index = heldLease.lease.confirmed;
  let done = index;
  let { released } = heldLease.lease;
  let barrierIndex = -1;
  let lastReport: OutgoingMessage<'report'> | undefined;

  const alarm = new Alarm();
  const allow = (count: number): void => {
    released = Math.max(released, count);
    alarm.ring();
  };
  const unlisten =
    sync === 'DEPENDENCIES'
      ? mission.listen('release', (release) => allow(release.released), agent)
      : mission.listen('barrier', (barrier) => {
          barrierIndex = Math.max(barrierIndex, indexOfBarrier(barrier));
          alarm.ring();
        });
  signal.addEventListener('abort', alarm.ring);
  heldLease.standing = () => ({
    confirmed: done,
    released,
    ...(barrierIndex >= 0 && { barrier: barrierAt(barrierIndex) }),
  });
  heldLease.onRenewal = () => {
    const sent = lastReport;
    return (lease) => {
      if (sent && lease.confirmed <= sent.index!) mission.publish(sent);
      allow(lease.released);
    };
  };

  let executor: Executor | undefined;
  let doing = 'join';
  try {
    const markers = await fetchPlanMarkers(mission);
    if (!markers) throw missionLostError(mission);
    const { rules } = markers.opening.message;
    const queue = await fetchInstructions(mission, markers, agent);
    executor = await createExecutor(queue);
    index = skipWaits(queue, index);
    await executor.standBy?.(index);
    heldLease.report({ ready: true });
    onReady();

    for (; index < queue.length; index = skipWaits(queue, index + 1)) {
      const action = queue[index]!;
      doing = describeAction(action);
      while (released <= index && barrierIndex < barrierIndexOf(action, rules)) {
        await executor.standBy?.(index);
        await alarm.sleep(executor.standBy && STAND_BY_MS);
        signal.throwIfAborted();
      }
      released = Math.max(released, index + 1);
      const began = performance.now();
      await heldLease.waitUntilValid();
      await executor.perform(index);
      const milliseconds = performance.now() - began;
      await heldLease.waitUntilValid();
      done = index + 1;
      lastReport = { type: 'report', agent, epoch, index, action, milliseconds };
      mission.publish(lastReport);
    }
    while (!signal.aborted) await alarm.sleep();
  } catch (error) {
    const Failure = error instanceof DamagedSiteError ? DamagedSiteError : MoundError;
    throw new Failure(`agent ${agent} could not ${doing}: ${messageOf(error)}`);
  } finally {
    unlisten();
    await executor?.close?.();
  }
}
