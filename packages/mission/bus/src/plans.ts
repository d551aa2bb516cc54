// Putting a plan into a mission's stream, and getting it out.
import { randomUUID } from 'node:crypto';
import { InputError, messageOf, MoundError, validatePlan, type Instance, type Plan } from '@mound/model/core';
import { appendRun, openingMessages, planMessages, unpackInstance, unpackPlan } from '@mound/mission/protocol';
import type { Briefing, Instruction, Message } from '@mound/mission/protocol';
import type { Bus } from './bus';
import type { Mission, Stored } from './mission';
import { checkName, DEFAULT_CREW, newName } from './names';
import { createStream } from './retention';

export interface OpenOptions {
  /** A fresh one by default. */
  readonly id?: string;
  readonly crew?: string;
}

/** The two messages between which a plan lies. */
export interface Outline {
  readonly opening: Stored<'opening'>;
  /** Absent while the planner is at work. */
  readonly end?: Stored<'planEnd'>;
}

/** Creates a mission and publishes its target. An id that was opened before may be used until it has a plan. */
export async function openMission(bus: Bus, instance: Instance, options: OpenOptions = {}): Promise<Mission> {
  const mission = bus.mission(options.id ?? newName(instance.name));
  const crew = checkName('crew', options.crew ?? DEFAULT_CREW);
  if ((await fetchOutline(mission))?.end) {
    throw new InputError(`there is a mission ${mission.id} already: choose another name`);
  }
  try {
    await createStream(mission);
  } catch (error) {
    throw new MoundError(`cannot create the stream of mission ${mission.id}: ${messageOf(error)}`);
  }
  for (const draft of openingMessages(instance, randomUUID(), crew)) await mission.store(draft);
  return mission;
}

/** Validates a plan for the instance that opened the mission, and publishes it. From then on it will be built. */
export async function publishPlan(mission: Mission, plan: Plan): Promise<void> {
  validatePlan(plan);
  for (const draft of planMessages(plan)) await mission.store(draft);
}

export async function fetchOutline(mission: Mission): Promise<Outline | undefined> {
  const end = (await mission.read('planEnd').next()).value as Stored<'planEnd'> | undefined;
  const attempts = new Set<string>();
  let opening: Stored<'opening'> | undefined;
  for await (const stored of mission.read('opening', 0, end?.seq)) {
    if (!attempts.has(stored.message.attempt)) opening = stored;
    attempts.add(stored.message.attempt);
  }
  return opening && { opening, end };
}

async function between(
  mission: Mission,
  { opening, end }: Outline,
  topic: 'columns' | 'instructions',
): Promise<Message[]> {
  const messages: Message[] = [];
  for await (const { message } of mission.read(topic, opening.seq, end?.seq)) messages.push(message);
  return messages;
}

/** The target, also while it is being planned. It is whole once the mission has any event; before, this may throw. */
export async function fetchInstance(mission: Mission): Promise<Instance | undefined> {
  const outline = await fetchOutline(mission);
  return outline && unpackInstance(outline.opening.message, await between(mission, outline, 'columns'));
}

/** The plan, validated, or `undefined` while there is none. Throws a `MoundError` if it is invalid or planning failed. */
export async function fetchBriefing(mission: Mission): Promise<Briefing | undefined> {
  const outline = await fetchOutline(mission);
  if (!outline?.end) return undefined;
  if (outline.end.message.failure) throw new MoundError(outline.end.message.failure);
  const messages = [
    ...(await between(mission, outline, 'columns')),
    ...(await between(mission, outline, 'instructions')),
  ];
  return unpackPlan(outline.opening.message, messages, outline.end.message);
}

/** One agent's queue, as the coordinator validated it. */
export async function fetchInstructions(mission: Mission, outline: Outline, agent: number): Promise<Instruction[]> {
  const queue: Instruction[] = [];
  for await (const { message } of mission.read('instructions', outline.opening.seq, outline.end?.seq, agent)) {
    appendRun(queue, message.first, message.actions);
  }
  return queue;
}
