// The routes that use the bus: list, follow, start and control missions.
import { randomUUID } from 'node:crypto';
import { listMissions, openMission, publishPlan, summarize, type Bus } from '@mound/mission/bus';
import { InputError, validatePlan, type AnyPlan } from '@mound/model/core';
import { compact, unpackPlan, type PackedPlan } from '@mound/viewing/playback';
import type { CommandVerb } from '@mound/mission/protocol';
import { watchMission } from '@mound/viewing/recording';
import type { MissionList } from '../contract';
import { HttpError, type Exchange } from './exchange';

/** A page that opens later than this many events into a mission gets no history, and so opens in seconds. */
const LONGEST_HISTORY = 50_000;
const VERBS: readonly CommandVerb[] = ['PAUSE', 'RESUME', 'ABORT'];

export class Missions {
  constructor(
    private readonly bus: Bus,
    private readonly crew: string | undefined,
    private readonly onWatched: () => void,
  ) {}

  async missionList(): Promise<MissionList> {
    const { bus } = this;
    if (!bus.connected) return { connected: false, missions: [], worlds: [] };
    const isOurs = ({ crew }: { crew: string }): boolean => this.crew === undefined || crew === this.crew;
    const [missions, worlds] = await Promise.all([listMissions(bus), bus.worlds()]);
    return {
      connected: true,
      missions: missions
        .filter(isOurs)
        .map(({ id, state, name, reason, repairs }) => ({ id, state, name, reason, repairs })),
      worlds: worlds.filter(isOurs),
    };
  }

  async follow(id: string, exchange: Exchange): Promise<void> {
    const mission = this.bus.mission(id);
    this.onWatched();
    const options = { signal: exchange.signal, longestHistory: LONGEST_HISTORY };
    await watchMission(mission, options, (event) => exchange.line(compact(event)));
    exchange.end();
  }

  async build(exchange: Exchange): Promise<void> {
    const { plan: packed, crew } = await exchange.fields<{ plan: PackedPlan; crew: string }>();
    const plan = planOf(packed);
    const { worlds } = await this.missionList();
    if (!worlds.some((world) => world.open && world.crew === crew))
      throw new HttpError(409, 'no world takes a new plan');
    const mission = await openMission(this.bus, plan.instance, { crew });
    await publishPlan(mission, plan);
    exchange.json({ mission: mission.id });
  }

  async command(id: string, exchange: Exchange): Promise<void> {
    const { verb } = await exchange.fields<{ verb: CommandVerb }>();
    if (!VERBS.includes(verb)) throw new InputError(`the verb must be one of ${VERBS.join(', ')}`);
    if (!this.bus.connected) throw new HttpError(503, `NATS at ${this.bus.address} is out of reach`);
    const mission = this.bus.mission(id);
    if (!(await summarize(mission))) throw new HttpError(404, `there is no mission ${id}`);
    await mission.store({ type: 'command', id: randomUUID(), verb, reason: verb === 'ABORT' ? 'from the viewer' : '' });
    exchange.json({});
  }
}

function planOf(packed: PackedPlan | undefined): AnyPlan {
  if (!packed || !Array.isArray(packed.agents) || !packed.agents.every(Array.isArray)) {
    throw new InputError('the request holds no plan');
  }
  const plan = unpackPlan(packed);
  validatePlan(plan);
  return plan;
}
