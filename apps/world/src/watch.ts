// Reads the site back: now and then during the build, and once at its end.
import { Alarm } from '@mound/mission/bus';
import { materialAt, MoundError } from '@mound/model/core';
import { describeAgents, type Verdict } from '@mound/mission/protocol';
import { describeMismatch, type Mismatch } from '@mound/minecraft/operator';
import { progressOf, type Job } from './job';

const AUDIT_MS = 2000;
/** A large site is audited less often, so that the server has time for the bots. */
const REST_PER_AUDIT = 4;
const EXAMPLES = 5;

/** Runs until the lease ends. Throws if the site was tampered with. */
export async function watchSite(job: Job): Promise<void> {
  const { tenure } = job;
  const alarm = new Alarm();
  const isDone = (): boolean => tenure.lease.state === 'VERIFYING';
  tenure.onRenewal = () => () => isDone() && alarm.ring();
  for (let rest = AUDIT_MS; !isDone();) {
    await alarm.sleep(rest, tenure.signal);
    tenure.signal.throwIfAborted();
    const began = performance.now();
    // The mission ends on this evidence, so it must be there at a second look.
    const tampered = !isDone() && (await audit(job)).length > 0 ? await audit(job) : [];
    if (tampered.length > 0) throw new MoundError(`the site was tampered with: ${examplesOf(tampered).join('; ')}`);
    rest = Math.max(AUDIT_MS, REST_PER_AUDIT * (performance.now() - began));
  }
  tenure.tell({ verdict: await verify(job) });
  await new Alarm().sleep(undefined, tenure.signal);
}

/** Bots work on meanwhile, so whatever they may have touched between two journal entries is left out. */
async function audit(job: Job): Promise<Mismatch[]> {
  const { mission, site, ledger, players, plan } = job;
  ledger.advance(await progressOf(job));
  const mismatches = await site.compare(ledger.column);
  const crowds = await site.crowded(players);
  const { changed, moved } = ledger.inFlux(await progressOf(job));

  for (const crowd of crowds) {
    const agents = crowd.players.map((player) => players.indexOf(player));
    // A classic follower may be in a cell before its leader is out of it.
    if (plan.instance.rules === 'classic' && agents.some((agent) => moved.has(agent))) continue;
    const text = `${describeAgents(agents)} are in one cell, (${crowd.x}, ${crowd.y})`;
    mission.publish({ type: 'notice', kind: 'FAULT', agent: agents[0], text });
  }
  return mismatches.filter(({ x, y }) => !changed(x, y));
}

async function verify({ site, plan: { instance } }: Job): Promise<Verdict> {
  const target = (x: number, y: number): string[] =>
    Array.from({ length: instance.heights[y]![x]! }, (_, level) => materialAt(instance, { x, y, level }));
  const mismatches = await site.compare(target);
  return { mismatches: mismatches.length, examples: examplesOf(mismatches) };
}

const examplesOf = (mismatches: Mismatch[]): string[] => mismatches.slice(0, EXAMPLES).map(describeMismatch);
