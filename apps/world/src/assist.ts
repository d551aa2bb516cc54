// Serves agents' `Assist` requests: kicks and teleports. A request names only an action; the position comes from the
// plan, so an agent cannot choose it.
import { messageOf, type Cell, type Step } from '@mound/model/core';
import type { BuildSite } from '@mound/minecraft/operator';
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

async function grant({ site, players, steps }: WorldTask, { need, agent, index }: Assist): Promise<Partial<Assisted>> {
  const player = players[agent]!;
  if (need === 'EVICT') {
    await site.kick(player);
    return {};
  }
  if (need === 'RESTORE' && !(await site.admit(player))) return { offline: true };
  const at = await cellBefore(site, steps[agent]!, need === 'ACT' ? index + 1 : index);
  return { offline: !(await site.put(player, agent, at)) };
}

/**
 * Where a bot belongs before a step, unless it is parked. A step on a pillar may be done and not yet reported. Its
 * starting cell is then filled or has nothing under it, and the bot belongs where the step ends.
 */
async function cellBefore(site: BuildSite, steps: readonly Step[], index: number): Promise<Cell | undefined> {
  const step = steps[index];
  if (!step || step.type === 'enter') return undefined;
  const { type, from, to, cell } = step;
  const isDone = cell && from.z !== to.z && (await site.isEmpty(cell)) === (type === 'pick_up');
  return isDone ? to : from;
}
