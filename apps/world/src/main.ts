// The world role: prepares the site, teleports bots, and reads the result back. It is the only role with
// operator rights on the Minecraft server. A successor can recover all its state from NATS and from that server.
import { fetchPlan, missionLostError, sleep, summarize, type Mission, type MissionSummary } from '@mound/mission/bus';
import { MoundError, structureOf } from '@mound/model/core';
import { holdLease, withBus, discoverMission, serveMissions, type HeldLease } from '@mound/mission/leases';
import { showAddress } from '@mound/minecraft/common';
import { hasEnded, type ValidatedPlan } from '@mound/mission/protocol';
import type { GameSettings, WorldSettings } from '@mound/mission/role-settings';
import { role, type RoleContext } from '@mound/mission/supervisor';
import { Operator, BuildSite } from '@mound/minecraft/operator';
import { assistAgents } from './assist';
import { progressOf, type WorldTask } from './task';
import { ConfirmedBlocks } from './confirmed-blocks';
import { auditSite } from './audit';

const PLAN_POLL_MS = 200;

export const main = role<WorldSettings>(async (settings, context) => {
  const operator = await Operator.connect(settings.game.rcon);
  try {
    await withBus(settings, 'world', context, async (bus) => {
      const world = new World(operator, settings.game, context);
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
  private previous: BuildSite | undefined;

  constructor(
    private readonly operator: Operator,
    private readonly game: GameSettings,
    private readonly context: RoleContext,
  ) {}

  async serve(mission: Mission): Promise<MissionSummary | undefined> {
    const { signal } = this.context;
    let summary = await summarize(mission);
    for (; !summary?.progress && !hasEnded(summary?.state); summary = await summarize(mission)) {
      await sleep(PLAN_POLL_MS, signal);
      if (signal.aborted) return undefined;
    }
    if (hasEnded(summary?.state)) return summary;
    // A large plan keeps the process busy for seconds, so it is read before the lease.
    const validated = await fetchPlan(mission);
    if (!validated) throw missionLostError(mission);
    const outcome = await holdLease(mission, { role: 'WORLD', simulated: false }, this.context, (heldLease) =>
      this.work(mission, heldLease, validated),
    );
    if (outcome) await this.previous?.release().catch(() => undefined);
    return outcome;
  }

  private async work(mission: Mission, heldLease: HeldLease, validated: ValidatedPlan): Promise<void> {
    const earlier = await mission.latest('site');
    const { origin, playerPrefix } = earlier ?? this.game;
    const { steps, plan } = validated;
    const structure = structureOf(plan.instance);
    const { width, depth, height } = structure;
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

    const { embedded, announced } = this.game;
    if (earlier?.embedded !== embedded) {
      if (earlier && !(earlier.embedded && embedded)) {
        throw new MoundError(`the site is on another server, ${showAddress(earlier)}, than this world's`);
      }
      await this.prepare(task, earlier !== undefined);
      await mission.store({ type: 'site', ...announced, origin, playerPrefix, embedded });
    }
    this.previous = site;
    const stop = assistAgents(task);
    heldLease.report({ ready: true });
    await auditSite(task).finally(stop);
  }

  /**
   * Prepares the site, with the instance's initial blocks. With `again`, the mission's earlier embedded server was lost,
   * and the confirmed blocks are laid in their place.
   */
  private async prepare(task: WorldTask, again: boolean): Promise<void> {
    const { mission, site, confirmedBlocks, players, heldLease } = task;
    const { clear, embedded } = this.game;
    await site.checkRoom(players);
    await heldLease.waitUntilValid();
    if (clear) await this.previous?.demolish();
    if (again) confirmedBlocks.advance(await progressOf(task));
    const initial = confirmedBlocks.blocks;
    // The embedded server starts empty. It holds the initial blocks only if an earlier mission built them.
    const lays = embedded && initial.length > 0 && (await site.compare(initial)).length > 0;
    await site.prepare({ clear, initial: lays ? [] : initial });
    if (lays) await site.lay(initial);
    if (!again) return;
    mission.publish({
      type: 'notice',
      kind: 'RECOVERY',
      text: 'the embedded server was lost, and a new one holds the confirmed blocks',
    });
  }
}
