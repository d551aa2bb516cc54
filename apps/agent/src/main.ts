// Claims a free agent of a mission, and drives one bot through that agent's queue.
import { setMaxListeners } from 'node:events';
import type { Mission } from '@mound/mission/bus';
import { attend, onBus, overhear, serve, type Tenure } from '@mound/mission/leases';
import type { Instruction } from '@mound/mission/protocol';
import type { AgentSettings } from '@mound/mission/role-settings';
import { role, type RoleContext } from '@mound/mission/supervisor';
import type { Body } from './body';
import { drive } from './drive';
import { simulatedBody } from './simulated';

type Embody = (mission: Mission, tenure: Tenure, queue: readonly Instruction[]) => Body | Promise<Body>;

export const main = role<AgentSettings>(async (settings, context) => {
  const { simulation } = settings;
  if (!simulation) {
    // Loading the game's code takes a second or more, which must not eat into a lease.
    const { botBody } = await import('./bot-body');
    return work(settings, context, (mission, tenure, queue) =>
      botBody(mission, tenure, queue, settings.server, context.log),
    );
  }
  setMaxListeners(0, context.signal);
  const embody: Embody = (_mission, { lease, signal }, queue) => simulatedBody(queue, lease.agent, simulation, signal);
  const { slot } = context;
  await Promise.all(
    Array.from({ length: simulation.bodies }, (_, body) =>
      work(settings, { ...context, slot: slot && { ...slot, slot: `${slot.slot}.${body}` } }, embody),
    ),
  );
});

function work(settings: AgentSettings, context: RoleContext, embody: Embody): Promise<void> {
  const claim = { role: 'AGENT', simulated: settings.simulation !== undefined } as const;
  return onBus(settings, 'agent', context, (bus) =>
    serve(bus, settings, context, overhear, (mission) =>
      attend(mission, claim, context, (tenure) =>
        drive(
          mission,
          tenure,
          (queue) => embody(mission, tenure, queue),
          () => context.tell('ready'),
        ),
      ),
    ),
  );
}
