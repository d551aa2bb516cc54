// The settings that each role is started with. They are plain data, so that they can be sent to a child process.
import type { NatsOptions } from '@mound/mission/bus';
import type { AnyInstance, AnyPlan, Plan } from '@mound/model/core';
import type { Address, Position } from '@mound/minecraft/common';
import type { Sync } from '@mound/mission/protocol';

/** Which missions a role serves. */
export interface RoleSettings {
  readonly nats: NatsOptions;
  /** This one only. Otherwise the crew's next. */
  readonly mission?: string;
  readonly crew: string;
  /** Go on to the crew's further missions. */
  readonly stay?: boolean;
  /** How long NATS may be away, and a build may stand still. */
  readonly patienceSeconds: number;
}

/** An instance to plan, or a finished plan that is only published. */
export type PlanningJob = { readonly plan: AnyPlan } | { readonly instance: AnyInstance };

export interface PlannerSettings<Options> {
  readonly nats: NatsOptions;
  readonly mission: string;
  readonly crew: string;
  readonly job: PlanningJob;
  /** The failed mission whose site this one takes over. */
  readonly repairs?: string;
  /** For the planning library, which this package does not depend on. */
  readonly options: Options;
  /** After this long, the search ends as soon as it has a plan. */
  readonly enoughSeconds?: number;
  /** How long NATS may be away. */
  readonly patienceSeconds?: number;
}

/** What the planner reports to its parent once the plan is published. */
export interface Published extends Pick<Plan, 'status' | 'makespan' | 'sumOfCosts'> {
  readonly agents: number;
}

export interface CoordinatorSettings extends RoleSettings {
  readonly sync: Sync;
  readonly leaseSeconds: number;
  /** How long a mission's stream stays after its end. */
  readonly keepSeconds: number;
  /** Whether missions are dry runs. If absent, the first agent of each decides. */
  readonly simulated?: boolean;
}

/** The random delays of a simulated agent. */
export interface Simulation {
  /** The mean time that a timestep takes. */
  readonly stepMs: number;
  /** The standard deviation of the logarithm of an action's time. */
  readonly spread: number;
  readonly seed: number;
}

export interface AgentSettings extends RoleSettings {
  /** Overrides the Minecraft server's address that the world announces. */
  readonly server?: Address;
  /** Set for a dry run, in which one process may run several agents. */
  readonly simulation?: Simulation & { readonly agentsInProcess: number };
}

export interface MetricsSettings {
  /** Where the monitor serves Prometheus metrics. Port 0 takes a free one. */
  readonly metrics?: Address;
}

export interface GameSettings {
  /** As this machine reaches the server, and as others do. */
  readonly server: Address;
  readonly announced: Address;
  readonly rcon: Address & { readonly password: string };
  readonly origin: Position;
  readonly playerPrefix: string;
  /** Whether blocks that are in the way may be removed. */
  readonly clear: boolean;
  /** Unique to one run of an embedded server. Empty for the user's own server. */
  readonly embedded: string;
}

export interface WorldSettings extends RoleSettings {
  readonly game: GameSettings;
  /** Where one mission is built. With `takesOver`, its initial blocks stand there, and the floor is laid under them. */
  readonly site?: { readonly mission: string; readonly origin: Position; readonly takesOver: boolean };
  /** The easternmost x of the sites so far. Other missions are built beyond it. */
  readonly eastEdge?: number;
}
