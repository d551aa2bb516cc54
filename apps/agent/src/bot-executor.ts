// Executes actions with a Minecraft bot. The bot retries a step by itself; this file rejoins the server after a kick,
// and asks the world role to put back a bot that was displaced.
import { BotError, joinBot, type Bot, type BotFailure } from '@mound/minecraft/bot';
import { fetchPlan, missionLostError, sleep, type Mission } from '@mound/mission/bus';
import { MoundError } from '@mound/model/core';
import { DamagedSiteError, type HeldLease } from '@mound/mission/leases';
import type { Address } from '@mound/minecraft/common';
import type { AssistNeed, Instruction, NoticeKind } from '@mound/mission/protocol';
import { botStepsOf, type BotSteps } from './bot-steps';
import type { Executor } from './executor';

/** For one action. The pauses between them double, so that a busy machine or a server that restarts gets some time. */
const RECOVERIES = 8;
const LONGEST_PAUSE_MS = 8000;
const RECOVERABLE: readonly (BotFailure | undefined)[] = ['disconnected', 'displaced', 'obstructed'];
const DISMISSAL_MS = 2000;
/** A world may refuse wrongly for a moment, while a NATS cluster changes its leader. */
const REFUSALS = 10;
const ASSIST_MS = 4000;
const RETRY_MS = 200;

export async function botExecutor(
  mission: Mission,
  heldLease: HeldLease,
  queue: readonly Instruction[],
  server: Address | undefined,
  log: (text: string) => void,
): Promise<Executor> {
  // Materials that a planner left out follow from the whole plan.
  const lacksMaterials = queue.some(
    ({ kind, carrying, material, load }) =>
      !material && !load && (kind === 'PICK_UP' || (kind === 'ENTER' && carrying)),
  );
  const whole = lacksMaterials ? (await fetchPlan(mission))?.instructions[heldLease.lease.agent] : queue;
  if (!whole) throw missionLostError(mission);
  return new BotExecutor(mission, heldLease, botStepsOf(whole), server, log);
}

class BotExecutor implements Executor {
  private bot: Bot | undefined;
  private inPlace = false;
  private serial = 0;
  /** Of the latest action that it performed or stood by for. */
  private index = 0;

  constructor(
    private readonly mission: Mission,
    private readonly heldLease: HeldLease,
    private readonly queue: BotSteps,
    private readonly server: Address | undefined,
    private readonly log: (text: string) => void,
  ) {}

  standBy(index: number): Promise<void> {
    return this.recovering(index, (bot) => this.standBefore(bot, index));
  }

  perform(index: number): Promise<void> {
    const step = this.queue.steps[index];
    return this.recovering(index, async (bot) => {
      if (step) return bot.perform(step, this.heldLease.signal);
      await this.assist('ACT', index);
      await this.standBefore(bot, index + 1);
    });
  }

  /** A server saves a player's game mode, and only that of one who is online can be changed. */
  async close(): Promise<void> {
    const { agent, epoch } = this.heldLease.lease;
    if (this.bot?.isAdmitted) {
      const request = {
        type: 'assist',
        need: 'EVICT',
        agent,
        epoch,
        index: this.index,
        serial: ++this.serial,
      } as const;
      this.mission.ask(request, DISMISSAL_MS).catch(() => undefined);
      await this.bot.awaitDismissal(DISMISSAL_MS);
    }
    this.disconnect();
  }

  private disconnect(): void {
    this.bot?.close();
    this.bot = undefined;
  }

  private standBefore(bot: Bot, index: number): Promise<void> {
    const { states, steps } = this.queue;
    return bot.stand(states[index]!, steps[index], this.heldLease.signal);
  }

  private async recovering(index: number, act: (bot: Bot) => Promise<void>): Promise<void> {
    this.index = index;
    for (let faults = 0; ; faults++) {
      try {
        const bot = this.bot ?? (await this.join(index));
        if (!this.inPlace) {
          await this.assist('RESTORE', index);
          await this.standBefore(bot, index);
          await this.heldLease.waitUntilValid();
          this.inPlace = true;
          if (faults > 0) this.notify('RECOVERY', 'is back in its place');
        }
        return await act(bot);
      } catch (error) {
        const reason = error instanceof BotError ? error.reason : undefined;
        if (reason === 'tampered') throw new DamagedSiteError((error as Error).message);
        if (faults === RECOVERIES || !RECOVERABLE.includes(reason)) throw error;
        // If a spare has taken the lease and had this bot kicked, stop here, or the two would keep kicking each other.
        await this.heldLease.waitUntilValid();
        this.notify('FAULT', `is ${reason}: ${(error as Error).message}`);
        this.inPlace = false;
        if (reason === 'disconnected') this.disconnect();
        await sleep(Math.min((2 ** faults - 1) * RETRY_MS, LONGEST_PAUSE_MS), this.heldLease.signal);
      }
    }
  }

  private async join(index: number): Promise<Bot> {
    const { mission, heldLease } = this;
    await this.assist('EVICT', index);
    const site = await mission.latest('site');
    if (!site) throw missionLostError(mission);
    const { host, port, origin, playerPrefix } = site;
    const { agent } = heldLease.lease;
    const turn = { agent, agents: (await mission.latest('progress'))?.confirmed.length ?? agent + 1 };
    await heldLease.waitUntilValid();
    this.bot = await joinBot({
      server: this.server ?? { host, port },
      name: playerPrefix + agent,
      turn,
      origin,
      signal: heldLease.signal,
      onWait: this.log,
    });
    return this.bot;
  }

  /** Repeats a request until the world role answers. It has no timeout: the coordinator fails a stalled mission. */
  private async assist(need: AssistNeed, index: number): Promise<void> {
    const { agent, epoch } = this.heldLease.lease;
    for (let refusals = 0; ;) {
      await this.heldLease.waitUntilValid();
      const answer = await this.mission.ask(
        { type: 'assist', need, agent, epoch, index, serial: ++this.serial },
        ASSIST_MS,
      );
      if (answer?.refusal && ++refusals === REFUSALS) throw new MoundError(answer.refusal);
      if (answer?.offline) throw new BotError('disconnected', 'the world does not see its bot');
      if (answer && !answer.refusal) return;
      await sleep(RETRY_MS, this.heldLease.signal);
    }
  }

  private notify(kind: NoticeKind, what: string): void {
    const { agent } = this.heldLease.lease;
    this.mission.publish({ type: 'notice', kind, agent, text: `agent ${agent} ${what}` });
    this.log(`agent ${agent} ${what}`);
  }
}
