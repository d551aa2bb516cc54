// The servers and processes of a run: any one's failure ends the run, and all are stopped in reverse order.
import { sleep } from '@mound/mission/bus';
import { MoundError } from '@mound/model/core';
import { whenAborted } from '../interrupt';

/** How long each stage of stopping may take after Ctrl-C. A child that is still there then ends with this process. */
const HURRY_MS = { clients: 500, servers: 400 };

interface Component {
  readonly ended?: Promise<unknown>;
  stop(): Promise<unknown>;
}

export class Components {
  private readonly running = { clients: new Set<Component>(), servers: new Set<Component>() };
  /** Rejects when the first component fails. */
  private readonly failure: Promise<never>;
  private fail!: (error: unknown) => void;

  constructor(readonly signal: AbortSignal) {
    this.failure = new Promise((_resolve, reject) => (this.fail = reject));
    this.failure.catch(() => undefined);
  }

  add<T extends Component>(kind: 'clients' | 'servers', component: T): T {
    this.running[kind].add(component);
    component.ended?.catch(this.fail);
    return component;
  }

  /** Adds a component that is still starting, so that it is stopped even if the run ends first. */
  start<T extends Component>(kind: 'clients' | 'servers', starting: Promise<T>): Promise<T> {
    this.add(kind, { ended: starting.then(({ ended }) => ended), stop: async () => (await starting).stop() });
    return this.guard(starting);
  }

  /** Stops clients that have done their work. */
  async remove(...clients: (Component | undefined)[]): Promise<void> {
    const stop = async (client: Component): Promise<void> => {
      await client.stop();
      this.running.clients.delete(client);
    };
    await Promise.race([Promise.all(clients.filter((client) => !!client).map(stop)), whenAborted(this.signal)]);
  }

  /** Awaits `work`, but throws if a component fails or the user interrupts first. */
  async guard<T>(work: Promise<T>): Promise<T> {
    const result = await Promise.race([work, this.failure, whenAborted(this.signal)]);
    if (this.signal.aborted) throw new MoundError('interrupted');
    return result as T;
  }

  /** The clients go first, so that they can give up their leases and chunks. */
  async stop(): Promise<void> {
    for (const kind of ['clients', 'servers'] as const) {
      const stopped = Promise.allSettled([...this.running[kind]].map((component) => component.stop()));
      await Promise.race([stopped, whenAborted(this.signal).then(() => sleep(HURRY_MS[kind]))]);
    }
  }
}
