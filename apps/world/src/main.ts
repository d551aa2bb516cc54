// The world role: prepares the site, teleports bots, and reads the result back. It is the only role with
// operator rights on the Minecraft server. A successor can recover all its state from NATS and from that server.
import { Alarm, fetchPlan, missionLostError, summarize, type Mission, type MissionSummary } from '@mound/mission/bus';
import { MoundError, structureOf } from '@mound/model/core';
import { holdLease, QueueWatch, withBus, discoverMission, serveMissions, type HeldLease } from '@mound/mission/leases';
import { showAddress } from '@mound/minecraft/common';
import { hasEnded, type ValidatedPlan } from '@mound/mission/protocol';
import type { WorldSettings } from '@mound/mission/role-settings';
import { role, type RoleContext } from '@mound/mission/supervisor';
import { Operator, BuildSite } from '@mound/minecraft/operator';
import { assistAgents } from './assist';
import { prepareSite, restoreSite } from './prepare';
import { Sites } from './sites';
import type { WorldTask } from './task';
import { ConfirmedBlocks, siteBlocksOf } from './confirmed-blocks';
import { auditSite } from './audit';

const PLAN_POLL_MS = 200;

export const main = role<WorldSettings>(async (settings, context) => {
  const operator = await Operator.connect(settings.game.rcon);
  try {
    await withBus(settings, 'world', context, async (bus) => {
      const world = new World(operator, settings, context);
      const { crew, mission: named, stay = false } = settings;
      const address = showAddress(settings.game.announced);
      let mission = '';
      bus.onWorldQuery(() => ({
        crew,
        address,
        mission,
        open: named === undefined && (stay || !mission),
      }));
      await serveMissions(bus, settings, context, discoverMission, (next) => {
        mission = next.id;
        return world.serve(next).finally(() => (mission = ''));
      });
    });
  } finally {
    operator.close();
  }
});

class World {
  private readonly sites: Sites;
  private current: BuildSite | undefined;

  constructor(
    private readonly operator: Operator,
    private readonly settings: WorldSettings,
    private readonly context: RoleContext,
  ) {
    this.sites = new Sites(settings);
  }

  async serve(mission: Mission): Promise<MissionSummary | undefined> {
    const { signal } = this.context;
    let summary = await summarize(mission);
    const queue = new QueueWatch(mission, this.context.log);
    const alarm = new Alarm();
    const unlisten = mission.listen('stateChange', alarm.ring);
    try {
      for (; !summary?.progress && !hasEnded(summary?.state); summary = await summarize(mission)) {
        queue.record(summary);
        await alarm.sleep(PLAN_POLL_MS, signal);
        if (signal.aborted) return undefined;
      }
    } finally {
      unlisten();
      queue.stop();
    }
    if (hasEnded(summary?.state)) return summary;
    // A large plan keeps the process busy for seconds, so it is read before the lease.
    const validated = await fetchPlan(mission);
    if (!validated) throw missionLostError(mission);
    return holdLease(mission, { role: 'WORLD', simulated: false }, this.context, (heldLease) =>
      this.work(mission, heldLease, validated),
    ).finally(() => this.current?.release().catch(() => undefined));
  }

  private async work(mission: Mission, heldLease: HeldLease, validated: ValidatedPlan): Promise<void> {
    const { game } = this.settings;
    const earlier = await mission.latest('site');
    const { steps, plan } = validated;
    const structure = structureOf(plan.instance);
    const { width, depth, height } = structure;
    const placement = await this.sites.place(mission, structure);
    const { origin, playerPrefix } = earlier ?? { ...game, origin: placement.origin };
    const site = new BuildSite(this.operator, { origin, width, depth, height, agents: steps.length });
    const players = steps.map((_, agent) => playerPrefix + agent);
    const task: WorldTask = {
      ...validated,
      mission,
      heldLease,
      site,
      players,
      structure,
      confirmedBlocks: new ConfirmedBlocks(structure, steps),
    };
    this.current = site;

    const { embedded, announced } = game;
    if (earlier?.embedded !== embedded) {
      if (earlier && !(earlier.embedded && embedded)) {
        throw new MoundError(`the site is on another server, ${showAddress(earlier)}, than this world's`);
      }
      await site.checkRoom(players);
      await site.checkBlocks(siteBlocksOf(structure, structure.target));
      await heldLease.waitUntilValid();
      if (earlier) await restoreSite(task, this.operator);
      else await prepareSite(task, this.operator, placement);
      await mission.store({ type: 'site', ...announced, origin, playerPrefix, embedded });
    }
    this.sites.add(site);
    const stop = assistAgents(task);
    heldLease.report({ ready: true });
    await auditSite(task).finally(stop);
  }
}
