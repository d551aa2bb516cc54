// The parsed flags of each mission command. A command's definition loads its implementation only when it runs, so
// the types that both need are here.
import type { Address } from '@mound/minecraft/common';
import type { InputFlags } from '../../input';
import type { NatsFlags } from '../../nats';
import type { SolvingFlags } from '../../solving';
import type { CoordinationFlags, SimulationFlags } from './flags';
import type { GameFlags } from './game-flags';

export interface ControlFlags extends NatsFlags {
  readonly mission?: string;
  readonly reason?: string;
}

export interface RoleFlags extends NatsFlags {
  readonly mission?: string;
  readonly crew: string;
  readonly stay?: boolean;
  readonly patience: number;
}

export type PlannerFlags = Pick<RoleFlags, 'mission' | 'crew' | 'patience'> &
  NatsFlags &
  InputFlags &
  SolvingFlags & { readonly json?: boolean };
export type AgentFlags = RoleFlags & SimulationFlags & { readonly count: number; readonly server?: Address };

export interface RunFlags extends InputFlags, SolvingFlags, NatsFlags, CoordinationFlags, SimulationFlags, GameFlags {
  readonly json?: boolean;
  readonly stay?: boolean;
  readonly state?: string;
  readonly repair?: boolean;
  /** `--sync` as it applies to a repair, for which it has another default. */
  readonly repairSync: CoordinationFlags['sync'];
  readonly mission?: string;
  readonly count?: number;
  readonly patience: number;
  readonly natsListen?: Address;
  readonly viewer: boolean;
  readonly viewerPort: number;
}
