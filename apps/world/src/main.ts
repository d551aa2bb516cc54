// The only holder of operator rights. It keeps nothing that a successor cannot read from NATS and from the server.
import { fetchBriefing, lost, nap, summarize, type Mission, type MissionSummary } from '@mound/mission/bus';
import { gridSize, MoundError, tallest } from '@mound/model/core';
import { attend, onBus, overhear, serve, stancesOf, type Tenure } from '@mound/mission/leases';
import { showAddress } from '@mound/minecraft/common';
import { hasEnded, type Briefing } from '@mound/mission/protocol';
import type { GameSettings, WorldSettings } from '@mound/mission/role-settings';
import { role, type RoleContext } from '@mound/mission/supervisor';
import { Operator, Site } from '@mound/minecraft/operator';
import { assistAgents } from './assist';
import { progressOf, type Job } from './job';
import { Ledger } from './ledger';
import { watchSite } from './watch';

const PLAN_POLL_MS = 200;

export const main = role<WorldSettings>(async (settings, context) => {
  const operator = await Operator.connect(settings.game.rcon);
  try {
    await onBus(settings, 'world', context, async (bus) => {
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
      await serve(bus, settings, context, overhear, (next) => {
        mission = next.id;
        return world.serve(next).finally(() => (mission = ''));
      });
    });
  } finally {
    operator.close();
  }
});

class World {
  private previous: Site | undefined;

  constructor(
    private readonly operator: Operator,
    private readonly game: GameSettings,
    private readonly context: RoleContext,
  ) {}

  async serve(mission: Mission): Promise<MissionSummary | undefined> {
    const { signal } = this.context;
    let summary = await summarize(mission);
    for (; !summary?.progress && !hasEnded(summary?.state); summary = await summarize(mission)) {
      await nap(PLAN_POLL_MS, signal);
      if (signal.aborted) return undefined;
    }
    if (hasEnded(summary?.state)) return summary;
    // A large plan keeps the process busy for seconds, so it is read before the lease.
    const briefing = await fetchBriefing(mission);
    if (!briefing) throw lost(mission);
    const outcome = await attend(mission, { role: 'WORLD', simulated: false }, this.context, (tenure) =>
      this.work(mission, tenure, briefing),
    );
    if (outcome) await this.previous?.release().catch(() => undefined);
    return outcome;
  }

  private async work(mission: Mission, tenure: Tenure, briefing: Briefing): Promise<void> {
    const earlier = await mission.latest('site');
    const { origin, playerPrefix } = earlier ?? this.game;
    const { instructions, plan } = briefing;
    const { heights } = plan.instance;
    const site = new Site(this.operator, {
      origin,
      ...gridSize(heights),
      height: tallest(heights),
      agents: instructions.length,
    });
    const players = instructions.map((_, agent) => playerPrefix + agent);
    const stances = instructions.map(stancesOf);
    const job: Job = {
      ...briefing,
      mission,
      tenure,
      site,
      players,
      stances,
      ledger: new Ledger(instructions, stances),
    };

    const { embedded, announced } = this.game;
    if (earlier?.embedded !== embedded) {
      if (earlier && !(earlier.embedded && embedded)) {
        throw new MoundError(`the site is on another server, ${showAddress(earlier)}, than this world's`);
      }
      await this.prepare(job, earlier !== undefined);
      await mission.store({ type: 'site', ...announced, origin, playerPrefix, embedded });
    }
    this.previous = site;
    const stop = assistAgents(job);
    tenure.tell({ ready: true });
    await watchSite(job).finally(stop);
  }

  /** An embedded server ends with the command that started it. Then the next one gets the confirmed blocks. */
  private async prepare(job: Job, again: boolean): Promise<void> {
    const { mission, site, ledger, players, tenure } = job;
    const { clear } = this.game;
    await site.checkRoom(players);
    await tenure.held();
    if (clear) await this.previous?.demolish();
    await site.prepare({ clear });
    if (!again) return;
    ledger.advance(await progressOf(job));
    await site.lay(ledger.column);
    mission.publish({
      type: 'notice',
      kind: 'RECOVERY',
      text: 'the embedded server was lost, and a new one holds the confirmed blocks',
    });
  }
}
