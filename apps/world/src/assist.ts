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
import { siteBlocksOf } from './confirmed-blocks';
import { progressOf, type WorldTask } from './task';

type Reply = (answer: Partial<Assisted>) => void;

/** A request, and the repeats that came while it waited or was served. They all get its answer. */
interface OpenRequest {
  latest: Assist;
  readonly replies: Reply[];
}

/** Answers requests until the returned function is called. */
export function assistAgents(task: WorldTask): () => void {
  const { site, players, structure } = task;
  const begun = site.beginBuild(players, siteBlocksOf(structure, [...structure.initial, ...structure.target]));
  // Its failure is the answer to each request, and ends the next audit.
  begun.catch(() => undefined);
  const perAgent = players.map(() => ({
    served: { epoch: 0, serial: 0 },
    open: new Map<string, OpenRequest>(),
    pending: Promise.resolve(),
  }));
  return task.mission.listen('assist', (request, send) => {
    const requests = perAgent[request.agent];
    if (!requests) return;
    const reply: Reply = (answer) => send({ type: 'assisted', ...answer });
    // On a slow link an agent asks again before its turn has come.
    const key = `${request.epoch} ${request.need} ${request.index}`;
    const repeated = requests.open.get(key);
    if (repeated) {
      if (request.serial > repeated.latest.serial) repeated.latest = request;
      return void repeated.replies.push(reply);
    }
    const open: OpenRequest = { latest: request, replies: [reply] };
    requests.open.set(key, open);
    const isCopy = ({ epoch, serial }: Assist): boolean =>
      epoch > 0 && epoch === requests.served.epoch && serial <= requests.served.serial;

    const serve = async (): Promise<Partial<Assisted> | undefined> => {
      if (isCopy(open.latest)) return undefined;
      await begun;
      const progress = await progressOf(task);
      if (progress.worldEpoch !== task.heldLease.lease.epoch || hasEnded(progress.state)) return undefined;
      const refusal = refusalOf(request, progress, task.instructions[request.agent]!);
      if (refusal) return { refusal };
      return grant(task, request).finally(() => (requests.served = open.latest));
    };
    // One at a time for each agent, so that a teleport cannot overtake an earlier one.
    requests.pending = requests.pending
      .then(serve)
      .catch((error: unknown) => ({ refusal: messageOf(error) }))
      .then((answer) => {
        requests.open.delete(key);
        if (answer) for (const each of open.replies) each(answer);
      });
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
  const next = need === 'ACT' ? index + 1 : index;
  const isFinished = steps[agent]!.findLastIndex(({ type }) => type !== 'wait') < next;
  if (need === 'RESTORE' && !isFinished && !(await site.admit(player))) return { offline: true };
  const at = await cellBefore(site, steps[agent]!, next);
  const step = steps[agent]![next];
  if (need === 'RESTORE' && at && step) await site.moveMobs([step.cell ?? step.to]);
  const isOnline = await site.put(player, agent, at);
  if (isOnline && isFinished) await site.dismiss(player);
  return { offline: !isOnline };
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
