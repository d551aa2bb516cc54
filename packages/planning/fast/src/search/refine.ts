// Simulated annealing on whole schedules. A candidate is a forest, a rank for each task, which orders the bookings,
// and a salt for each task, which breaks the router's ties. Each step changes one of them and schedules again.
import { Forest } from '../forest/forest';
import { pickNear, reroute } from '../forest/moves';
import { Heap } from '../heap';
import type { Random } from '../random';
import type { Booking } from '../routing/ledger';
import { COLUMN, endOf } from '../routing/route';
import { Agenda } from './agenda';
import { dispatch } from './dispatch';
import type { Style } from './draft';
import type { Goal } from './goals';
import type { Schedule, Scheduler } from './schedule';

/** One booking of a schedule, and the choices that led to it. */
interface Entry {
  /** Names a task by its column, level and direction, so that its rank and salt outlast changes of the forest. */
  readonly gene: number;
  readonly salt: number;
  readonly booking: Booking;
}

/** A schedule, with all that is needed to go on from it. */
export interface Candidate {
  readonly style: Style;
  readonly forest: Forest;
  readonly entries: readonly Entry[];
  readonly schedule: Schedule;
}

/** The chances of the kinds of change. The rest of the time a task changes its rank. */
const LIFT = 0.15;
const REROUTE = 0.25;
const SALT = 0.25;

/** Tasks of alternate waves have different genes. */
const geneOf = (slot: number, delivers: boolean, wavesLeft: number): number =>
  4 * slot + (delivers ? 2 : 0) + (wavesLeft & 1);

function nextGene({ site }: Scheduler, agenda: Agenda, column: number, level: number): number {
  return geneOf(column * site.ceiling + level, agenda.isDelivery(column), agenda.wavesLeft(column));
}

export function firstCandidate(scheduler: Scheduler, forest: Forest, style: Style, random: Random): Candidate {
  const agenda = new Agenda(forest);
  const entries: Entry[] = [];
  scheduler.router.errand.urgency = style.urgency;
  dispatch(scheduler, agenda, style.foresight, random, (column, booking) => {
    const level = scheduler.ledger.timeline.heights[column]! - (agenda.isDelivery(column) ? 1 : 0);
    entries.push({ gene: nextGene(scheduler, agenda, column, level), salt: 0, booking });
  });
  return { style, forest, entries, schedule: scheduler.finish() };
}

export class Refiner {
  schedule: Schedule;
  private entries: readonly Entry[];
  private agenda: Agenda;
  private readonly style: Style;
  private readonly forest: Forest;
  private readonly ranks: Float32Array;
  private readonly salts: Int32Array;
  private readonly due = new Heap();

  constructor(
    private readonly scheduler: Scheduler,
    start: Candidate,
    private readonly goal: Goal,
    private readonly random: Random,
  ) {
    const { site } = scheduler;
    this.style = start.style;
    this.forest = new Forest(site, start.forest);
    this.agenda = new Agenda(this.forest);
    this.schedule = start.schedule;
    this.entries = start.entries;
    this.ranks = new Float32Array(4 * site.size * site.ceiling);
    this.salts = new Int32Array(this.ranks.length);
    for (const { gene, salt } of this.entries) this.salts[gene] = salt;
    scheduler.router.errand.urgency = this.style.urgency;
    this.renumber();
  }

  snapshot(): Candidate {
    const { style, forest, entries, schedule } = this;
    return { style, forest: new Forest(forest.site, forest), entries, schedule };
  }

  /** Tries one change. */
  step(temperature: number): void {
    const { random, ranks, salts, forest, goal } = this;
    const index = random.below(this.entries.length);
    const { gene, booking } = this.entries[index]!;
    const column = booking.route[booking.task + COLUMN]!;
    const [rank, salt] = [ranks[gene]!, salts[gene]!];
    let agenda = this.agenda;
    const choice = random.next();
    if (choice < LIFT + REROUTE) {
      if (!(choice < LIFT ? this.changeLift(column, index) : this.changePath(column))) return forest.undo();
      agenda = new Agenda(forest);
    } else {
      const keepsRank = choice < LIFT + REROUTE + SALT;
      const distance = 1 + random.next() * this.entries.length ** random.next();
      if (!keepsRank) ranks[gene]! += random.next() < 0.5 ? distance : -distance;
      if (keepsRank || random.next() < 0.3) salts[gene] = 1 + random.below(1 << 20);
    }

    const tolerance = random.tolerance(temperature);
    const entries = this.decode(agenda, goal.horizon(this.schedule, tolerance));
    const schedule = entries && this.scheduler.finish();
    if (schedule && goal.energy(schedule) <= goal.energy(this.schedule) + tolerance) {
      [this.agenda, this.entries, this.schedule] = [agenda, entries, schedule];
      forest.keep();
      this.renumber();
    } else {
      forest.undo();
      [ranks[gene], salts[gene]] = [rank, salt];
    }
  }

  /** Raises a column beside `near` for the task at `index` and those after it, or lowers a lift. */
  private changeLift(near: number, index: number): boolean {
    const { forest, random, ranks, entries } = this;
    const { neighbours, inset, ceiling } = forest.site;
    const beside = (column: number): number => neighbours[4 * column + random.below(4)]!;
    const column = forest.lift[near]! > 0 && random.next() < 0.7 ? near : beside(near);
    if (forest.lift[column]! > 0 && (column === near || random.next() < 0.5)) {
      forest.setLift(column, forest.lift[column]! - 1);
      return true;
    }
    const level = forest.profiles[column]!.highest;
    if (inset[column] === 0 || level + 1 >= ceiling) return false;
    if (random.next() < 0.5) forest.attach(column, beside(column));
    forest.setLift(column, level + 1);
    const slot = column * ceiling + level;
    if (!entries.some(({ gene }) => gene >> 2 === slot)) {
      ranks[geneOf(slot, true, 0)] = index * random.next();
      ranks[geneOf(slot, false, 0)] = index + (entries.length - index) * random.next();
    }
    return forest.excess === 0;
  }

  /** A schedule costs as much as many changes of the forest, so those that add much work are mostly passed over. */
  private changePath(near: number): boolean {
    const { forest, random } = this;
    const { tasks, travel } = forest;
    for (let tries = 0; tries < 20; tries++) {
      const changed =
        reroute(forest, pickNear(forest, near, random.next() < 0.5 ? 1 : 4, random), random) && forest.excess === 0;
      if (changed && forest.tasks - tasks <= random.tolerance(4) && forest.travel - travel <= random.tolerance(20))
        return true;
      forest.undo();
    }
    return false;
  }

  /** Books all tasks by rank. Gives up once a trip ends after `horizon`. */
  private decode(agenda: Agenda, horizon: number): Entry[] | undefined {
    const { scheduler, due, ranks, salts } = this;
    const { heights } = scheduler.ledger.timeline;
    const geneAt = (column: number): number =>
      nextGene(scheduler, agenda, column, heights[column]! - (agenda.isDelivery(column) ? 0 : 1));
    const onDue = (column: number): void => due.push(column, ranks[geneAt(column)]!);
    const entries: Entry[] = [];
    let same = true;
    due.size = 0;
    scheduler.begin();
    agenda.begin(onDue);
    while (due.size > 0) {
      const column = due.pop();
      if (!agenda.isInReach(column, heights)) continue;
      const gene = geneAt(column);
      const salt = salts[gene]!;
      let entry = this.entries[entries.length];
      // Up to the first difference, the same choices give the same trips.
      same &&= entry?.gene === gene && entry.salt === salt;
      if (entry && same) scheduler.book(entry.booking);
      else entry = { gene, salt, booking: scheduler.place(column, agenda.isDelivery(column), salt) };
      if (endOf(entry.booking.route) > horizon) return undefined;
      entries.push(entry);
      agenda.finish(column, onDue);
    }
    return entries;
  }

  private renumber(): void {
    const { entries, ranks } = this;
    for (let index = entries.length - 1; index >= 0; index--) ranks[entries[index]!.gene] = index;
  }
}
