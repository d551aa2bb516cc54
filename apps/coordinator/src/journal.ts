// The coordinator's write-ahead log, on one subject of the mission's stream. It is also the coordinator's lease: each
// write is a compare-and-set on the subject's last sequence number, so a replaced coordinator cannot write, and so
// cannot release anything.
import { missionLostError, sleep, summarize, type Mission } from '@mound/mission/bus';
import { hasEnded, type OutgoingMessage, type Holder, type Progress } from '@mound/mission/protocol';

const LOOK_MS = 200;

export class Journal {
  private constructor(
    private readonly mission: Mission,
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
    { leaseSeconds, signal, onSpare }: { leaseSeconds: number; signal: AbortSignal; onSpare: () => void },
  ): Promise<Journal | undefined> {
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
        if (last?.coordinator.id === coordinator.id) return new Journal(mission, tail, last);
        if (!last && !(await summarize(mission))) throw missionLostError(mission);
        if (last && last.epoch !== heard.epoch) heard = { ...heard, epoch: last.epoch, beat: 0, at: performance.now() };
        const isRestart = coordinator.slot !== '' && last?.coordinator.slot === coordinator.slot;
        if (!last || isRestart || performance.now() - heard.at > heard.leaseSeconds * 1000) {
          const entry: OutgoingMessage<'progress'> = {
            ...(last ?? first),
            type: 'progress',
            epoch: (last?.epoch ?? 0) + 1,
            coordinator,
          };
          if (await mission.append(entry, tail)) continue;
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
      const seq = await this.mission.append({ ...entry, type: 'progress' }, this.tail);
      if (seq !== undefined) {
        this.tail = seq;
        this.stored = entry;
        return true;
      }
      // The subject has a newer message: a malformed one, this entry (if its acknowledgement was lost), or a
      // successor's.
      const { stored, tail } = await this.mission.last('progress');
      if (stored?.message.epoch !== entry.epoch) return false;
      if (tail === this.tail) await sleep(LOOK_MS / 4);
      this.tail = tail;
    }
  }
}
