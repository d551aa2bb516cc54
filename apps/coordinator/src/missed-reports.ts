// Finds the reports that were stored while no coordinator was listening.
import type { Mission, Stored } from '@mound/mission/bus';
import type { Progress, Report } from '@mound/mission/protocol';

/** The stored reports of the actions that a journal entry has as released, but not as confirmed. */
export async function* missedReports(mission: Mission, entry: Progress): AsyncGenerator<Report> {
  const { confirmed, released, agentEpochs } = entry;
  const isAwaited = ({ agent, index, epoch }: Report): boolean =>
    index === confirmed[agent] && epoch === agentEpochs[agent];
  const unsure: number[] = [];
  for (const [agent, count] of released.entries()) {
    const latest = count > confirmed[agent]! ? await mission.latest('report', agent) : undefined;
    if (latest && isAwaited(latest)) yield latest;
    else if (latest) unsure.push(agent);
  }
  if (unsure.length === 0) return;

  // The latest may be a late copy of an older report, with the awaited one before it.
  const after = await placeBeforeReleases(mission, confirmed, unsure);
  for (const agent of unsure) {
    for await (const { message } of mission.read('report', after, Infinity, agent)) {
      if (isAwaited(message)) yield message;
    }
  }
}

/**
 * A recent place in the stream at which none of these agents had been released beyond its confirmed actions, or else 0.
 * It keeps a takeover from reading all the reports of a long build.
 */
async function placeBeforeReleases(
  mission: Mission,
  confirmed: readonly number[],
  agents: readonly number[],
): Promise<number> {
  const { tail } = await mission.last('progress');
  for (let back = 2; back < tail; back *= 2) {
    const earlier = (await mission.read('progress', tail - back).next()).value as Stored<'progress'> | undefined;
    if (earlier && agents.every((agent) => (earlier.message.released[agent] ?? 0) <= confirmed[agent]!)) {
      return earlier.seq;
    }
  }
  return 0;
}
