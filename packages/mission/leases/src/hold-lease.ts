// Claims and renews a lease from the coordinator. The agent and world roles work only while they hold one.
import { Alarm, missionLostError, sleep, summarize, type Mission, type MissionSummary } from '@mound/mission/bus';
import { messageOf, MoundError } from '@mound/model/core';
import {
  hasEnded,
  PROTOCOL_VERSION,
  type Claim,
  type OutgoingMessage,
  type Lease,
  type Standing,
} from '@mound/mission/protocol';
import type { RoleContext } from '@mound/mission/supervisor';
import { CoordinatorWatch } from './coordinator-watch';
import { QueueWatch } from './queue-watch';
import { newHolder } from './serve';

const RENEWALS_PER_LEASE = 5;
const RETRY_MS = 400;

type Status = Partial<Pick<Claim, 'ready' | 'failure' | 'damaged' | 'verdict'>>;

/** Thrown under a lease, it fails the mission and marks it as `damaged`. */
export class DamagedSiteError extends MoundError {}

/** One lease, from its grant to its loss. */
export class HeldLease {
  status: Status = {};
  /** Called as each renewal is sent. The function that it returns is called with the reply. */
  onRenewal: (() => (lease: Lease) => void) | undefined;
  /** What an agent knows of its own progress, for a coordinator whose journal has rolled back. */
  standing: (() => Omit<Standing, 'attempt'>) | undefined;
  private readonly ending = new AbortController();
  private validUntil = 0;

  constructor(
    /** The latest answer. */
    public lease: Lease,
    private readonly renewNow: () => void,
  ) {}

  /** Fires when the lease is lost or the mission is over. */
  get signal(): AbortSignal {
    return this.ending.signal;
  }

  report(status: Status): void {
    this.status = { ...this.status, ...status };
    this.renewNow();
  }

  /** Waits while the lease has lapsed, since another may hold it by now. Throws if it is lost. */
  async waitUntilValid(): Promise<void> {
    while (performance.now() >= this.validUntil && !this.signal.aborted) await sleep(20);
    this.signal.throwIfAborted();
  }

  renew(lease: Lease, sentAt: number): void {
    this.lease = lease;
    this.validUntil = sentAt + lease.seconds * 1000;
  }

  end(): void {
    this.ending.abort();
  }
}

/**
 * Claims a lease and does `work` under it, or waits as a spare, until the mission ends. An error in `work` fails the
 * mission. Returns `undefined` if the role is stopped first, or if a world is not needed.
 */
export async function holdLease(
  mission: Mission,
  claim: Pick<Claim, 'role' | 'simulated'>,
  context: RoleContext,
  work: (heldLease: HeldLease) => Promise<void>,
): Promise<MissionSummary | undefined> {
  const { signal, log } = context;
  const holder = newHolder(context);
  const alarm = new Alarm();
  let beat = 0;
  let heldLease: HeldLease | undefined;
  let working: Promise<void> | undefined;
  let restoring: Promise<void> | undefined;
  const coordinator = new CoordinatorWatch(mission, log);
  const queue = new QueueWatch(mission, log);
  let attempt: string | undefined;
  /** How the mission was said to have ended, for when NATS could not store that. */
  let announced: string | undefined;
  let exists = false;
  let spare = false;
  // NATS fails a request at once only if nobody at all subscribes to it, and any client may. So a claim is neither sent
  // nor awaited where no coordinator will answer: before the mission has one, and after its end.
  let mayBeAnswered = false;
  let stopWaiting: (() => void) | undefined;
  const onAbort = (): void => stopWaiting?.();
  signal.addEventListener('abort', onAbort);
  const stops = [
    () => signal.removeEventListener('abort', onAbort),
    () => queue.stop(),
    mission.bus.onConnection(() => {
      coordinator.reset();
      alarm.ring();
    }),
    mission.listen('stateChange', ({ state, reason }) => {
      if (state === 'ABORTED') announced = `mission ${mission.id} was aborted: ${reason}`;
      if (hasEnded(state)) mayBeAnswered = false;
      // A coordinator announces the state when it takes over, and has not heard the claims before that.
      if (hasEnded(state) || !heldLease) stopWaiting?.();
      alarm.ring();
    }),
  ];

  const nextClaim = (): OutgoingMessage<'claim'> => {
    const { epoch, agent } = heldLease?.lease ?? {};
    return {
      type: 'claim',
      ...claim,
      knownVersion: PROTOCOL_VERSION,
      holder,
      beat: ++beat,
      epoch,
      agent,
      standing: heldLease && { attempt: attempt!, confirmed: 0, released: 0, ...heldLease.standing?.() },
      ...heldLease?.status,
    };
  };
  const ask = (): Promise<Lease | undefined> =>
    new Promise((resolve, reject) => {
      stopWaiting = () => resolve(undefined);
      mission.ask(nextClaim(), heldLease ? heldLease.lease.seconds * 500 : 5000).then(resolve, reject);
    });
  const leave = async (): Promise<void> => {
    heldLease?.end();
    await working;
    heldLease = undefined;
  };
  const begin = (own: HeldLease): Promise<void> =>
    work(own).catch((error: unknown) => {
      if (own.signal.aborted) return;
      own.report({
        failure: messageOf(error) || 'an unknown error',
        ...(error instanceof DamagedSiteError && { damaged: true }),
      });
    });

  try {
    while (!signal.aborted) {
      const sentAt = performance.now();
      const heard = heldLease?.onRenewal?.();
      const hasAsked = mayBeAnswered;
      const lease = hasAsked ? await ask() : undefined;
      if (signal.aborted && !lease) break;
      if (lease) coordinator.record(lease);
      if (!lease || hasEnded(lease.state)) {
        // Set first, so that an end which is announced during the read is not lost.
        mayBeAnswered = true;
        const summary = await summarize(mission);
        if (hasEnded(summary?.state)) return summary;
        if (summary ? attempt !== undefined && summary.attempt !== attempt : exists) {
          throw announced ? new MoundError(announced) : missionLostError(mission);
        }
        exists = summary !== undefined;
        if (summary?.state !== 'PLANNING') attempt = summary?.attempt;
        if (heldLease || summary?.progress) coordinator.record(undefined);
        else coordinator.reset();
        queue.record(summary);
        if (!summary?.progress) mayBeAnswered = false;
        else if (!hasAsked) continue;
      } else if (lease.refusal) {
        if (claim.role === 'AGENT') throw new MoundError(lease.refusal);
        log(lease.refusal);
        return undefined;
      } else if (heldLease && lease.epoch !== heldLease.lease.epoch) {
        log(
          `another process has taken over ${claim.role === 'AGENT' ? `agent ${heldLease.lease.agent}` : 'as the world'}`,
        );
        await leave();
      } else if (heldLease) {
        heldLease.renew(lease, sentAt);
        heard?.(lease);
        // If this fails, the next renewal tries again, and a claim meets what is wrong with the connection.
        restoring ??= mission
          .restoreSite()
          .catch(() => undefined)
          .finally(() => (restoring = undefined));
      } else if (lease.epoch > 0) {
        log(
          `${claim.role === 'AGENT' ? `driving agent ${lease.agent}` : 'serving as the world'} of mission ${mission.id}`,
        );
        heldLease = new HeldLease(lease, alarm.ring);
        heldLease.renew(lease, sentAt);
        working = begin(heldLease);
      } else if (!spare && lease.state !== 'PREPARING') {
        spare = true;
        log(`waiting as a spare for mission ${mission.id}`);
      }
      await alarm.sleep(lease && heldLease ? (lease.seconds * 1000) / RENEWALS_PER_LEASE : RETRY_MS, signal);
    }
    return undefined;
  } finally {
    for (const stop of stops) stop();
    const resignation = heldLease && signal.aborted && nextClaim();
    await leave();
    if (resignation) mission.publish({ ...resignation, resigns: true });
  }
}
