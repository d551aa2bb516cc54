// A Minecraft bot as a body. The bot retries a step by itself; this brings it back when it is kicked or pushed away.
import { BotError, joinBot, type Bot } from '@mound/minecraft/bot';
import { fetchBriefing, lost, nap, type Mission } from '@mound/mission/bus';
import { MoundError } from '@mound/model/core';
import { stancesOf, type Tenure } from '@mound/mission/leases';
import type { Address, Stance, Step } from '@mound/minecraft/common';
import type { AssistNeed, Instruction, NoticeKind } from '@mound/mission/protocol';
import type { Body } from './body';

const RECOVERIES = 5;
/** A world may refuse wrongly for a moment, while a NATS cluster changes its leader. */
const REFUSALS = 10;
const ASSIST_MS = 4000;
const RETRY_MS = 200;

export async function botBody(
  mission: Mission,
  tenure: Tenure,
  queue: readonly Instruction[],
  server: Address | undefined,
  log: (text: string) => void,
): Promise<Body> {
  // Materials that a planner left out follow from the whole plan.
  const isBare = queue.some(
    ({ kind, carrying, material }) => !material && (kind === 'PICK_UP' || (kind === 'ENTER' && carrying)),
  );
  const whole = isBare ? (await fetchBriefing(mission))?.instructions[tenure.lease.agent] : queue;
  if (!whole) throw lost(mission);
  return new BotBody(mission, tenure, whole, server, log);
}

class BotBody implements Body {
  private readonly stances: Stance[];
  private bot: Bot | undefined;
  private inPlace = false;
  private serial = 0;

  constructor(
    private readonly mission: Mission,
    private readonly tenure: Tenure,
    private readonly queue: readonly Instruction[],
    private readonly server: Address | undefined,
    private readonly log: (text: string) => void,
  ) {
    this.stances = stancesOf(queue);
  }

  standBy(index: number): Promise<void> {
    return this.recovering(index, (bot) => bot.stand(this.stances[index]!, this.tenure.signal));
  }

  perform(index: number): Promise<void> {
    const step = stepOf(this.queue[index]!, this.stances[index]!);
    return this.recovering(index, async (bot) => {
      if (step) return bot.perform(step, this.tenure.signal);
      await this.assist('ACT', index);
      await bot.stand(this.stances[index + 1]!, this.tenure.signal);
    });
  }

  close(): void {
    this.bot?.close();
    this.bot = undefined;
  }

  private async recovering(index: number, act: (bot: Bot) => Promise<void>): Promise<void> {
    for (let faults = 0; ; faults++) {
      try {
        const bot = this.bot ?? (await this.join(index));
        if (!this.inPlace) {
          await this.assist('RESTORE', index);
          await bot.stand(this.stances[index]!, this.tenure.signal);
          await this.tenure.held();
          this.inPlace = true;
          if (faults > 0) this.notify('RECOVERY', 'is back in its place');
        }
        return await act(bot);
      } catch (error) {
        const reason = error instanceof BotError ? error.reason : undefined;
        if (faults === RECOVERIES || (reason !== 'disconnected' && reason !== 'astray')) throw error;
        // A bot that a spare has pushed out must learn so before it answers in kind.
        await this.tenure.held();
        this.notify('FAULT', `is ${reason}: ${(error as Error).message}`);
        this.inPlace = false;
        if (reason === 'disconnected') this.close();
        await nap(faults * RETRY_MS, this.tenure.signal);
      }
    }
  }

  private async join(index: number): Promise<Bot> {
    const { mission, tenure } = this;
    await this.assist('EVICT', index);
    const site = await mission.latest('site');
    if (!site) throw lost(mission);
    const { host, port, origin, playerPrefix } = site;
    const { agent } = tenure.lease;
    const turn = { agent, agents: (await mission.latest('progress'))?.confirmed.length ?? agent + 1 };
    await tenure.held();
    this.bot = await joinBot({
      server: this.server ?? { host, port },
      name: playerPrefix + agent,
      turn,
      origin,
      signal: tenure.signal,
      onWait: this.log,
    });
    return this.bot;
  }

  /** Asks until a world answers. If none comes, it is the coordinator that gives up. */
  private async assist(need: AssistNeed, index: number): Promise<void> {
    const { agent, epoch } = this.tenure.lease;
    for (let refusals = 0; ;) {
      await this.tenure.held();
      const answer = await this.mission.ask(
        { type: 'assist', need, agent, epoch, index, serial: ++this.serial },
        ASSIST_MS,
      );
      if (answer?.refusal && ++refusals === REFUSALS) throw new MoundError(answer.refusal);
      if (answer?.offline) throw new BotError('disconnected', 'the world does not see its bot');
      if (answer && !answer.refusal) return;
      await nap(RETRY_MS, this.tenure.signal);
    }
  }

  private notify(kind: NoticeKind, what: string): void {
    const { agent } = this.tenure.lease;
    this.mission.publish({ type: 'notice', kind, agent, text: `agent ${agent} ${what}` });
    this.log(`agent ${agent} ${what}`);
  }
}

/** Entering and leaving are no steps: the world does them. */
function stepOf({ kind, x, y, level, material }: Instruction, { at, holding }: Stance): Step | undefined {
  if (kind === 'MOVE') return { type: 'move', from: at!, to: { x, y, level }, material: holding };
  if (kind === 'DELIVER') return { type: 'deliver', from: at!, to: { x, y }, material: holding! };
  if (kind === 'PICK_UP') return { type: 'pick_up', from: at!, to: { x, y }, material };
  return undefined;
}
