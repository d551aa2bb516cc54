// Generated from proto/ by `npx nx run protocol:generate`. Do not edit.

/** Each kind of message, by the name of its field in the envelope. */
export interface Bodies {
  opening: Opening;
  columns: Columns;
  instructions: Instructions;
  planEnd: PlanEnd;
  planning: Planning;
  progress: Progress;
  stateChange: StateChange;
  report: Report;
  notice: Notice;
  command: Command;
  site: Site;
  barrier: Barrier;
  release: Release;
  pulse: Pulse;
  claim: Claim;
  lease: Lease;
  assist: Assist;
  assisted: Assisted;
  worldQuery: WorldQuery;
  world: World;
  palette: Palette;
  blocks: Blocks;
}

export type State = 'PLANNING' | 'QUEUED' | 'PREPARING' | 'GATHERING' | 'BUILDING' | 'PAUSED' | 'VERIFYING' | 'BUILT' | 'FAILED' | 'ABORTED';

export type Sync = 'BARRIERS' | 'DEPENDENCIES';

/** Lets every action begin that starts by this timestep and phase. Subject: mound.MISSION.barrier, which is not stored; each Progress holds the latest. */
export interface Barrier {
  readonly timestep: number;
  /** Always 0 under exclusive rules. Under classic rules: 0 for DELIVER, PICK_UP and LEAVE, 1 for MOVE, 2 for ENTER. */
  readonly phase: number;
}

/** The coordinator's journal. Each entry is the whole state of the build, and is stored before anyone may act on it. An entry counts only if it has the header Nats-Expected-Last-Subject-Sequence. Subject: mound.MISSION.event.progress */
export interface Progress {
  /** Grows with each coordinator that takes the mission. */
  readonly epoch: number;
  /** The coordinator that wrote this. */
  readonly coordinator: Holder;
  readonly state: State;
  /** Why the mission failed or was aborted. */
  readonly reason: string;
  readonly sync: Sync;
  /** Whether this is a dry run, with no game. */
  readonly simulated: boolean;
  /** The latest barrier. Absent before the first, and under dependency sync. */
  readonly barrier?: Barrier;
  /** For each agent, how many of its actions are over. Waits count as over once they are reached. */
  readonly confirmed: readonly number[];
  /** For each agent, how many of its actions may have begun. Above `confirmed`, the agent is at work. */
  readonly released: readonly number[];
  /** For each agent, how many times its lease has been granted. */
  readonly agentEpochs: readonly number[];
  readonly worldEpoch: number;
  /** When the first action was released, in milliseconds since 1970; 0 until then. */
  readonly began: number;
  /** From the first release to the latest confirmation. */
  readonly buildSeconds: number;
  readonly verdict?: Verdict;
  /** The mission failed because the site was found changed, or the read-back had mismatches. A repair may follow. */
  readonly damaged?: boolean;
}

/** Identifies one run of a process. A restarted process is a new holder. */
export interface Holder {
  /** Random, and new at each start. */
  readonly id: string;
  /** For people: the host and the process. */
  readonly label: string;
  /** A supervisor's name for the process, or empty. A holder with the same slot and a higher `life` takes over at once. */
  readonly slot: string;
  readonly life: number;
}

/** The result of reading the site back. */
export interface Verdict {
  /** Blocks that differ from the target. */
  readonly mismatches: number;
  /** The first few of them, in words. */
  readonly examples: readonly string[];
}

/** Follows the Progress that changed the state. Subject: mound.MISSION.event.state */
export interface StateChange {
  readonly state: State;
  readonly reason: string;
}

/** An agent confirms an action. Waits are not reported. Subject: mound.MISSION.event.action.AGENT */
export interface Report {
  readonly agent: number;
  /** Of the agent's lease. */
  readonly epoch: number;
  /** The action's place among the agent's instructions, from 0. */
  readonly index: number;
  readonly action: Instruction;
  /** From its release to now. */
  readonly milliseconds: number;
}

export type NoticeKind = 'INFO' | 'FAULT' | 'RECOVERY';

/** Something that people should know. Nothing acts on it. Subject: mound.MISSION.event.notice */
export interface Notice {
  readonly kind: NoticeKind;
  /** The agent that it concerns, if any. */
  readonly agent?: number;
  /** A whole sentence, which names that agent. */
  readonly text: string;
}

export type CommandVerb = 'UNKNOWN' | 'PAUSE' | 'RESUME' | 'ABORT';

/** Subject: mound.MISSION.event.command */
export interface Command {
  /** Unique, so that a duplicate is not applied again. */
  readonly id: string;
  readonly verb: CommandVerb;
  /** ABORT only. */
  readonly reason: string;
}

/** The world has made the site ready. Subject: mound.MISSION.event.site */
export interface Site {
  /** The Minecraft server, as bots reach it. */
  readonly host: string;
  readonly port: number;
  /** Where the lowest block of column (0, 0) would be. */
  readonly origin: Position;
  /** Agent N plays as this prefix followed by N. */
  readonly playerPrefix: string;
  /** Unique to one run of an embedded server. Empty for the user's own. */
  readonly embedded: string;
}

/** In Minecraft's coordinates. */
export interface Position {
  readonly x: number;
  readonly y: number;
  readonly z: number;
}

/** Opens a mission. Subject: mound.MISSION.plan.opening */
export interface Opening {
  /** Unique to this attempt. A later Opening with another value discards what was published, unless a PlanEnd came. */
  readonly attempt: string;
  /** Who builds it. Empty means "default". */
  readonly crew: string;
  /** The structure's name, for people. */
  readonly name: string;
  /** Columns along x, border included. */
  readonly width: number;
  /** Columns along y, border included. */
  readonly depth: number;
  readonly maxAgents: number;
  readonly rules: Rules;
  readonly durations: Durations;
  /** Minecraft block names without a namespace. Empty if the structure has no materials, and under VOXEL rules. */
  readonly palette: readonly string[];
  /** The length of a timestep in the unit of the user's durations, or 0. */
  readonly timestep: number;
  /** Under VOXEL rules, and only then. */
  readonly voxel?: VoxelOpening;
  /** The failed mission whose site this one takes over. */
  readonly repairs?: string;
}

export interface VoxelOpening {
  /** The most blocks that an agent carries. */
  readonly capacity: number;
  /** How many palette entries follow, and how many blocks of each list. */
  readonly paletteSize: number;
  readonly targetSize: number;
  readonly initialSize: number;
}

export type Rules = 'EXCLUSIVE' | 'CLASSIC' | 'VOXEL';

/** In timesteps. */
export interface Durations {
  readonly enter: number;
  readonly leave: number;
  readonly moveBlock: number;
  readonly moveEmpty: number;
  readonly pickUp: number;
  readonly deliver: number;
  readonly climb: number;
  readonly perLevel: number;
}

/** A run of the target's columns, which are numbered y * width + x. Subject: mound.MISSION.plan.columns */
export interface Columns {
  /** The number of the first column in this run. */
  readonly first: number;
  readonly heights: readonly number[];
  /** With a palette: an index into it for each block, column by column, from the ground up. */
  readonly materials: readonly number[];
}

/** The direction from a cell to a neighbour. East is x + 1, south is y + 1, and up is z + 1. */
export type Face = 'NO_FACE' | 'EAST' | 'WEST' | 'SOUTH' | 'NORTH' | 'UP' | 'DOWN';

export interface PaletteEntry {
  /** A block state, such as oak_door[facing=south,hinge=left]. */
  readonly block: string;
  /** Agents cannot stand on it. */
  readonly fixture: boolean;
  /** The neighbour that it is placed against, and that must stay while it stands. */
  readonly needs: Face;
  /** The second cell that it fills. */
  readonly spans: Face;
}

/** A run of the kinds of block, under VOXEL rules. Subject: mound.MISSION.plan.palette */
export interface Palette {
  /** How many entries came before this run. */
  readonly first: number;
  readonly entries: readonly PaletteEntry[];
}

export type BlocksList = 'TARGET' | 'INITIAL';

/** A run of one list of blocks, under VOXEL rules. Subject: mound.MISSION.plan.blocks */
export interface Blocks {
  readonly list: BlocksList;
  /** How many of the list's blocks came before this run. */
  readonly first: number;
  /** Four numbers for each block: x, y and z of its first cell, and an index into the palette or -1 for scaffolding. */
  readonly cells: readonly number[];
}

/** A run of one agent's actions. Subject: mound.MISSION.plan.agent.AGENT */
export interface Instructions {
  /** From 0. */
  readonly agent: number;
  /** How many of the agent's actions came before this run. */
  readonly first: number;
  readonly actions: readonly Instruction[];
}

export type InstructionKind = 'UNKNOWN' | 'ENTER' | 'MOVE' | 'DELIVER' | 'PICK_UP' | 'WAIT' | 'LEAVE';

/** One action, which occupies the timesteps [start, end). */
export interface Instruction {
  readonly kind: InstructionKind;
  readonly start: number;
  readonly end: number;
  /** The column entered, moved to or worked on. Not read for WAIT and LEAVE. */
  readonly x: number;
  readonly y: number;
  /** The level at which the agent stands when the action ends. */
  readonly level: number;
  /** ENTER only: whether the agent brings any block. */
  readonly carrying: boolean;
  /** On a height map, for ENTER with a block and PICK_UP: what the block is made of. It follows from the plan, and may be left empty. Under VOXEL rules, for DELIVER and PICK_UP: the state of `block`. Scaffolding is light_blue_wool. */
  readonly material: string;
  /** Under VOXEL rules, for DELIVER and PICK_UP: the level of the block's first cell. */
  readonly z?: number;
  /** Under VOXEL rules, for DELIVER and PICK_UP: an index into the palette, or -1 for scaffolding. */
  readonly block?: number;
  /** Under VOXEL rules, for DELIVER: the neighbour that the block is placed against. */
  readonly against?: Face;
  /** Under VOXEL rules, for ENTER. */
  readonly load?: Load;
}

export interface LoadStack {
  /** As in Instruction. */
  readonly block: number;
  readonly material: string;
  readonly count: number;
}

/** What an agent brings: each block that it delivers on this trip while it holds none of that kind from a PICK_UP. Any other block that it brings is scaffolding. */
export interface Load {
  /** One for each kind, in any order. */
  readonly stacks: readonly LoadStack[];
}

export type PlanEndStatus = 'FEASIBLE' | 'MAKESPAN_OPTIMAL' | 'OPTIMAL';

/** Seals the plan. Only the first counts. Subject: mound.MISSION.plan.end */
export interface PlanEnd {
  /** Why there is no plan. If set, no other field is read. */
  readonly failure: string;
  /** For each agent, the number of its actions. */
  readonly actions: readonly number[];
  readonly makespan: number;
  readonly status: PlanEndStatus;
  readonly lowerBounds?: Score;
  /** Whether costs count ENTER. */
  readonly countEntry: boolean;
  readonly engine: string;
}

/** The two objectives. */
export interface Score {
  readonly makespan: number;
  readonly cost: number;
}

/** How the search for a plan is going. Subject: mound.MISSION.event.planning */
export interface Planning {
  readonly seconds: number;
  readonly activity: string;
  /** Absent until a plan is found. */
  readonly best?: Score;
  readonly lowerBounds: Score;
}

/** Under dependency sync, lets one agent go on. Subject: mound.MISSION.release.AGENT */
export interface Release {
  readonly agent: number;
  /** How many of its actions may have begun. */
  readonly released: number;
}

/** The coordinator's heartbeat, every second or faster. Subject: mound.MISSION.pulse */
export interface Pulse {
  readonly epoch: number;
  /** Grows with each pulse of an epoch. */
  readonly beat: number;
  readonly crew: string;
  readonly state: State;
  /** Agents whose action holds the others up. */
  readonly waitingFor: readonly number[];
  /** Agents that no process drives, or whose bot is not in the game. */
  readonly absent: readonly number[];
  readonly worldAbsent: boolean;
  /** How long nothing has been confirmed. */
  readonly idleSeconds: number;
  /** Counts of actions other than waits: those confirmed, and all. */
  readonly done: number;
  readonly total: number;
  readonly barrier?: Barrier;
  /** How long a lease lasts without a renewal. The same goes for the coordinator's. */
  readonly leaseSeconds: number;
  /** The JetStream domain that keeps the mission's stream, if it has a name. */
  readonly domain?: string;
  /** As in Lease. */
  readonly obstacle?: string;
}

export type ClaimRole = 'AGENT' | 'WORLD';

/** Asks for a lease, or renews one, and says how things stand. The reply is a Lease. Subjects: mound.MISSION.claim.agent and mound.MISSION.claim.world */
export interface Claim {
  readonly role: ClaimRole;
  readonly holder: Holder;
  /** Grows with each claim of a holder. A claim that repeats one is ignored. */
  readonly beat: number;
  /** The lease to renew. 0 asks for any free one. */
  readonly epoch: number;
  readonly agent: number;
  /** An agent's bot is in the game; the world's site is ready. */
  readonly ready: boolean;
  /** The agent has no game. */
  readonly simulated: boolean;
  /** Gives the lease up, so that a spare need not wait for it to lapse. */
  readonly resigns: boolean;
  /** Ends the mission, with this reason. */
  readonly failure: string;
  /** From the world, once the mission is VERIFYING. */
  readonly verdict?: Verdict;
  /** The newest version of the protocol that the claimant knows; 1 if absent. It is refused if the Opening is newer. */
  readonly knownVersion?: number;
  /** With a failure: the site was found changed. */
  readonly damaged?: boolean;
  /** With a renewal. */
  readonly standing?: Standing;
}

/** What the holder of a lease knows of the build. If that is more than the journal holds, the store has rolled back. */
export interface Standing {
  /** As in the mission's Opening. */
  readonly attempt: string;
  /** From an agent: how many of its actions are over, and how many may have begun. */
  readonly confirmed: number;
  readonly released: number;
  /** The latest that it has heard. */
  readonly barrier?: Barrier;
}

/** The reply to a Claim. */
export interface Lease {
  /** 0 if the claimant holds no lease, or has lost it. */
  readonly epoch: number;
  readonly agent: number;
  /** How long the lease lasts, from when the Claim was sent. */
  readonly seconds: number;
  readonly state: State;
  readonly sync: Sync;
  /** How many of the agent's actions are known to be over. If that is too few, a Report was lost: send it again. */
  readonly confirmed: number;
  /** How many may have begun. It stands in for a lost Barrier or Release. */
  readonly released: number;
  /** Why this claimant will never get a lease on this mission. */
  readonly refusal: string;
  /** Why the coordinator cannot write its journal, and so releases nothing. */
  readonly obstacle?: string;
}

export type AssistNeed = 'UNKNOWN' | 'EVICT' | 'RESTORE' | 'ACT';

/** An agent asks the world for what needs an operator. The reply is an Assisted. Subject: mound.MISSION.assist */
export interface Assist {
  readonly need: AssistNeed;
  readonly agent: number;
  readonly epoch: number;
  readonly index: number;
  /** Grows with each request under a lease. A request that repeats one is ignored. */
  readonly serial: number;
}

export interface Assisted {
  /** Why the world will not do it, or empty. */
  readonly refusal: string;
  /** The bot is not in the game, so nothing was done. */
  readonly offline: boolean;
}

/** Asks every world for a World. Subject: mound.worlds */
export interface WorldQuery {
}

export interface World {
  readonly crew: string;
  /** Its Minecraft server, as HOST:PORT. */
  readonly address: string;
  /** The mission that it serves now, or empty. */
  readonly mission: string;
  /** Whether it will serve a new mission of its crew. */
  readonly open: boolean;
}

export const descriptor = {"nested":{"mound":{"nested":{"v1":{"nested":{"Message":{"oneofs":{"body":{"oneof":["opening","columns","instructions","planEnd","planning","progress","stateChange","report","notice","command","site","barrier","release","pulse","claim","lease","assist","assisted","worldQuery","world","palette","blocks"]}},"fields":{"version":{"type":"uint32","id":1},"opening":{"type":"Opening","id":2},"columns":{"type":"Columns","id":3},"instructions":{"type":"Instructions","id":4},"planEnd":{"type":"PlanEnd","id":5,"protoName":"plan_end"},"planning":{"type":"Planning","id":6},"progress":{"type":"Progress","id":7},"stateChange":{"type":"StateChange","id":8,"protoName":"state_change"},"report":{"type":"Report","id":9},"notice":{"type":"Notice","id":10},"command":{"type":"Command","id":11},"site":{"type":"Site","id":12},"barrier":{"type":"Barrier","id":13},"release":{"type":"Release","id":14},"pulse":{"type":"Pulse","id":15},"claim":{"type":"Claim","id":16},"lease":{"type":"Lease","id":17},"assist":{"type":"Assist","id":18},"assisted":{"type":"Assisted","id":19},"worldQuery":{"type":"WorldQuery","id":20,"protoName":"world_query"},"world":{"type":"World","id":21},"palette":{"type":"Palette","id":22},"blocks":{"type":"Blocks","id":23}}},"State":{"values":{"PLANNING":0,"QUEUED":1,"PREPARING":2,"GATHERING":3,"BUILDING":4,"PAUSED":5,"VERIFYING":6,"BUILT":7,"FAILED":8,"ABORTED":9}},"Sync":{"values":{"BARRIERS":0,"DEPENDENCIES":1}},"Barrier":{"fields":{"timestep":{"type":"uint32","id":1},"phase":{"type":"uint32","id":2}}},"Progress":{"oneofs":{"_barrier":{"oneof":["barrier"]},"_verdict":{"oneof":["verdict"]},"_damaged":{"oneof":["damaged"]}},"fields":{"epoch":{"type":"uint32","id":1},"coordinator":{"type":"Holder","id":2},"state":{"type":"State","id":3},"reason":{"type":"string","id":4},"sync":{"type":"Sync","id":5},"simulated":{"type":"bool","id":6},"barrier":{"type":"Barrier","id":7,"options":{"proto3_optional":true}},"confirmed":{"rule":"repeated","type":"uint32","id":8},"released":{"rule":"repeated","type":"uint32","id":9},"agentEpochs":{"rule":"repeated","type":"uint32","id":10,"protoName":"agent_epochs"},"worldEpoch":{"type":"uint32","id":11,"protoName":"world_epoch"},"began":{"type":"double","id":12},"buildSeconds":{"type":"double","id":13,"protoName":"build_seconds"},"verdict":{"type":"Verdict","id":14,"options":{"proto3_optional":true}},"damaged":{"type":"bool","id":15,"options":{"proto3_optional":true}}}},"Holder":{"fields":{"id":{"type":"string","id":1},"label":{"type":"string","id":2},"slot":{"type":"string","id":3},"life":{"type":"uint32","id":4}}},"Verdict":{"fields":{"mismatches":{"type":"uint32","id":1},"examples":{"rule":"repeated","type":"string","id":2}}},"StateChange":{"fields":{"state":{"type":"State","id":1},"reason":{"type":"string","id":2}}},"Report":{"fields":{"agent":{"type":"uint32","id":1},"epoch":{"type":"uint32","id":2},"index":{"type":"uint32","id":3},"action":{"type":"Instruction","id":4},"milliseconds":{"type":"float","id":5}}},"Notice":{"oneofs":{"_agent":{"oneof":["agent"]}},"fields":{"kind":{"type":"Kind","id":1},"agent":{"type":"uint32","id":2,"options":{"proto3_optional":true}},"text":{"type":"string","id":3}},"nested":{"Kind":{"values":{"INFO":0,"FAULT":1,"RECOVERY":2}}}},"Command":{"fields":{"id":{"type":"string","id":1},"verb":{"type":"Verb","id":2},"reason":{"type":"string","id":3}},"nested":{"Verb":{"values":{"UNKNOWN":0,"PAUSE":1,"RESUME":2,"ABORT":3}}}},"Site":{"fields":{"host":{"type":"string","id":1},"port":{"type":"uint32","id":2},"origin":{"type":"Position","id":3},"playerPrefix":{"type":"string","id":4,"protoName":"player_prefix"},"embedded":{"type":"string","id":5}}},"Position":{"fields":{"x":{"type":"sint32","id":1},"y":{"type":"sint32","id":2},"z":{"type":"sint32","id":3}}},"Opening":{"oneofs":{"_voxel":{"oneof":["voxel"]},"_repairs":{"oneof":["repairs"]}},"fields":{"attempt":{"type":"string","id":1},"crew":{"type":"string","id":2},"name":{"type":"string","id":3},"width":{"type":"uint32","id":4},"depth":{"type":"uint32","id":5},"maxAgents":{"type":"uint32","id":6,"protoName":"max_agents"},"rules":{"type":"Rules","id":7},"durations":{"type":"Durations","id":8},"palette":{"rule":"repeated","type":"string","id":9},"timestep":{"type":"double","id":10},"voxel":{"type":"VoxelOpening","id":11,"options":{"proto3_optional":true}},"repairs":{"type":"string","id":12,"options":{"proto3_optional":true}}}},"VoxelOpening":{"fields":{"capacity":{"type":"uint32","id":1},"paletteSize":{"type":"uint32","id":2,"protoName":"palette_size"},"targetSize":{"type":"uint32","id":3,"protoName":"target_size"},"initialSize":{"type":"uint32","id":4,"protoName":"initial_size"}}},"Rules":{"values":{"EXCLUSIVE":0,"CLASSIC":1,"VOXEL":2}},"Durations":{"fields":{"enter":{"type":"uint32","id":1},"leave":{"type":"uint32","id":2},"moveBlock":{"type":"uint32","id":3,"protoName":"move_block"},"moveEmpty":{"type":"uint32","id":4,"protoName":"move_empty"},"pickUp":{"type":"uint32","id":5,"protoName":"pick_up"},"deliver":{"type":"uint32","id":6},"climb":{"type":"uint32","id":7},"perLevel":{"type":"uint32","id":8,"protoName":"per_level"}}},"Columns":{"fields":{"first":{"type":"uint32","id":1},"heights":{"rule":"repeated","type":"uint32","id":2},"materials":{"rule":"repeated","type":"uint32","id":3}}},"Face":{"values":{"NO_FACE":0,"EAST":1,"WEST":2,"SOUTH":3,"NORTH":4,"UP":5,"DOWN":6}},"Palette":{"fields":{"first":{"type":"uint32","id":1},"entries":{"rule":"repeated","type":"Entry","id":2}},"nested":{"Entry":{"fields":{"block":{"type":"string","id":1},"fixture":{"type":"bool","id":2},"needs":{"type":"Face","id":3},"spans":{"type":"Face","id":4}}}}},"Blocks":{"fields":{"list":{"type":"List","id":1},"first":{"type":"uint32","id":2},"cells":{"rule":"repeated","type":"sint32","id":3}},"nested":{"List":{"values":{"TARGET":0,"INITIAL":1}}}},"Instructions":{"fields":{"agent":{"type":"uint32","id":1},"first":{"type":"uint32","id":2},"actions":{"rule":"repeated","type":"Instruction","id":3}}},"Instruction":{"oneofs":{"_z":{"oneof":["z"]},"_block":{"oneof":["block"]},"_against":{"oneof":["against"]},"_load":{"oneof":["load"]}},"fields":{"kind":{"type":"Kind","id":1},"start":{"type":"uint32","id":2},"end":{"type":"uint32","id":3},"x":{"type":"uint32","id":4},"y":{"type":"uint32","id":5},"level":{"type":"uint32","id":6},"carrying":{"type":"bool","id":7},"material":{"type":"string","id":8},"z":{"type":"uint32","id":9,"options":{"proto3_optional":true}},"block":{"type":"sint32","id":10,"options":{"proto3_optional":true}},"against":{"type":"Face","id":11,"options":{"proto3_optional":true}},"load":{"type":"Load","id":12,"options":{"proto3_optional":true}}},"nested":{"Kind":{"values":{"UNKNOWN":0,"ENTER":1,"MOVE":2,"DELIVER":3,"PICK_UP":4,"WAIT":5,"LEAVE":6}}}},"Load":{"fields":{"stacks":{"rule":"repeated","type":"Stack","id":1}},"nested":{"Stack":{"fields":{"block":{"type":"sint32","id":1},"material":{"type":"string","id":2},"count":{"type":"uint32","id":3}}}}},"PlanEnd":{"oneofs":{"_lowerBounds":{"oneof":["lowerBounds"]}},"fields":{"failure":{"type":"string","id":1},"actions":{"rule":"repeated","type":"uint32","id":2},"makespan":{"type":"uint32","id":3},"status":{"type":"Status","id":4},"lowerBounds":{"type":"Score","id":5,"protoName":"lower_bounds","options":{"proto3_optional":true}},"countEntry":{"type":"bool","id":6,"protoName":"count_entry"},"engine":{"type":"string","id":7}},"nested":{"Status":{"values":{"FEASIBLE":0,"MAKESPAN_OPTIMAL":1,"OPTIMAL":2}}}},"Score":{"fields":{"makespan":{"type":"double","id":1},"cost":{"type":"double","id":2}}},"Planning":{"oneofs":{"_best":{"oneof":["best"]}},"fields":{"seconds":{"type":"double","id":1},"activity":{"type":"string","id":2},"best":{"type":"Score","id":3,"options":{"proto3_optional":true}},"lowerBounds":{"type":"Score","id":4,"protoName":"lower_bounds"}}},"Release":{"fields":{"agent":{"type":"uint32","id":1},"released":{"type":"uint32","id":2}}},"Pulse":{"oneofs":{"_barrier":{"oneof":["barrier"]},"_domain":{"oneof":["domain"]},"_obstacle":{"oneof":["obstacle"]}},"fields":{"epoch":{"type":"uint32","id":1},"beat":{"type":"uint32","id":2},"crew":{"type":"string","id":3},"state":{"type":"State","id":4},"waitingFor":{"rule":"repeated","type":"uint32","id":5,"protoName":"waiting_for"},"absent":{"rule":"repeated","type":"uint32","id":6},"worldAbsent":{"type":"bool","id":7,"protoName":"world_absent"},"idleSeconds":{"type":"float","id":8,"protoName":"idle_seconds"},"done":{"type":"uint32","id":9},"total":{"type":"uint32","id":10},"barrier":{"type":"Barrier","id":11,"options":{"proto3_optional":true}},"leaseSeconds":{"type":"float","id":12,"protoName":"lease_seconds"},"domain":{"type":"string","id":13,"options":{"proto3_optional":true}},"obstacle":{"type":"string","id":14,"options":{"proto3_optional":true}}}},"Claim":{"oneofs":{"_verdict":{"oneof":["verdict"]},"_knownVersion":{"oneof":["knownVersion"]},"_damaged":{"oneof":["damaged"]},"_standing":{"oneof":["standing"]}},"fields":{"role":{"type":"Role","id":1},"holder":{"type":"Holder","id":2},"beat":{"type":"uint32","id":3},"epoch":{"type":"uint32","id":4},"agent":{"type":"uint32","id":5},"ready":{"type":"bool","id":6},"simulated":{"type":"bool","id":7},"resigns":{"type":"bool","id":8},"failure":{"type":"string","id":9},"verdict":{"type":"Verdict","id":10,"options":{"proto3_optional":true}},"knownVersion":{"type":"uint32","id":11,"protoName":"known_version","options":{"proto3_optional":true}},"damaged":{"type":"bool","id":12,"options":{"proto3_optional":true}},"standing":{"type":"Standing","id":13,"options":{"proto3_optional":true}}},"nested":{"Role":{"values":{"AGENT":0,"WORLD":1}}}},"Standing":{"oneofs":{"_barrier":{"oneof":["barrier"]}},"fields":{"attempt":{"type":"string","id":1},"confirmed":{"type":"uint32","id":2},"released":{"type":"uint32","id":3},"barrier":{"type":"Barrier","id":4,"options":{"proto3_optional":true}}}},"Lease":{"oneofs":{"_obstacle":{"oneof":["obstacle"]}},"fields":{"epoch":{"type":"uint32","id":1},"agent":{"type":"uint32","id":2},"seconds":{"type":"float","id":3},"state":{"type":"State","id":4},"sync":{"type":"Sync","id":5},"confirmed":{"type":"uint32","id":6},"released":{"type":"uint32","id":7},"refusal":{"type":"string","id":8},"obstacle":{"type":"string","id":9,"options":{"proto3_optional":true}}}},"Assist":{"fields":{"need":{"type":"Need","id":1},"agent":{"type":"uint32","id":2},"epoch":{"type":"uint32","id":3},"index":{"type":"uint32","id":4},"serial":{"type":"uint32","id":5}},"nested":{"Need":{"values":{"UNKNOWN":0,"EVICT":1,"RESTORE":2,"ACT":3}}}},"Assisted":{"fields":{"refusal":{"type":"string","id":1},"offline":{"type":"bool","id":2}}},"WorldQuery":{"fields":{}},"World":{"fields":{"crew":{"type":"string","id":1},"address":{"type":"string","id":2},"mission":{"type":"string","id":3},"open":{"type":"bool","id":4}}}}}}}}};
