// The coordinator loop: feeds messages from NATS to a `Build`, stores each change in the journal, and only then
// publishes the barriers, releases and leases that the change allows.
import { Alarm, sleep, type Mission } from '@mound/mission/bus';
import {
  barrierAt,
  describePulse,
  hasEnded,
  type Claim,
  type Notice,
  type OutgoingMessage,
  type Verdict,
} from '@mound/mission/protocol';
import type { RoleContext } from '@mound/mission/supervisor';
import type { Build } from './build';
import type { Journal } from './journal';
import { missedReports } from './missed-reports';
import type { ReleaseDecision } from './release-policy';

const PULSE_MS = 500;
const LOG_MS = 2000;
/** The agents tell of one loss one after another, and it is announced once. */
const ONE_LOSS_MS = 10_000;
/** An entry grows with the agents, so under dependency sync a large team's releases are stored in batches. */
const BATCH_MS_PER_AGENT = 0.05;

export const now = (): number => performance.timeOrigin + performance.now();

export interface LoopInputs {
  readonly mission: Mission;
  readonly crew: string;
  readonly journal: Journal;
  readonly build: Build;
  /** Verifies a dry run, which has no Minecraft site to read back. */
  readonly replay: () => Promise<Verdict>;
}

/** Runs a mission until it ends, the role is stopped, or another coordinator takes over. */
export async function runCoordinatorLoop(inputs: LoopInputs, context: RoleContext): Promise<void> {
  await new CoordinatorLoop(inputs, context).run();
}

class CoordinatorLoop {
  private readonly work = new Alarm();
  private readonly stopping = new AbortController();
  /** Replies to claims, held back until the next journal entry is stored. */
  private unanswered: (() => void)[] = [];
  private lastCommand = 0;
  private beat = 0;
  private lostAt = -Infinity;
  private logged = { text: '', at: 0 };

  constructor(
    private readonly inputs: LoopInputs,
    private readonly context: RoleContext,
  ) {}

  async run(): Promise<void> {
    const { mission, build, journal } = this.inputs;
    const { signal } = this.context;
    const stop = (): void => {
      this.stopping.abort();
      this.work.ring();
    };
    signal.addEventListener('abort', stop);
    journal.onLoss = () => {
      build.noteLoss();
      // Places in the stream are given out again.
      this.lastCommand = 0;
      this.work.ring();
    };
    mission.onHistoryDropped = (text) => this.notify({ kind: 'FAULT', text });
    const stops = [
      () => signal.removeEventListener('abort', stop),
      mission.listen('report', (report) => {
        build.report(report, now());
        this.work.ring();
      }),
    ];
    try {
      await this.catchUp();
      stops.push(mission.listen('claim', (claim, reply) => this.receive(claim, reply)));
      mission.publish({ type: 'stateChange', state: journal.stored.state });
      if (signal.aborted) return;
      await Promise.all([this.decide().finally(stop), this.sendPulses(), this.pollStream().finally(stop)]);
    } finally {
      stop();
      for (const undo of stops) undo();
    }
  }

  /** Reads the stored commands, and the reports that were sent while no coordinator was listening. */
  private async catchUp(): Promise<void> {
    const { mission, build, journal } = this.inputs;
    for await (const report of missedReports(mission, journal.stored)) build.report(report, now());
    await this.readCommands();
  }

  private async decide(): Promise<void> {
    const { mission, build, journal } = this.inputs;
    while (!this.stopping.signal.aborted && !hasEnded(journal.stored.state)) {
      const decision = build.advance(now());
      const { state } = journal.stored;
      if (!build.dirty && build.state === state) {
        await this.work.sleep();
        continue;
      }
      const { hasLoss } = build;
      build.dirty = build.hasLoss = false;
      const answers = this.unanswered.splice(0);
      if (!(await journal.write(build.snapshot()))) return;
      // Only now is it certain: a coordinator that was replaced also hears of more than it knows.
      if (hasLoss) this.announceLoss();
      if (journal.stored.state !== state) {
        mission.publish({ type: 'stateChange', state: journal.stored.state, reason: journal.stored.reason });
        if (!hasEnded(journal.stored.state)) this.pulse();
      }
      if (decision) this.announce(decision);
      for (const answer of answers) answer();
      const batchMs = decision && decision.barrierIndex === undefined ? build.confirmed.length * BATCH_MS_PER_AGENT : 0;
      if (batchMs >= 2) await sleep(batchMs);
    }
  }

  private announceLoss(): void {
    if (now() - this.lostAt > ONE_LOSS_MS) {
      this.notify({
        kind: 'FAULT',
        text: 'the store of NATS has rolled back, and lost the end of the journal (see sync_interval)',
      });
      this.notify({ kind: 'RECOVERY', text: 'the journal is restored from what the roles know' });
    }
    this.lostAt = now();
  }

  private notify(notice: Notice): void {
    this.inputs.mission.publish({ type: 'notice', ...notice });
    this.context.log(notice.text);
  }

  private announce({ release, barrierIndex }: ReleaseDecision): void {
    const { mission, journal } = this.inputs;
    if (barrierIndex !== undefined) return mission.publish({ type: 'barrier', ...barrierAt(barrierIndex) });
    for (const agent of release) mission.publish({ type: 'release', agent, released: journal.stored.released[agent] });
  }

  /** A failure may come from reading a journal that has rolled back, so that is looked into first. */
  private receive(claim: Claim, reply: (lease: OutgoingMessage) => void): void {
    if (!claim.failure) return this.answer(claim, reply);
    // The claim comes again, and `pollStream` meets the same error.
    this.inputs.journal.inspect().then(
      () => this.answer(claim, reply),
      () => undefined,
    );
  }

  private answer(claim: Claim, reply: (lease: OutgoingMessage) => void): void {
    const { build, journal } = this.inputs;
    const result = build.claim(claim, now());
    if (!result) return;
    const { leaseIndex = 0, epoch, refusal } = result;
    const send = (): void => {
      const { state, sync, released } = journal.stored;
      const counts = claim.role === 'AGENT' &&
        epoch > 0 && { confirmed: build.confirmed[leaseIndex], released: released[leaseIndex] };
      const lease = { epoch, agent: leaseIndex, seconds: build.leaseSeconds, state, sync, refusal };
      reply({ type: 'lease', ...lease, ...counts, obstacle: journal.obstacle });
    };
    if (claim.epoch > 0 || epoch === 0) send();
    else if (journal.obstacle === undefined) this.unanswered.push(send);
    else reply({ type: 'lease', seconds: build.leaseSeconds, state: journal.stored.state, obstacle: journal.obstacle });
    this.work.ring();
  }

  /** Never waits on NATS, so that a slow stream does not look like a dead coordinator. */
  private async sendPulses(): Promise<void> {
    const { mission, build } = this.inputs;
    const interval = Math.min(PULSE_MS, build.leaseSeconds * 200);
    for (let awake = now(); !this.stopping.signal.aborted; awake = now()) {
      await sleep(interval, this.stopping.signal);
      const isHeldUp = !mission.bus.connected || this.inputs.journal.obstacle !== undefined;
      if (isHeldUp || now() - awake > 2 * interval) build.discountOutage(awake, now());
      if (!this.stopping.signal.aborted) this.pulse();
      this.work.ring();
    }
  }

  private pulse(): void {
    const { mission, crew, build, journal } = this.inputs;
    const { epoch, state } = journal.stored;
    const pulse = {
      ...build.tick(now()),
      epoch,
      state,
      beat: ++this.beat,
      crew,
      domain: mission.domain,
      obstacle: journal.obstacle,
    };
    mission.publish({ type: 'pulse', ...pulse });
    for (const notice of build.notices.splice(0)) this.notify(notice);
    const text = describePulse(pulse);
    if (text === this.logged.text || now() - this.logged.at < LOG_MS) return;
    this.logged = { text, at: now() };
    this.context.log(text);
  }

  /** Polls the stream for new commands, for a takeover by another coordinator, and for what it has lost. */
  private async pollStream(): Promise<void> {
    const { mission, build, journal, replay } = this.inputs;
    const nudge = new Alarm();
    const stops = [mission.listen('command', nudge.ring), mission.listen('stateChange', nudge.ring)];
    try {
      while (!this.stopping.signal.aborted) {
        if (!(await journal.inspect())) return;
        await this.readCommands();
        if (journal.stored.simulated && journal.stored.state === 'VERIFYING') build.applyVerdict(await replay());
        this.work.ring();
        await nudge.sleep(PULSE_MS, this.stopping.signal);
      }
    } finally {
      for (const stop of stops) stop();
    }
  }

  private async readCommands(): Promise<void> {
    for await (const { seq, message } of this.inputs.mission.read('command', this.lastCommand)) {
      this.lastCommand = seq;
      this.inputs.build.applyCommand(message, now());
    }
  }
}
