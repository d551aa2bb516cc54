import { lost, type Mission } from '@mound/mission/bus';
import type { Tenure } from '@mound/mission/leases';
import type { Stance } from '@mound/minecraft/common';
import type { Briefing, Progress } from '@mound/mission/protocol';
import type { Site } from '@mound/minecraft/operator';
import type { Ledger } from './ledger';

/** One mission on one site, under one lease. */
export interface Job extends Briefing {
  readonly mission: Mission;
  readonly tenure: Tenure;
  readonly site: Site;
  readonly ledger: Ledger;
  /** By agent. */
  readonly players: readonly string[];
  readonly stances: readonly (readonly Stance[])[];
}

/** The journal is written before anything is released, so no bot is ahead of what this says. */
export async function progressOf({ mission }: Pick<Job, 'mission'>): Promise<Progress> {
  const progress = await mission.latest('progress');
  if (!progress) throw lost(mission);
  return progress;
}
