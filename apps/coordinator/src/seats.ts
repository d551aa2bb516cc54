// The granting side of leases. Time is an argument, and only the coordinator's own clock counts.
import type { Claim, Holder } from '@mound/mission/protocol';

interface Seat {
  /** How many leases it has been under. */
  epoch: number;
  /** Unknown after a change of coordinator, until it renews. */
  holder?: Holder;
  heardAt: number;
  ready: boolean;
}

/** The places of one role: each agent's, or the world's. A lapsed lease is lost only when another process gets it. */
export class Seats {
  private readonly seats: Seat[];

  constructor(
    epochs: readonly number[],
    private readonly leaseMs: number,
    now: number,
  ) {
    this.seats = epochs.map((epoch) => ({ epoch, heardAt: epoch > 0 ? now : -Infinity, ready: false }));
  }

  get epochs(): number[] {
    return this.seats.map(({ epoch }) => epoch);
  }

  epochOf(index: number): number | undefined {
    return this.seats[index]?.epoch;
  }

  isHeld(index: number, now: number): boolean {
    return now - this.seats[index]!.heardAt < this.leaseMs;
  }

  isReady(index: number, now: number): boolean {
    return this.seats[index]!.ready && this.isHeld(index, now);
  }

  /** Whether the claim comes from the seat's holder. */
  renew(index: number, { epoch, holder, ready, resigns }: Claim, now: number): boolean {
    const seat = this.seats[index];
    if (seat?.epoch !== epoch || (seat.holder && seat.holder.id !== holder.id)) return false;
    Object.assign(seat, { holder, ready, heardAt: resigns ? -Infinity : now });
    return true;
  }

  /** Gives a holder its slot's seat, or else a free one among those `wanted`. */
  grant(holder: Holder, now: number, wanted: (index: number) => boolean): number | undefined {
    const { id, slot, life } = holder;
    const inherits = ({ holder: old }: Seat): boolean =>
      old?.id === id || (!!slot && old?.slot === slot && old.life < life);
    let index = this.seats.findIndex((seat, at) => wanted(at) && inherits(seat));
    // A holder that is merely slow keeps its seat as long as there is one that nobody has had.
    if (index < 0) index = this.seats.findIndex(({ epoch }, at) => wanted(at) && epoch === 0);
    if (index < 0) index = this.seats.findIndex((_, at) => wanted(at) && !this.isHeld(at, now));
    const seat = this.seats[index];
    if (!seat) return undefined;
    // The same holder asks again if the answer was lost.
    this.seats[index] = { epoch: seat.epoch + (seat.holder?.id === id ? 0 : 1), holder, heardAt: now, ready: false };
    return index;
  }

  /** Starts every lease afresh, after a time in which the coordinator could not have heard its holder. */
  forgive(since: number, now: number): void {
    this.seats.forEach((seat, index) => {
      if (this.isHeld(index, since)) seat.heardAt = now;
    });
  }
}
