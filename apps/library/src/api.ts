// The public interface of the package, published as it stands as dist/library.d.ts. It imports nothing, so that a change
// inside Mound cannot alter it unseen: the type checker holds the implementation to it.

/** The rule sets of height maps. A `VoxelInstance` has the third, `voxel`. */
export type Rules = 'exclusive' | 'classic';

/** How many timesteps each action takes. */
export interface Durations {
  readonly enter: number;
  readonly leave: number;
  readonly moveBlock: number;
  readonly moveEmpty: number;
  readonly pickUp: number;
  readonly deliver: number;
  /** Added to a move that goes up. */
  readonly climb?: number;
  /** Added to every move, delivery and pick-up, once for each level at which it starts. */
  readonly perLevel?: number;
}

export interface Materials {
  /** Minecraft block names, without a namespace. */
  readonly palette: readonly string[];
  /** `columns[y][x][level]` is an index into the palette. */
  readonly columns: readonly (readonly (readonly number[])[])[];
}

/** A construction problem. */
export interface Instance {
  /** The target as `heights[y][x]`, border included. */
  readonly heights: readonly (readonly number[])[];
  readonly maxAgents: number;
  readonly rules: Rules;
  readonly durations: Durations;
  readonly name?: string;
  /** The length of a timestep in the unit of the given durations, where those were scaled. */
  readonly timestep?: number;
  readonly materials?: Materials;
}

/** It takes the timesteps `[start, end)`. `x, y` is the column entered, moved to or worked on. */
export type Action = { readonly start: number; readonly end: number } & (
  | { readonly type: 'enter'; readonly x: number; readonly y: number; readonly carrying: boolean }
  | { readonly type: 'move' | 'deliver' | 'pick_up'; readonly x: number; readonly y: number }
  | { readonly type: 'wait' | 'leave' }
);

/** The two objectives. `cost` is the sum of costs, with `enter` if `countEntry` is set. */
export interface Score {
  readonly makespan: number;
  readonly cost: number;
}

/** The content of a plan file. */
export interface Plan {
  readonly version: 1;
  readonly instance: Instance;
  /** What was proved: both objectives, the makespan, or neither. */
  readonly status: 'optimal' | 'makespan-optimal' | 'feasible';
  readonly makespan: number;
  /** The total duration of all actions but `enter`. */
  readonly sumOfCosts: number;
  readonly countEntry?: boolean;
  readonly lowerBounds?: Score;
  readonly engine?: string;
  readonly agents: readonly { readonly actions: readonly Action[] }[];
}

/** East is x + 1, south is y + 1, and up is z + 1. */
export type Face = 'east' | 'west' | 'south' | 'north' | 'up' | 'down';

/** A construction problem under the `voxel` rules: blocks in cells, with air under them or not. */
export interface VoxelInstance extends Omit<Instance, 'rules' | 'heights' | 'materials'> {
  readonly rules: 'voxel';
  /** The most blocks that an agent carries. */
  readonly capacity: number;
  /** Columns along x and y, border included. */
  readonly size: readonly [number, number];
  readonly palette: readonly {
    /** A block state: `oak_door[facing=south,hinge=left]`. */
    readonly block: string;
    /** Whether agents cannot stand on it. */
    readonly fixture?: boolean;
    /** The neighbour that it is placed against. */
    readonly needs?: Face;
    /** The second cell that it fills. */
    readonly spans?: Face;
  }[];
  /** Each block as x, y, z and an index into the palette. */
  readonly target: readonly (readonly [number, number, number, number])[];
  /** What stands on the site at the start. The index -1 is scaffolding. */
  readonly initial?: VoxelInstance['target'];
  /** The top of each column, as `heights[y][x]`. `read` and `plan` set it, and no function reads it. */
  readonly heights?: Instance['heights'];
}

/** A move's cell is where the agent's feet end. A delivery without `block` places scaffolding. */
export type VoxelAction = { readonly start: number; readonly end: number } & (
  | { readonly type: 'enter'; readonly x: number; readonly y: number; readonly carrying: number }
  | ({ readonly x: number; readonly y: number; readonly z: number } & (
      | { readonly type: 'move' | 'pick_up' }
      | { readonly type: 'deliver'; readonly block?: number; readonly against: Face }
    ))
  | { readonly type: 'wait' | 'leave' }
);

export interface VoxelPlan extends Omit<Plan, 'version' | 'instance' | 'agents'> {
  readonly version: 2;
  readonly instance: VoxelInstance;
  readonly agents: readonly { readonly actions: readonly VoxelAction[] }[];
}

/** As the command line's flags. They override a structure's file, and may not contradict a plan. */
export interface ReadOptions {
  readonly agents?: number;
  readonly rules?: Rules;
  /** A profile's name, `enter=3,leave=3,…`, or a map. Times such as `0.4` and `'1/2'` are scaled to whole timesteps. */
  readonly durations?: string | { readonly [action in keyof Durations]: number | string };
  /** The length of a timestep, to which durations are rounded up. */
  readonly resolution?: number | string;
  /** Empty rings to add around the structure. */
  readonly margin?: number;
  readonly overhangs?: 'fill' | 'drop';
  /** A factor of at most 1. */
  readonly scale?: number | string;
  /** For bytes: the name to use in messages. */
  readonly fileName?: string;
}

/** Options with which `read` gives a voxel instance, or fails. */
export type VoxelReadOptions = Omit<ReadOptions, 'rules'> &
  ({ readonly rules: 'voxel'; readonly capacity?: number } | { readonly rules?: 'voxel'; readonly capacity: number });

/** The same options, in which `margin` may also be `auto`: as many rings as the ramps need. */
export type WithAutoMargin<Options> = Options extends unknown
  ? Omit<Options, 'margin'> & { readonly margin?: number | 'auto' }
  : never;

export interface Input {
  /** The format that was recognised. */
  readonly format: string;
  readonly instance: Instance;
  /** Present if the file holds a plan, which has then been validated. */
  readonly plan?: Plan;
  /** Kinds of block that bots cannot build with, and what stands in for them: `air`, if they are left out. */
  readonly replacements: readonly {
    readonly from: string;
    readonly to: string;
    readonly count: number;
    readonly reason: string;
  }[];
  /** What a user should know about how the file was read. */
  readonly notes: readonly string[];
}

export interface VoxelInput extends Omit<Input, 'instance' | 'plan'> {
  readonly instance: VoxelInstance;
  readonly plan?: VoxelPlan;
}

export interface Progress {
  readonly seconds: number;
  /** What the planner is doing, in a few words. */
  readonly activity: string;
  /** The objectives of the best plan so far. */
  readonly best: Score | undefined;
  readonly lowerBounds: Score;
}

/** What counts of another planner's plan. If it has a plan file's other fields too, they must be true. */
export type PlanActions = Pick<Plan, 'agents'> | Pick<VoxelPlan, 'agents'>;

/** Your own planner. It runs on the main thread, where the time limit can end it only as it yields or awaits. */
export interface CustomEngine {
  /** Becomes the plan's `engine`. */
  readonly name: string;
  /** Yields plans as it improves. Each is validated against the instance, and the best one is kept. */
  solve(
    instance: Instance | VoxelInstance,
    job: { readonly signal: AbortSignal } & Required<
      Pick<PlanOptions, 'timeLimit' | 'seed' | 'threads' | 'countEntry'>
    >,
  ): Iterable<PlanActions> | AsyncIterable<PlanActions>;
}

export interface PlanOptions {
  /** `auto` unless given. */
  readonly engine?: 'auto' | 'milp' | 'cp-sat' | 'fast';
  /** Plans instead of Mound's engines. */
  readonly customEngine?: CustomEngine;
  /** A plan for the same instance, to improve or to prove optimal. The result is at least as good. */
  readonly startFrom?: PlanActions;
  /** Seconds. */
  readonly timeLimit?: number;
  readonly seed?: number;
  /** How many schedules each of the fast planner's threads may try. With it, that planner's result repeats. */
  readonly iterations?: number;
  readonly threads?: number;
  /** Whether the second objective counts `enter`. */
  readonly countEntry?: boolean;
  /** Ends planning early, with the best plan so far. */
  readonly signal?: AbortSignal;
  readonly onProgress?: (progress: Progress) => void;
  /** Called with what the user should know though planning goes on, such as an engine's crash after a plan was found. */
  readonly onWarning?: (message: string) => void;
}

export interface WriteOptions {
  /** By the path's ending unless given. */
  readonly format?: 'text' | 'csv' | 'tsv' | 'yaml' | 'json' | 'plan' | 'instructions' | 'dzn' | 'reramp' | 'schem';
  /** For `instructions`. */
  readonly directions?: 'absolute' | 'relative';
  /** For `dzn`: the makespan to ask for. */
  readonly horizon?: number;
}

// Each function's signature for height maps comes last, where `Parameters` and `ReturnType` look. Where results differ
// it also comes first, which is the one that an argument of type `any` gets.

/**
 * Reads a structure or a plan from a path, from a file's bytes, or from rows of heights. Without `rules` or `overhangs`,
 * a file with overhangs gives a `VoxelInstance` with `heights`, whatever the type says: its `rules` are `voxel`.
 */
export declare function read(
  source: string | Uint8Array | readonly (readonly number[])[],
  options?: WithAutoMargin<ReadOptions>,
): Promise<Input>;
export declare function read(
  source: string | Uint8Array | readonly (readonly number[])[],
  options: WithAutoMargin<VoxelReadOptions>,
): Promise<VoxelInput>;
export declare function read(
  source: string | Uint8Array | readonly (readonly number[])[],
  options?: WithAutoMargin<ReadOptions>,
): Promise<Input>;

/** Resolves with the best plan found, which has been validated. Rejects with a `NoPlanError` if none was. */
export declare function plan(instance: Instance, options?: PlanOptions): Promise<Plan>;
export declare function plan(instance: VoxelInstance, options?: PlanOptions): Promise<VoxelPlan>;
export declare function plan(instance: Instance | VoxelInstance, options?: PlanOptions): Promise<Plan | VoxelPlan>;
export declare function plan(instance: Instance, options?: PlanOptions): Promise<Plan>;

/** Replays a plan, and throws an `InvalidPlanError` at the first rule that it breaks. */
export declare function validate(plan: Plan | VoxelPlan): { readonly makespan: number; readonly sumOfCosts: number };
export declare function validate(plan: Plan): { readonly makespan: number; readonly sumOfCosts: number };

/** Writes a file atomically. */
export declare function write(
  path: string,
  subject: Instance | Plan | VoxelInstance | VoxelPlan,
  options?: WriteOptions,
): Promise<void>;
export declare function write(path: string, subject: Instance | Plan, options?: WriteOptions): Promise<void>;

/** Every failure with a message for the user. */
export declare class MoundError extends Error {}

/** A file, option or instance that cannot be used as given. */
export declare class InputError extends MoundError {}

export declare class InvalidPlanError extends MoundError {
  private constructor();
  /** The name of the broken rule, such as `collision`. */
  readonly rule: string;
  readonly agent?: number;
  /** The index of the offending action among its agent's. */
  readonly action?: number;
}

export declare class NoPlanError extends MoundError {
  private constructor();
  /** Only `impossible` is a proof that there is no plan. */
  readonly reason: 'impossible' | 'not-found' | 'aborted';
}
