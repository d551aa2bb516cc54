// Decides where each mission of a world is built.
import { checkName, Mission, summarize } from '@mound/mission/bus';
import { showAddress, type Position } from '@mound/minecraft/common';
import type { BuildSite } from '@mound/minecraft/operator';
import type { WorldSettings } from '@mound/mission/role-settings';
import type { Structure } from '@mound/model/core';

/** Free columns between two sites, into which a repair may widen either. */
const GAP = 8;

export interface Placement {
  readonly origin: Position;
  /**
   * How the ground is treated. `check` replaces only air, and so does `beside`, on ground that nobody chose. `takeOver`
   * keeps what stands, and replaces the floor.
   */
  readonly ground: 'clear' | 'check' | 'beside' | 'takeOver';
  /** A site to take away first. */
  readonly replaces?: BuildSite;
}

export class Sites {
  private previous: BuildSite | undefined;
  private eastEdge: number | undefined;

  constructor(private readonly settings: WorldSettings) {
    this.eastEdge = settings.eastEdge;
  }

  async place(mission: Mission, { initial }: Structure): Promise<Placement> {
    const { game, site, eastEdge } = this.settings;
    const ground = game.clear ? 'clear' : 'check';
    if (site?.mission === mission.id) return { origin: site.origin, ground: site.takesOver ? 'takeOver' : ground };
    const { repairs } = (await summarize(mission)) ?? {};
    const taken = repairs ? await new Mission(mission.bus, checkName('mission', repairs)).latest('site') : undefined;
    if (taken?.embedded === game.embedded && showAddress(taken) === showAddress(game.announced)) {
      return { origin: taken.origin, ground: 'takeOver' };
    }

    // On the user's server, a lone world was told what to do with its one site: clear it, or change what stands there.
    const isLone = !game.embedded && !site && eastEdge === undefined;
    if (this.eastEdge === undefined || (isLone && (game.clear || initial.length > 0))) {
      return { origin: game.origin, ground, replaces: game.clear ? this.previous : undefined };
    }
    return { origin: { ...game.origin, x: this.eastEdge + GAP + 1 }, ground: game.embedded ? 'clear' : 'beside' };
  }

  add(site: BuildSite): void {
    const { origin, width } = site.layout;
    this.previous = site;
    this.eastEdge = Math.max(this.eastEdge ?? -Infinity, origin.x + width - 1);
  }
}
