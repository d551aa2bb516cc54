// Publishes a plan to a mission's stream, and fetches it from there.
import { randomUUID } from 'node:crypto';
import { InputError, messageOf, MoundError, validatePlan, type AnyInstance, type AnyPlan } from '@mound/model/core';
import { appendRun, openingMessages, planMessages, unpackInstance, unpackPlan } from '@mound/mission/protocol';
import type { ValidatedPlan, Instruction, Message } from '@mound/mission/protocol';
import type { Bus } from './bus';
import { isStorageFull, NatsError, unlessRefused } from './errors';
import type { Mission, Stored } from './mission';
import { checkName, DEFAULT_CREW, newName, subjectFor, type Topic } from './names';
import { createStream, deleteStream, expireAfter, streamInfo } from './retention';
import { purge } from './storage';

/** A read returns a message in base64 within JSON, and that too must fit if it crosses to a leaf node. */
const SHARE_OF_PAYLOAD = 0.6;
const KEEP_FAILED_SECONDS = 3600;

export interface OpenOptions {
  /** A fresh one by default. */
  readonly id?: string;
  readonly crew?: string;
  /** The failed mission whose site this one takes over. */
  readonly repairs?: string;
}

/** The messages that mark the start and the end of a plan in the stream. */
export interface PlanMarkers {
  readonly opening: Stored<'opening'>;
  /** Absent while the planner is at work. */
  readonly end?: Stored<'planEnd'>;
}

/** Creates a mission and publishes its target. An id that was opened before may be used until it has a plan. */
export async function openMission(bus: Bus, instance: AnyInstance, options: OpenOptions = {}): Promise<Mission> {
  const mission = bus.mission(options.id ?? newName(instance.name));
  const crew = checkName('crew', options.crew ?? DEFAULT_CREW);
  if ((await fetchPlanMarkers(mission))?.end) {
    throw new InputError(`there is a mission ${mission.id} already: choose another name`);
  }
  try {
    await createStream(mission);
  } catch (error) {
    throw new MoundError(`cannot create the stream of mission ${mission.id}: ${messageOf(error)}`);
  }
  const bytesPerRun = await bytesPerRunOf(mission);
  try {
    for (const outgoing of openingMessages(instance, randomUUID(), crew, options.repairs, bytesPerRun)) {
      await mission.store(outgoing);
    }
  } catch (error) {
    // Half a target is of no use to anyone, and would hold on to the storage that is short.
    if (error instanceof NatsError) await deleteStream(mission).catch(unlessRefused);
    throw error;
  }
  return mission;
}

/** Validates a plan for the instance that opened the mission, and publishes it. From then on it will be built. */
export async function publishPlan(mission: Mission, plan: AnyPlan): Promise<void> {
  validatePlan(plan);
  for (const outgoing of planMessages(plan, await bytesPerRunOf(mission))) await mission.store(outgoing);
}

/** Ends a mission for which there is no plan, or whose plan NATS would not take. */
export async function failPlanning(mission: Mission, failure: string): Promise<void> {
  await purge(mission, { filter: subjectFor(mission.id, 'instructions') }).catch(unlessRefused);
  try {
    await mission.store({ type: 'planEnd', failure });
  } catch (error) {
    if (!isStorageFull(error)) throw error;
    return deleteStream(mission);
  }
  await expireAfter(mission, KEEP_FAILED_SECONDS);
}

async function bytesPerRunOf(mission: Mission): Promise<number> {
  const limits = [mission.bus.nats.info?.max_payload, (await streamInfo(mission))?.config.max_msg_size];
  return SHARE_OF_PAYLOAD * Math.min(...limits.map((limit = 0) => (limit > 0 ? limit : Infinity)));
}

export async function fetchPlanMarkers(mission: Mission): Promise<PlanMarkers | undefined> {
  const end = (await mission.read('planEnd').next()).value as Stored<'planEnd'> | undefined;
  const attempts = new Set<string>();
  let opening: Stored<'opening'> | undefined;
  for await (const stored of mission.read('opening', 0, end?.seq)) {
    if (!attempts.has(stored.message.attempt)) opening = stored;
    attempts.add(stored.message.attempt);
  }
  return opening && { opening, end };
}

function structureTopics({ opening }: PlanMarkers): Topic[] {
  return opening.message.rules === 'VOXEL' ? ['palette', 'blocks'] : ['columns'];
}

async function between(mission: Mission, { opening, end }: PlanMarkers, topics: readonly Topic[]): Promise<Message[]> {
  const messages: Message[] = [];
  for (const topic of topics) {
    for await (const { message } of mission.read(topic, opening.seq, end?.seq)) messages.push(message);
  }
  return messages;
}

/** The target, also while it is being planned. It is whole once the mission has any event; before, this may throw. */
export async function fetchInstance(mission: Mission): Promise<AnyInstance | undefined> {
  const markers = await fetchPlanMarkers(mission);
  return markers && unpackInstance(markers.opening.message, await between(mission, markers, structureTopics(markers)));
}

/** The plan, validated, or `undefined` while there is none. Throws a `MoundError` if it is invalid or planning failed. */
export async function fetchPlan(mission: Mission): Promise<ValidatedPlan | undefined> {
  const markers = await fetchPlanMarkers(mission);
  if (!markers?.end) return undefined;
  if (markers.end.message.failure) throw new MoundError(markers.end.message.failure);
  const messages = await between(mission, markers, [...structureTopics(markers), 'instructions']);
  return unpackPlan(markers.opening.message, messages, markers.end.message);
}

/** One agent's queue, as the coordinator validated it. */
export async function fetchInstructions(mission: Mission, markers: PlanMarkers, agent: number): Promise<Instruction[]> {
  const queue: Instruction[] = [];
  for await (const { message } of mission.read('instructions', markers.opening.seq, markers.end?.seq, agent)) {
    appendRun(queue, message.first, message.actions);
  }
  return queue;
}
