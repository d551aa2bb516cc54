// Serves agents' `Assist` requests: kicks, teleports and supplies of blocks. A request names only an action; the
// position and the material come from the plan, so an agent cannot choose them.
import { messageOf } from '@mound/model/core';
import {
  hasEnded,
  skipWaits,
  type Assist,
  type Assisted,
  type Instruction,
  type Progress,
} from '@mound/mission/protocol';
import { progressOf, type WorldTask } from './task';

/** Answers requests until the returned function is called. */
export function assistAgents(task: WorldTask): () => void {
  const perAgent = task.players.map(() => ({ latest: { epoch: 0, serial: 0 }, pending: Promise.resolve() }));
  return task.mission.listen('assist', (request, reply) => {
    const requests = perAgent[request.agent];
    if (!requests) return;
    // One at a time for each agent, so that a teleport cannot overtake an earlier one.
    requests.pending = requests.pending
      .then(async () => {
        if (request.epoch > 0 && request.epoch === requests.latest.epoch && request.serial <= requests.latest.serial)
          return;
        const progress = await progressOf(task);
        if (progress.worldEpoch !== task.heldLease.lease.epoch || hasEnded(progress.state)) return;
        const refusal = refusalOf(request, progress, task.instructions[request.agent]!);
        if (refusal) return reply({ type: 'assisted', refusal });
        requests.latest = request;
        reply({ type: 'assisted', ...(await grant(task, request)) });
      })
      .catch((error: unknown) => reply({ type: 'assisted', refusal: messageOf(error) }));
  });
}

export function refusalOf(
  { need, agent, epoch, index }: Assist,
  progress: Progress,
  queue: readonly Instruction[],
): string | undefined {
  const released = progress.released[agent] ?? 0;
  if (epoch === 0 || epoch !== progress.agentEpochs[agent]) return 'its lease has gone to another process';
  if (index < (progress.confirmed[agent] ?? 0) || index > skipWaits(queue, released))
    return `it is not at action ${index}`;
  const teleports = queue[index]?.kind === 'ENTER' || queue[index]?.kind === 'LEAVE';
  if (need === 'ACT' && !(teleports && index < released)) return `action ${index} is no released enter or leave`;
  return need === 'UNKNOWN' ? 'the world does not know that request' : undefined;
}

async function grant(
  { site, players, botStates }: WorldTask,
  { need, agent, index }: Assist,
): Promise<Partial<Assisted>> {
  const player = players[agent]!;
  if (need === 'EVICT') {
    await site.kick(player);
    return {};
  }
  if (need === 'RESTORE' && !(await site.admit(player))) return { offline: true };
  return { offline: !(await site.put(player, agent, botStates[agent]![need === 'ACT' ? index + 1 : index]!)) };
}
