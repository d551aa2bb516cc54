// The monitor role: follows missions on the bus, shows or records them, and reports the state in which each ended.
import { checkName, listMissions, sleep, summarize, type Bus } from '@mound/mission/bus';
import { withBus } from '@mound/mission/leases';
import { checkWritable } from '@mound/model/formats';
import { MissionHistory, compact } from '@mound/viewing/playback';
import { hasEnded } from '@mound/mission/protocol';
import { role, type RoleContext } from '@mound/mission/supervisor';
import { Recorder, watchMission, type MonitorSettings } from '@mound/viewing/recording';
import { displayFor } from './displays';

const POLL_MS = 250;
/** Above this many events the monitor skips to the latest state. JSON output and recordings get every event. */
const LONGEST_HISTORY = 20_000;

export const main = role<MonitorSettings>(async (settings, context) => {
  if (settings.mission !== undefined) checkName('mission', settings.mission);
  if (settings.record !== undefined) await checkWritable(settings.record);
  // Connection logs are dropped: they would corrupt the redrawn screen, and each display reports outages itself.
  await withBus(settings, 'monitor', { ...context, log: () => undefined }, async (bus) => {
    let id = settings.mission;
    const known = id === undefined || settings.stay ? await listMissions(bus) : [];
    const seen = new Set(known.filter(({ state }) => hasEnded(state)).map((past) => past.id));
    if (id !== undefined && !(await summarize(bus.mission(id)))) context.log(`Waiting for mission ${id}.`);
    do {
      id ??= await nextMission(bus, seen, context);
      if (id === undefined) return;
      seen.add(id);
      await followMission(bus, id, settings, context);
      id = undefined;
    } while (settings.stay && !context.signal.aborted);
  });
});

async function nextMission(bus: Bus, seen: Set<string>, { signal, log }: RoleContext): Promise<string | undefined> {
  for (let first = true; !signal.aborted; first = false) {
    const newest = (await listMissions(bus, seen)).at(-1);
    if (newest) return newest.id;
    const last = [...seen].at(-1);
    if (first) log(`Waiting for a mission on ${bus.address}.${last ? ` The last was --mission ${last}.` : ''}`);
    await sleep(POLL_MS, signal);
  }
  return undefined;
}

async function followMission(bus: Bus, id: string, settings: MonitorSettings, context: RoleContext): Promise<void> {
  const { json, record } = settings;
  const history = new MissionHistory(id);
  const display = displayFor(history, process.stdout, json === true, process.env);
  const recorder = record === undefined ? undefined : new Recorder(record, id);
  const longestHistory = json || recorder ? undefined : LONGEST_HISTORY;
  try {
    await watchMission(bus.mission(id), { signal: context.signal, longestHistory }, (event) => {
      recorder?.add(event);
      history.add(compact(event));
      return display.show(event);
    });
  } finally {
    recorder?.close();
    display.close();
  }
  if (history.ended) context.notifyParent(history.state);
}
