// Implements `mound pause`, `resume` and `abort`. A command is stored in the mission's stream, so it is not lost if no
// coordinator is running.
import { randomUUID } from 'node:crypto';
import {
  Bus,
  deleteStream,
  isStorageFull,
  listMissions,
  sleep,
  summarize,
  type Mission,
  type MissionSummary,
} from '@mound/mission/bus';
import { InputError, MoundError } from '@mound/model/core';
import { hasEnded, type Command, type State } from '@mound/mission/protocol';
import { natsOptionsOf } from '../../nats';
import { note, print } from '../../output';
import type { ControlFlags } from './flag-types';

type Verb = Exclude<Command['verb'], 'UNKNOWN'>;

const APPLY_WITHIN_MS = 5000;

export async function controlMission(verb: Verb, flags: ControlFlags): Promise<void> {
  const bus = await Bus.connect(natsOptionsOf(flags), { patienceSeconds: 10, onWait: note });
  try {
    const { id, state: before } = await choose(bus, flags.mission);
    if (hasEnded(before)) throw new MoundError(`mission ${id} is over: ${before.toLowerCase()}`);
    const state = await sendCommand(bus.mission(id), verb, flags.reason ?? 'by mound abort', APPLY_WITHIN_MS);
    if (state === 'ABORTED' && !(await summarize(bus.mission(id)))) {
      note('NATS has no JetStream storage left, not even for the command, so the mission was deleted.');
    }
    print(
      state
        ? `Mission ${id}: ${state.toLowerCase()}.`
        : `No coordinator has answered. The command is stored, and the next one to take mission ${id} obeys it.`,
    );
  } finally {
    await bus.close();
  }
}

/** Returns the state that the command led to, or `undefined` if no coordinator applied it in time. */
export async function sendCommand(
  mission: Mission,
  verb: Verb,
  reason: string,
  milliseconds: number,
): Promise<State | undefined> {
  try {
    await mission.store({ type: 'command', id: randomUUID(), verb, ...(verb === 'ABORT' && { reason }) });
  } catch (error) {
    if (verb !== 'ABORT' || !isStorageFull(error)) throw error;
    return abortWithoutStorage(mission, reason);
  }
  let isStuck = false;
  const stop = mission.listen('pulse', ({ obstacle }) => (isStuck = obstacle !== undefined));
  const state = await awaitEffect(mission, verb, milliseconds).finally(stop);
  // There was room for the command, but there is none for the journal entry that would obey it.
  return !state && verb === 'ABORT' && isStuck ? abortWithoutStorage(mission, reason) : state;
}

async function awaitEffect(mission: Mission, verb: Verb, milliseconds: number): Promise<State | undefined> {
  for (const deadline = performance.now() + milliseconds; performance.now() < deadline; await sleep(50)) {
    const state = (await mission.latest('progress'))?.state;
    if (state && (hasEnded(state) || verb === (state === 'PAUSED' ? 'PAUSE' : 'RESUME'))) return state;
  }
  return undefined;
}

/** Every role stops when its mission's stream is gone. Those that hear the announcement give its reason. */
async function abortWithoutStorage(mission: Mission, reason: string): Promise<State> {
  mission.publish({ type: 'stateChange', state: 'ABORTED', reason });
  await deleteStream(mission);
  return 'ABORTED';
}

async function choose(bus: Bus, id: string | undefined): Promise<MissionSummary> {
  if (id !== undefined) {
    const summary = await summarize(bus.mission(id));
    if (summary) return summary;
    throw new InputError(`NATS at ${bus.address} has no mission ${id}`);
  }
  const open = (await listMissions(bus)).filter(({ state }) => !hasEnded(state));
  if (open.length === 1) return open[0]!;
  if (open.length === 0) throw new InputError(`no mission is under way on NATS at ${bus.address}`);
  throw new InputError(`choose with --mission among ${open.map((mission) => mission.id).join(', ')}`);
}
