// Claims a free agent of a mission, and drives one bot through that agent's queue.
import { setMaxListeners } from 'node:events';
import type { Mission } from '@mound/mission/bus';
import { holdLease, withBus, discoverMission, serveMissions, type HeldLease } from '@mound/mission/leases';
import type { Instruction } from '@mound/mission/protocol';
import type { AgentSettings } from '@mound/mission/role-settings';
import { role, type RoleContext } from '@mound/mission/supervisor';
import type { Executor } from './executor';
import { executeQueue } from './execute-queue';
import { simulatedExecutor } from './simulated-executor';

type CreateExecutor = (
  mission: Mission,
  heldLease: HeldLease,
  queue: readonly Instruction[],
) => Executor | Promise<Executor>;

export const main = role<AgentSettings>(async (settings, context) => {
  const { simulation } = settings;
  if (!simulation) {
    // Loading the game's code takes a second or more, which must not eat into a lease.
    const { botExecutor } = await import('./bot-executor');
    return work(settings, context, (mission, heldLease, queue) =>
      botExecutor(mission, heldLease, queue, settings.server, context.log),
    );
  }
  setMaxListeners(0, context.signal);
  const createExecutor: CreateExecutor = (_mission, { lease, signal }, queue) =>
    simulatedExecutor(queue, lease.agent, simulation, signal);
  const { slot } = context;
  await Promise.all(
    Array.from({ length: simulation.agentsInProcess }, (_, index) =>
      work(settings, { ...context, slot: slot && { ...slot, slot: `${slot.slot}.${index}` } }, createExecutor),
    ),
  );
});

function work(settings: AgentSettings, context: RoleContext, createExecutor: CreateExecutor): Promise<void> {
  const claim = { role: 'AGENT', simulated: settings.simulation !== undefined } as const;
  return withBus(settings, 'agent', context, (bus) =>
    serveMissions(bus, settings, context, discoverMission, (mission) =>
      holdLease(mission, claim, context, (heldLease) =>
        executeQueue(
          mission,
          heldLease,
          (queue) => createExecutor(mission, heldLease, queue),
          () => context.notifyParent('ready'),
        ),
      ),
    ),
  );
}
