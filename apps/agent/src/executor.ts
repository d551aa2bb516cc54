/** Executes one agent's actions, with a Minecraft bot or in simulation. `index` is a position in the agent's queue. */
export interface Executor {
  /** Puts the agent in the state in which the action begins. Called repeatedly while the action awaits its release. */
  standBy?(index: number): Promise<void>;
  /** Performs the action, unless an earlier holder of the lease has already done so. */
  perform(index: number): Promise<void>;
  close?(): Promise<void>;
}
