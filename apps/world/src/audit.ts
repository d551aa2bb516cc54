// Compares the server's blocks with the expected ones: periodically during the build, and once at its end.
import { Alarm } from '@mound/mission/bus';
import { DamagedSiteError } from '@mound/mission/leases';
import { describeAgents, type Verdict } from '@mound/mission/protocol';
import { describeMismatch, type Mismatch } from '@mound/minecraft/operator';
import { siteBlocksOf } from './confirmed-blocks';
import { progressOf, type WorldTask } from './task';

const AUDIT_MS = 2000;
/** A large site is audited less often, so that the server has time for the bots. */
const PAUSE_PER_AUDIT_TIME = 4;
const EXAMPLES = 5;

/** Runs until the lease ends. Throws if the site was tampered with. */
export async function auditSite(task: WorldTask): Promise<void> {
  const { heldLease } = task;
  const alarm = new Alarm();
  const isDone = (): boolean => heldLease.lease.state === 'VERIFYING';
  heldLease.onRenewal = () => () => isDone() && alarm.ring();
  for (let rest = AUDIT_MS; !isDone();) {
    await alarm.sleep(rest, heldLease.signal);
    heldLease.signal.throwIfAborted();
    const began = performance.now();
    // A mismatch fails the mission, so a second audit must confirm it.
    const tampered = !isDone() && (await audit(task)).length > 0 ? await audit(task) : [];
    if (tampered.length > 0)
      throw new DamagedSiteError(`the site was tampered with: ${examplesOf(tampered).join('; ')}`);
    rest = Math.max(AUDIT_MS, PAUSE_PER_AUDIT_TIME * (performance.now() - began));
  }
  heldLease.report({ verdict: await verify(task) });
  await new Alarm().sleep(undefined, heldLease.signal);
}

/** Bots work on meanwhile, so whatever they may have touched between two journal entries is left out. */
async function audit(task: WorldTask): Promise<Mismatch[]> {
  const { mission, site, confirmedBlocks, players, plan } = task;
  confirmedBlocks.advance(await progressOf(task));
  const mismatches = await site.compare(confirmedBlocks.blocks);
  const shared = await site.sharedCells(players);
  const { changed, moved } = confirmedBlocks.inProgress(await progressOf(task));

  for (const cell of shared) {
    const agents = cell.players.map((player) => players.indexOf(player));
    // A classic follower may be in a cell before its leader is out of it.
    if (plan.instance.rules === 'classic' && agents.some((agent) => moved.has(agent))) continue;
    const text = `${describeAgents(agents)} are in one cell, (${cell.x}, ${cell.y})`;
    mission.publish({ type: 'notice', kind: 'FAULT', agent: agents[0], text });
  }
  return mismatches.filter((cell) => !changed(cell));
}

async function verify({ site, structure }: WorldTask): Promise<Verdict> {
  const mismatches = await site.compare(siteBlocksOf(structure, structure.target));
  return { mismatches: mismatches.length, examples: examplesOf(mismatches) };
}

const examplesOf = (mismatches: Mismatch[]): string[] => mismatches.slice(0, EXAMPLES).map(describeMismatch);
