/** The largest instance that is accepted. */
export const LIMITS = {
  /** Columns along either side of the grid, border included. */
  side: 1024,
  height: 1000,
  agents: 10_000,
  /** Under voxel rules: blocks in the target or on the initial site, and blocks that an agent carries. */
  blocks: 2_000_000,
  capacity: 10_000,
  /** Timesteps of one entry in `Durations`. */
  duration: 100_000,
} as const;
