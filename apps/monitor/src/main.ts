// The monitor role: follows missions on the bus, shows or records them, and reports the state in which each ended.
import { checkName, listMissions, sleep, summarize, type Bus } from '@mound/mission/bus';
import { withBus } from '@mound/mission/leases';
import { MoundError } from '@mound/model/core';
import { checkWritable } from '@mound/model/formats';
import { MissionHistory, compact, type WatchEvent } from '@mound/viewing/playback';
import { hasEnded } from '@mound/mission/protocol';
import type { MetricsSettings } from '@mound/mission/role-settings';
import { createLog, role, setLogMission, type RoleContext } from '@mound/mission/supervisor';
import { Recorder, watchMission, type MonitorSettings } from '@mound/viewing/recording';
import { displayFor } from './displays';
import { Metrics } from './metrics';

const POLL_MS = 250;
/** Above this many events the monitor skips to the latest state. JSON output and recordings get every event. */
const LONGEST_HISTORY = 20_000;
/** A repair is opened once the bots have left and the site is read. */
const REPAIR_WITHIN_MS = 10_000;
/** How long a spare coordinator needs to take over, once the lease has lapsed. */
const TAKEOVER_SECONDS = 2;

export const main = role<MonitorSettings & MetricsSettings>(async (settings, given) => {
  if (settings.mission !== undefined) checkName('mission', settings.mission);
  if (settings.record !== undefined) await checkWritable(settings.record);
  const context = { ...given, log: createLog('monitor', settings, given.log) };
  const metrics = settings.metrics && new Metrics();
  const endpoint = await metrics?.serve(settings.metrics!);
  if (endpoint) context.log(`Metrics: ${endpoint.url}`);
  // Once it is connected, such logs would corrupt the redrawn screen, and each display reports outages itself.
  let isConnected = false;
  const log = (text: string): void => void (isConnected || context.log(text));
  await withBus(settings, 'monitor', { ...context, log }, (bus) => {
    isConnected = true;
    return new Monitor(bus, settings, context, metrics).run();
  }).finally(endpoint?.close);
});

class Monitor {
  /** The keys of missions that have ended, and the name of the last. */
  private readonly seen = new Set<string>();
  private last: string | undefined;

  constructor(
    private readonly bus: Bus,
    private readonly settings: MonitorSettings,
    private readonly context: RoleContext,
    private readonly metrics: Metrics | undefined,
  ) {}

  async run(): Promise<void> {
    const { bus, settings, context } = this;
    let { mission: id, record } = settings;
    if (id === undefined || settings.stay) await this.passOverEnded();
    if (id !== undefined && !(await summarize(bus.mission(id)))) context.log(`Waiting for mission ${id}.`);
    while ((id ??= await this.nextMission()) !== undefined) {
      const history = await this.follow(id, record);
      if (!history.ended) return;
      if (settings.stay) await this.passOverEnded(id);
      // A recording holds one mission.
      record = undefined;
      id = history.progress?.damaged ? await this.repairOf(id) : undefined;
      if (id !== undefined) continue;
      context.notifyParent(history.state);
      if (!settings.stay) return;
    }
  }

  private async passOverEnded(only?: string): Promise<void> {
    for (const { id, key, state } of await listMissions(this.bus, this.seen)) {
      if (!hasEnded(state) || id !== (only ?? id)) continue;
      this.seen.add(key);
      this.last = id;
    }
  }

  private async nextMission(): Promise<string | undefined> {
    const { bus, seen, last } = this;
    const { signal, log } = this.context;
    setLogMission(log, undefined);
    for (let first = true; !signal.aborted; first = false) {
      const newest = (await listMissions(bus, seen)).at(-1);
      if (newest) return newest.id;
      if (first) log(`Waiting for a mission on ${bus.address}.${last ? ` The last was --mission ${last}.` : ''}`);
      await sleep(POLL_MS, signal);
    }
    return undefined;
  }

  /** Waits only for what is left of the time since the failure. */
  private async repairOf(id: string): Promise<string | undefined> {
    const { bus, context } = this;
    const failedAt = (await bus.mission(id).last('progress')).stored?.time ?? 0;
    const deadline = Math.min(Date.now(), failedAt) + REPAIR_WITHIN_MS;
    for (; !context.signal.aborted; await sleep(POLL_MS, context.signal)) {
      const repair = (await listMissions(bus)).findLast(({ repairs, opened }) => repairs === id && opened >= failedAt);
      if (repair || Date.now() > deadline) return repair?.id;
    }
    return undefined;
  }

  private async follow(id: string, record: string | undefined): Promise<MissionHistory> {
    const { bus, settings, context } = this;
    const { json } = settings;
    setLogMission(context.log, id);
    const history = new MissionHistory(id);
    const display = displayFor(history, process.stdout, json === true, process.env);
    const recorder = record === undefined ? undefined : new Recorder(record, id);
    const measure = this.metrics?.follow(history);
    const checkCoordinator = settings.stay ? undefined : coordinatorCheck(history, settings.patienceSeconds);
    const longestHistory = json || recorder ? undefined : LONGEST_HISTORY;
    try {
      await watchMission(bus.mission(id), { signal: context.signal, longestHistory }, (event) => {
        recorder?.add(event);
        history.add(compact(event));
        measure?.(event);
        checkCoordinator?.(event);
        return display.show(event);
      });
    } finally {
      recorder?.close();
      display.close();
    }
    return history;
  }
}

/** Throws once a mission that had a coordinator has been without one for too long. A `link` comes each second. */
function coordinatorCheck(history: MissionHistory, patienceSeconds: number): (event: WatchEvent) => void {
  let [seconds, limit] = [0, patienceSeconds];
  return (event) => {
    if (event.type === 'pulse') limit = Math.max(patienceSeconds, event.leaseSeconds + TAKEOVER_SECONDS);
    if (event.type === 'pulse' || event.type === 'progress') seconds = 0;
    if (event.type !== 'link' || !history.progress || history.ended) return;
    seconds = event.connected ? seconds + 1 : 0;
    if (seconds > limit) throw new MoundError(`mission ${history.mission} has had no coordinator for ${limit} s`);
  };
}
