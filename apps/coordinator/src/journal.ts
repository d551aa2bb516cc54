// The coordinator's write-ahead log, on one subject of the mission's stream. It is also the coordinator's lease: each
// write is a compare-and-set on the subject's last sequence number, so a replaced coordinator cannot write, and so
// cannot release anything.
import { fetchPlanMarkers, isStorageFull, missionLostError, sleep, type Mission } from '@mound/mission/bus';
import { messageOf } from '@mound/model/core';
import { hasEnded, type OutgoingMessage, type Holder, type Progress } from '@mound/mission/protocol';

const LOOK_MS = 200;
const FULL_RETRY_MS = 1000;

export interface JournalOptions {
  /** Of the mission's `Opening`. */
  readonly attempt: string;
  readonly leaseSeconds: number;
  readonly signal: AbortSignal;
  readonly onSpare: () => void;
  /** Called each second while there is no room for the entry that takes the mission over. */
  readonly onFull: (cause: string) => void;
  readonly log: (text: string) => void;
}

/** Throws unless the stream still holds the plan that the coordinator has read. */
async function checkPlan(mission: Mission, attempt: string): Promise<void> {
  const markers = await fetchPlanMarkers(mission);
  if (!markers?.end || markers.opening.message.attempt !== attempt) throw missionLostError(mission);
}

/** As `Mission.append`, but waits for as long as its patience lasts for someone to make room. */
async function appendWhenRoom(
  mission: Mission,
  entry: OutgoingMessage<'progress'>,
  after: number,
  { attempt, signal, log, onFull }: JournalOptions,
): Promise<number | undefined> {
  const { patienceSeconds } = mission.bus;
  const deadline = performance.now() + patienceSeconds * 1000;
  for (let isFirst = true; ; isFirst = false) {
    try {
      return await mission.append(entry, after);
    } catch (error) {
      if (!isStorageFull(error) || signal.aborted || performance.now() > deadline) throw error;
      if (isFirst) log(`${messageOf(error)}; waiting for up to ${patienceSeconds} s`);
      onFull(messageOf(error));
    }
    await sleep(FULL_RETRY_MS, signal);
    await checkPlan(mission, attempt);
  }
}

export class Journal {
  /** Why the entry that is being written cannot be stored yet. */
  obstacle: string | undefined;
  /** Called when the stream turns out to have lost entries. */
  onLoss: (() => void) | undefined;

  private constructor(
    private readonly mission: Mission,
    private readonly options: JournalOptions,
    private tail: number,
    /** The latest entry that is safely stored. */
    public stored: Progress,
  ) {}

  /**
   * Waits as a spare until the mission has no live coordinator, and takes it. `first` is the entry for a mission that
   * never had one. Returns `undefined` once the mission has ended or the signal fires.
   */
  static async takeOver(
    mission: Mission,
    coordinator: Holder,
    first: Partial<Progress>,
    options: JournalOptions,
  ): Promise<Journal | undefined> {
    const { attempt, leaseSeconds, signal, onSpare } = options;
    let heard = { epoch: 0, beat: 0, leaseSeconds, at: performance.now() };
    let spare = false;
    const stops = [
      mission.listen('pulse', (pulse) => {
        const isNew = pulse.epoch === heard.epoch && pulse.beat > heard.beat;
        if (isNew) heard = { ...pulse, at: performance.now() };
      }),
      mission.bus.onConnection(() => (heard.at = performance.now())),
    ];
    try {
      while (!signal.aborted) {
        const { stored, tail } = await mission.last('progress');
        const last = stored?.message;
        if (hasEnded(last?.state)) return undefined;
        if (last?.coordinator.id === coordinator.id) return new Journal(mission, options, tail, last);
        if (!last) await checkPlan(mission, attempt);
        if (last && last.epoch !== heard.epoch) heard = { ...heard, epoch: last.epoch, beat: 0, at: performance.now() };
        const isRestart = coordinator.slot !== '' && last?.coordinator.slot === coordinator.slot;
        if (!last || isRestart || performance.now() - heard.at > heard.leaseSeconds * 1000) {
          const entry: OutgoingMessage<'progress'> = {
            ...(last ?? first),
            type: 'progress',
            epoch: (last?.epoch ?? 0) + 1,
            coordinator,
          };
          if (await appendWhenRoom(mission, entry, tail, options)) continue;
        } else if (!spare) {
          spare = true;
          onSpare();
        }
        await sleep(LOOK_MS, signal);
      }
      return undefined;
    } finally {
      for (const stop of stops) stop();
    }
  }

  /** Returns `false` if another coordinator has taken over. */
  async write(entry: Progress): Promise<boolean> {
    for (;;) {
      const { mission, tail, options } = this;
      const onFull = (cause: string): void => void (this.obstacle = cause);
      const seq = await appendWhenRoom(mission, { ...entry, type: 'progress' }, tail, { ...options, onFull });
      this.obstacle = undefined;
      if (seq !== undefined) {
        this.tail = seq;
        this.stored = entry;
        return true;
      }
      // The subject ends in another message: a malformed one, this entry (if its acknowledgement was lost), a
      // successor's, or an older one (if the store has rolled back).
      const found = await this.inspect();
      if (!found) return false;
      if (found.tail === tail) await sleep(LOOK_MS / 4);
      this.tail = found.tail;
    }
  }

  /** Reads the end of the journal, and reports a loss. Returns `undefined` if another coordinator has taken over. */
  async inspect(): Promise<{ tail: number } | undefined> {
    const { mission, tail: written, stored: own } = this;
    const { stored, tail } = await mission.last('progress');
    const last = stored?.message;
    if (last && last.epoch >= own.epoch && last.coordinator.id !== own.coordinator.id) return undefined;
    if (last?.epoch !== own.epoch) await checkPlan(mission, this.options.attempt);
    if (last?.epoch !== own.epoch || tail < written) this.onLoss?.();
    return { tail };
  }
}
