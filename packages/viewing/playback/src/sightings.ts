import type { Instance, Plan } from '@mound/model/core';
import type { MessageOf } from '@mound/mission/protocol';
import { packPlan, type PackedPlan } from './packing';

interface Stamp {
  /** In milliseconds since 1970, on the NATS server's clock. */
  readonly time: number;
  /** The place in the mission's stream, for what is stored there. */
  readonly seq?: number;
}

type Plain =
  | MessageOf<'opening' | 'planEnd' | 'planning' | 'progress' | 'stateChange' | 'notice' | 'command' | 'site' | 'pulse'>
  | { readonly type: 'target'; readonly instance: Instance }
  /** The watcher has caught up with the stream, and says each second whether it still hears NATS. */
  | { readonly type: 'link'; readonly connected: boolean };

/** What a watcher learns of a mission: its messages, with the target and the plan each put together as one. */
export type Sighting = Stamp & (Plain | MessageOf<'report'> | { readonly type: 'plan'; readonly plan: Plan });

/** A sighting without what the plan already says. */
export type CompactSighting = Stamp &
  (Plain | Omit<MessageOf<'report'>, 'action' | 'epoch'> | { readonly type: 'plan'; readonly plan: PackedPlan });

export function compact(sighting: Sighting): CompactSighting {
  if (sighting.type === 'plan') return { ...sighting, plan: packPlan(sighting.plan) };
  if (sighting.type !== 'report') return sighting;
  const { type, time, agent, index, milliseconds } = sighting;
  return { type, time, agent, index, milliseconds: Math.round(milliseconds) };
}
