// The coordinator's record of who holds which lease. Time is an argument, and comes from the coordinator's clock only.
import type { Claim, Holder } from '@mound/mission/protocol';

interface LeaseEntry {
  /** How many times this lease has been granted. It serves as a fencing token. */
  epoch: number;
  /** Unknown after a change of coordinator, until it renews. */
  holder?: Holder;
  heardAt: number;
  ready: boolean;
  /** This coordinator granted it, and so told its holder where to start. */
  grantedHere?: boolean;
  /** It was held while the journal was behind, so its holder may have been misled. */
  misled?: boolean;
  /** It was given up before this coordinator had heard from its holder, as when a run is resumed. */
  vacated?: boolean;
}

/**
 * The leases of one role: one for each agent, or the world's. A lapsed lease is lost only when another process gets it.
 */
export class LeaseTable {
  private readonly entries: LeaseEntry[];

  constructor(
    epochs: readonly number[],
    private readonly leaseMs: number,
    now: number,
  ) {
    this.entries = epochs.map((epoch) => ({ epoch, heardAt: epoch > 0 ? now : -Infinity, ready: false }));
  }

  get epochs(): number[] {
    return this.entries.map(({ epoch }) => epoch);
  }

  epochOf(index: number): number | undefined {
    return this.entries[index]?.epoch;
  }

  isHeld(index: number, now: number): boolean {
    return now - this.entries[index]!.heardAt < this.leaseMs;
  }

  /** Whether a holder has left the lease in this coordinator's time, and nobody holds it now. */
  isAbandoned(index: number, now: number): boolean {
    const { epoch, vacated } = this.entries[index]!;
    return epoch > 0 && !vacated && !this.isHeld(index, now);
  }

  isReady(index: number, now: number): boolean {
    return this.entries[index]!.ready && this.isHeld(index, now);
  }

  /** Renews a lease if the claim comes from its holder, and returns whether it did. */
  renew(index: number, { epoch, holder, ready, resigns }: Claim, now: number): boolean {
    const entry = this.entries[index];
    if (entry?.epoch !== epoch || (entry.holder && entry.holder.id !== holder.id)) return false;
    entry.vacated = resigns && (entry.vacated === true || !entry.holder);
    Object.assign(entry, { holder, ready, heardAt: resigns ? -Infinity : now });
    return true;
  }

  /** Grants a restarted process the lease of its predecessor, or else a free lease among those `wanted`. */
  grant(holder: Holder, now: number, wanted: (index: number) => boolean): number | undefined {
    const { id, slot, life } = holder;
    const inherits = ({ holder: old }: LeaseEntry): boolean =>
      old?.id === id || (!!slot && old?.slot === slot && old.life < life);
    let index = this.entries.findIndex((entry, at) => wanted(at) && inherits(entry));
    // Prefer a lease that was never granted to a lapsed one, whose holder may only be slow.
    if (index < 0) index = this.entries.findIndex(({ epoch }, at) => wanted(at) && epoch === 0);
    if (index < 0) index = this.entries.findIndex((_, at) => wanted(at) && !this.isHeld(at, now));
    const entry = this.entries[index];
    if (!entry) return undefined;
    // The same holder asks again if the answer was lost.
    this.entries[index] = {
      epoch: entry.epoch + (entry.holder?.id === id ? 0 : 1),
      holder,
      heardAt: now,
      ready: false,
      grantedHere: true,
    };
    return index;
  }

  /** Whether a lease from before this coordinator's time may be held by a process that has not renewed it yet. */
  hasUnheard(now: number): boolean {
    return this.entries.some(({ holder }, index) => !holder && this.isHeld(index, now));
  }

  /** Accepts a lease whose grant the journal has lost. Returns whether the claim shows such a grant. */
  adopt(index: number, { epoch, holder }: Claim, now: number): boolean {
    if (epoch <= (this.entries[index]?.epoch ?? Infinity)) return false;
    this.entries[index] = { epoch, holder, heardAt: now, ready: false };
    return true;
  }

  markMisled(): void {
    for (const entry of this.entries) entry.misled = true;
  }

  wasMisled(index: number): boolean {
    return this.entries[index]!.misled === true;
  }

  wasGrantedHere(index: number): boolean {
    return this.entries[index]!.grantedHere === true;
  }

  /** The holder loses the lease at its next renewal, and anyone may claim it. */
  revoke(index: number): void {
    this.entries[index] = { epoch: this.entries[index]!.epoch + 1, heardAt: -Infinity, ready: false };
  }

  /**
   * Renews every lease that was valid at `since`, after an outage in which the coordinator could receive no renewals.
   */
  discountOutage(since: number, now: number): void {
    this.entries.forEach((entry, index) => {
      if (this.isHeld(index, since)) entry.heardAt = now;
    });
  }
}
