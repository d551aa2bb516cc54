// Finds a trip for one task, around all that is booked. A task comes after every booked use of its column, so no
// earlier trip is disturbed; and once everything else has ended, any task whose stand can be walked to has a trip.
import { mix } from '../random';
import { NONE, type Site } from '../site';
import { Compass } from './compass';
import { Errand } from './errand';
import type { Booking, Ledger } from './ledger';
import { ACTION, COLUMN, DELIVER, END, endOf, KIND, MOVE, PICK_UP, START } from './route';
import { CLOSES, FOREVER, HEIGHT, OPENS, RECORD } from './timeline';
import { WayIn } from './way-in';
import { WayOut } from './way-out';

/** How many spells with a free agent are tried before the last, which never ends. */
const EARLY_SPELLS = 3;
/** How many of the latest trips are asked whether they could go on to a task, for each agent. */
const RECENT_TRIPS = 2;

export class Router {
  readonly errand = new Errand();
  readonly compass: Compass;
  private readonly wayIn: WayIn;
  private readonly wayOut: WayOut;
  /** Stands whose way out was blocked: column, gap and the time from which that is so. */
  private readonly traps: number[] = [];

  constructor(
    private readonly site: Site,
    private readonly ledger: Ledger,
  ) {
    this.compass = new Compass(site);
    this.wayIn = new WayIn(site, ledger.timeline, this.compass.steps, this.errand);
    this.wayOut = new WayOut(site, ledger.timeline, this.compass.steps, this.errand);
  }

  /** The better of a new trip and the extension of a recent one. `salt` decides close calls. */
  route(column: number, delivers: boolean, salt: number): Booking | undefined {
    const { errand, site } = this;
    errand.loaded = delivers;
    errand.salt = salt;
    const fresh = this.newTrip(column);
    if (!fresh) return undefined;
    const freshTime = fresh.route[fresh.task + START]!;
    const freshLength = endOf(fresh.route) - fresh.route[START]!;
    const leaning = salt === 0 ? 0 : ((mix(salt) & 7) - 3.5) * site.pace;
    const toBeat = errand.urgency * freshTime + freshLength + leaning;

    const former = this.likeliestToGoOn(column, toBeat);
    const longer = former && this.extend(former, column);
    if (!longer) return fresh;
    const added = endOf(longer.route) - endOf(former.route);
    return errand.urgency * longer.route[longer.task + START]! + added <= toBeat ? longer : fresh;
  }

  private newTrip(column: number): Booking | undefined {
    const { errand, site, ledger } = this;
    const { crew, timeline } = ledger;
    const steps = Math.max(site.inset[column]! - 1, timeline.heights[column]! - 1);
    const shortest = site.enter + site.leave + steps * (site.moveBlock + site.moveEmpty) + 1;
    const lastSpell = crew.freeFrom;
    errand.origin = NONE;

    let from = Math.max(0, timeline.freeFrom(column) - shortest);
    for (let tries = 0; tries < EARLY_SPELLS && from < lastSpell; from = errand.until) {
      errand.from = crew.freeAfter(from);
      errand.until = crew.fullAfter(errand.from);
      if (errand.until === FOREVER) break;
      if (errand.until - errand.from < shortest) continue;
      tries++;
      const booking = this.complete(column, ledger.trips.length, [], 4 * site.size);
      if (booking) return booking;
    }
    errand.from = lastSpell;
    errand.until = FOREVER;
    return this.complete(column, ledger.trips.length, [], Infinity);
  }

  /** The recent trip with the right load that promises the most, if it promises to beat `toBeat`. */
  private likeliestToGoOn(column: number, toBeat: number): Booking | undefined {
    const { site, errand } = this;
    const { trips, timeline } = this.ledger;
    const ready = timeline.freeFrom(column);
    const level = timeline.heights[column]! - (errand.loaded ? 0 : 1);
    const exit =
      site.pace * (Math.max(this.compass.steps[column]! % (site.width + site.depth), level + 1) - 1) + site.leave + 1;
    let likeliest: Booking | undefined;
    for (
      let index = trips.length - 1, oldest = Math.max(0, index - RECENT_TRIPS * site.agents - 4);
      index >= oldest;
      index--
    ) {
      const { route, task, arrival } = trips[index]!;
      if ((route[task + KIND] === PICK_UP) !== errand.loaded || route[task + COLUMN] === column) continue;
      const stand = route[arrival + COLUMN]!;
      const done = route[task + END]!;
      const standLevel = timeline.gaps[stand]![timeline.find(stand, done - 1) + HEIGHT]!;
      const steps = Math.max(Math.abs(site.distance(stand, column) - 1), Math.abs(standLevel - level));
      const time = Math.max(ready, done + steps * site.pace);
      const promise = errand.urgency * time + time + exit - endOf(route);
      if (promise <= toBeat) [likeliest, toBeat] = [trips[index], promise];
    }
    return likeliest;
  }

  private extend(former: Booking, column: number): Booking | undefined {
    const { errand, ledger, site } = this;
    const { route, task, arrival, trip } = former;
    errand.origin = route[arrival + COLUMN]!;
    errand.from = route[task + END]!;
    errand.until = ledger.crew.fullAfter(endOf(route));
    ledger.releaseExit(former);
    const effort = 100 + 30 * site.distance(errand.origin, column);
    const booking = this.complete(column, trip, route.slice(0, task + ACTION), effort);
    ledger.holdPath(route, arrival);
    return booking;
  }

  /** Appends the way in, the task and the way out to `route`. Each search may make `effort` labels. */
  private complete(column: number, trip: number, route: number[], effort: number): Booking | undefined {
    const { site, errand, wayIn, wayOut, traps, ledger } = this;
    const level = ledger.timeline.heights[column]! - (errand.loaded ? 0 : 1);
    const duration = (errand.loaded ? site.deliver : site.pickUp) + site.perLevel * level;
    const kept = route.length;
    traps.length = 0;
    for (;;) {
      this.offerStands(column, level, duration);
      if (!wayIn.search(route, effort)) return undefined;
      const { time, stand, standGap } = wayIn;
      const task = route.length;
      route.push(errand.loaded ? DELIVER : PICK_UP, column, time, time + duration);
      ledger.holdTask(route, task);
      const escapes = wayOut.search(stand, standGap, time + duration, route, 4 * effort);
      ledger.timeline.release(column, time + duration);
      if (escapes) {
        let arrival = task - ACTION;
        while (route[arrival + KIND]! > MOVE) arrival -= ACTION;
        return { trip, route, task, arrival };
      }
      traps.push(stand, standGap, time);
      route.length = kept;
    }
  }

  private offerStands(column: number, level: number, duration: number): void {
    const { site, errand, traps } = this;
    const { timeline } = this.ledger;
    const ready = Math.max(timeline.freeFrom(column), errand.from);
    this.wayIn.begin();
    for (let side = 4 * column; side < 4 * column + 4; side++) {
      const stand = site.neighbours[side]!;
      const gaps = timeline.gaps[stand]!;
      const until =
        errand.until - site.leave - Math.max(site.inset[stand]!, level) * Math.min(site.moveBlock, site.moveEmpty);
      for (let gap = timeline.find(stand, ready); gap <= timeline.last[stand]!; gap += RECORD) {
        if (gaps[gap + HEIGHT] !== level) continue;
        const earliest = Math.max(ready, gaps[gap + OPENS]!);
        let latest = Math.min(gaps[gap + CLOSES]! - 1, until) - duration;
        for (let trap = 0; trap < traps.length; trap += 3)
          if (traps[trap] === stand && traps[trap + 1] === gap) latest = NONE;
        if (earliest <= latest) this.wayIn.addStand(stand, gap, earliest, latest);
      }
    }
  }
}
