import { missionLostError, type Mission } from '@mound/mission/bus';
import type { HeldLease } from '@mound/mission/leases';
import type { Structure } from '@mound/model/core';
import type { ValidatedPlan, Progress } from '@mound/mission/protocol';
import type { BuildSite } from '@mound/minecraft/operator';
import type { ConfirmedBlocks } from './confirmed-blocks';

/** What the world role needs while it serves one mission under one lease. */
export interface WorldTask extends ValidatedPlan {
  readonly mission: Mission;
  readonly heldLease: HeldLease;
  readonly structure: Structure;
  readonly site: BuildSite;
  readonly confirmedBlocks: ConfirmedBlocks;
  /** By agent. */
  readonly players: readonly string[];
}

/** The latest journal entry. It is written before anything is released, so no bot is ahead of it. */
export async function progressOf({ mission }: Pick<WorldTask, 'mission'>): Promise<Progress> {
  const progress = await mission.latest('progress');
  if (!progress) throw missionLostError(mission);
  return progress;
}
