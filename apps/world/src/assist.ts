// Agents' requests. A request names only an action: where that puts a bot, and with what, is read from the plan.
import { messageOf } from '@mound/model/core';
import {
  hasEnded,
  skipWaits,
  type Assist,
  type Assisted,
  type Instruction,
  type Progress,
} from '@mound/mission/protocol';
import { progressOf, type Job } from './job';

/** Gives the way to stop. */
export function assistAgents(job: Job): () => void {
  const lines = job.players.map(() => ({ latest: { epoch: 0, serial: 0 }, turn: Promise.resolve() }));
  return job.mission.listen('assist', (request, reply) => {
    const line = lines[request.agent];
    if (!line) return;
    // One at a time for each agent, so that a teleport cannot overtake an earlier one.
    line.turn = line.turn
      .then(async () => {
        if (request.epoch > 0 && request.epoch === line.latest.epoch && request.serial <= line.latest.serial) return;
        const progress = await progressOf(job);
        if (progress.worldEpoch !== job.tenure.lease.epoch || hasEnded(progress.state)) return;
        const refusal = refusalOf(request, progress, job.instructions[request.agent]!);
        if (refusal) return reply({ type: 'assisted', refusal });
        line.latest = request;
        reply({ type: 'assisted', ...(await grant(job, request)) });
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

async function grant({ site, players, stances }: Job, { need, agent, index }: Assist): Promise<Partial<Assisted>> {
  const player = players[agent]!;
  if (need === 'EVICT') {
    await site.kick(player);
    return {};
  }
  if (need === 'RESTORE' && !(await site.admit(player))) return { offline: true };
  return { offline: !(await site.put(player, agent, stances[agent]![need === 'ACT' ? index + 1 : index]!)) };
}
