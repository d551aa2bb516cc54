// The events that `watchMission` emits, and that recordings store.
import type { AnyInstance, AnyPlan } from '@mound/model/core';
import type { MessageOf } from '@mound/mission/protocol';
import { packPlan, type PackedPlan } from './packing';

interface EventStamp {
  /** In milliseconds since 1970, on the NATS server's clock. */
  readonly time: number;
  /** The place in the mission's stream, for what is stored there. */
  readonly seq?: number;
}

type CommonEvent =
  | MessageOf<'opening' | 'planEnd' | 'planning' | 'progress' | 'stateChange' | 'notice' | 'command' | 'site' | 'pulse'>
  | { readonly type: 'target'; readonly instance: AnyInstance }
  /** Sent each second once the watcher has caught up with the stream: whether it is connected to NATS. */
  | { readonly type: 'link'; readonly connected: boolean };

/** A message of a mission. The several messages of the target, and of the plan, are each joined into one event. */
export type WatchEvent = EventStamp &
  (CommonEvent | MessageOf<'report'> | { readonly type: 'plan'; readonly plan: AnyPlan });

/** An event in its smaller form: a plan is packed, and a report omits what the plan already says. */
export type CompactEvent = EventStamp &
  (CommonEvent | Omit<MessageOf<'report'>, 'action' | 'epoch'> | { readonly type: 'plan'; readonly plan: PackedPlan });

export function compact(event: WatchEvent): CompactEvent {
  if (event.type === 'plan') return { ...event, plan: packPlan(event.plan) };
  if (event.type !== 'report') return event;
  const { type, time, agent, index, milliseconds } = event;
  return { type, time, agent, index, milliseconds: Math.round(milliseconds) };
}
