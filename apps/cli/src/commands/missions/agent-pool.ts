// Starts and supervises the agent processes of `mound run` and `mound agent --count`.
import { setMaxListeners } from 'node:events';
import { availableParallelism } from 'node:os';
import { sleep } from '@mound/mission/bus';
import { BOT_NODE_FLAGS } from '@mound/minecraft/common';
import type { AgentSettings, Simulation } from '@mound/mission/role-settings';
import { Child, type ChildOptions } from '@mound/mission/supervisor';

/** Beyond this, simulated agents share processes. Each still has its own connection and lease. */
const SIMULATED_PROCESSES = 16;
/** A bot takes seconds of processor time to start, and those that have joined must keep answering meanwhile. */
const STARTING_AT_ONCE = 2 * availableParallelism();
const START_MS = 4000;

export class AgentPool {
  /** Resolves when every process but the spares has ended well, and rejects with the first that has not. */
  readonly ended: Promise<unknown>;
  private readonly children: Child[] = [];
  private readonly starting: Promise<unknown>[] = [];
  private readonly stopping = new AbortController();
  private spares = 0;

  constructor(
    count: number,
    private readonly settings: Omit<AgentSettings, 'simulation'>,
    private readonly simulation: Simulation | undefined,
    private readonly optionsFor: (index: number) => ChildOptions,
  ) {
    setMaxListeners(0, this.stopping.signal);
    this.ended = this.add(count);
    this.ended.catch(() => undefined);
  }

  /** Starts spares, until there have been this many. */
  keepSpares(count: number): void {
    if (count <= this.spares) return;
    this.add(count - this.spares).catch(() => undefined);
    this.spares = count;
  }

  async stop(): Promise<void> {
    this.stopping.abort();
    await Promise.all(this.children.map((child) => child.stop()));
  }

  private add(count: number): Promise<unknown> {
    const length = this.simulation ? Math.min(count, SIMULATED_PROCESSES) : count;
    return Promise.all(Array.from({ length }, (_, index) => this.start(Math.ceil((count - index) / length))));
  }

  private async start(agentsInProcess: number): Promise<void> {
    const { simulation, starting } = this;
    const index = starting.length;
    let onUpdate!: (update?: unknown) => void;
    starting.push(new Promise((resolve) => (onUpdate = resolve)));
    if (!simulation) await starting[index - STARTING_AT_ONCE];
    void sleep(START_MS, this.stopping.signal).then(onUpdate);
    if (this.stopping.signal.aborted) return;
    const settings: AgentSettings = { ...this.settings, simulation: simulation && { ...simulation, agentsInProcess } };
    const child = new Child('agent', settings, {
      ...this.optionsFor(index),
      nodeFlags: simulation ? [] : BOT_NODE_FLAGS,
      onUpdate,
    });
    this.children.push(child);
    await child.ended;
  }
}
