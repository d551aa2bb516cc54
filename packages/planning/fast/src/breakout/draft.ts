// A schedule in which agents may collide, with edits that can be undone. The tasks' columns and times are its variables. They
// fix every height at every time, and the paths are then searched for.
import type { Random } from '@mound/planning/engine';
import { NONE, type FlatInstance } from '../flat-instance';
import { ACTION, COLUMN, DELIVER, END, endOf, KIND, LEAVE, MOVE, PICK_UP, START, type Route } from '../routing/route';
import { scheduleOf, type TripSchedule } from '../trip-schedule';
import { LegSearch, type LegQuery } from './leg-search';
import { TimeGrid, type Leg } from './time-grid';

export interface Task {
  readonly column: number;
  readonly delivers: boolean;
  start: number;
  /** The column from which it is done. `NONE` leaves the choice to `Draft.settle`. */
  stand: number;
  /** The tasks before and after it in its trip. */
  before: Task | undefined;
  after: Task | undefined;
  /** The path to it, the task itself, and the path off the grid if it is its trip's last. */
  approach: Leg | undefined;
  work: Leg | undefined;
  exit: Leg | undefined;
}

type Part = 'approach' | 'work' | 'exit';

/** How to search for a path, and the least that it can cost. */
interface MissingLeg {
  readonly task: Task;
  readonly part: Part;
  readonly query: LegQuery;
  readonly least: number;
}

/** A stand may be up to this many moves worse than another, and still be chosen. */
const STAND_NOISE = 5;

export class Draft {
  readonly grid: TimeGrid;
  tasks: readonly Task[] = [];

  private readonly legSearch: LegSearch;
  /** The state before the edit: the heights, the list of tasks, and a copy of each task that it touches. */
  private readonly formerHeights: Int32Array;
  private formerTasks = this.tasks;
  private touched: Task[] = [];
  private copies: Task[] = [];
  private changedColumns: number[] = [];
  /** The cost and prices that the edit has saved so far. */
  private gain = 0;

  /** A copy of a schedule, which should end by `horizon`. If it does not, it overhangs at its start or at its end. */
  constructor(
    readonly instance: FlatInstance,
    { routes, makespan }: TripSchedule,
    horizon: number,
    private readonly random: Random,
  ) {
    const margin = Math.ceil(instance.typicalMove);
    this.grid = new TimeGrid(instance, makespan + 2 * margin, margin + random.below(makespan - horizon + 1), horizon);
    this.legSearch = new LegSearch(this.grid);
    const delayed = routes.map((route) => delay(route, margin));
    for (const route of delayed)
      for (let at = 0; at < route.length; at += ACTION)
        if (route[at + KIND]! > LEAVE)
          this.raise(route[at + COLUMN]!, route[at + END]!, route[at + KIND] === DELIVER ? 1 : -1);
    this.formerHeights = this.grid.heights.slice();
    this.tasks = delayed.flatMap((route) => this.split(route));
    this.finishEdit();
  }

  /** Only for a draft with no collisions. */
  schedule(): TripSchedule {
    const routes: number[][] = [];
    for (const first of this.tasks) {
      if (first.before) continue;
      const route: number[] = [];
      for (let task: Task | undefined = first; task; task = task.after)
        route.push(...task.approach!.actions, ...task.work!.actions, ...(task.exit?.actions ?? []));
      routes.push(route);
    }
    const idle = Math.min(...routes.map((route) => route[START]!));
    return scheduleOf(
      this.instance,
      routes.map((route) => delay(route, -idle)),
    );
  }

  endOf({ start, delivers }: Task): number {
    return start + (delivers ? this.instance.deliver : this.instance.pickUp);
  }

  /** The time that an agent has to spare between two tasks, if it walks straight from one to the other. */
  slack(first: Task, second: Task): number {
    const { instance } = this;
    const move = second.delivers ? instance.moveBlock : instance.moveEmpty;
    return second.start - this.endOf(first) - instance.distance(first.stand, second.stand) * move;
  }

  add(column: number, delivers: boolean, start: number): Task {
    const task = newTask(column, delivers, start, NONE);
    this.tasks = [...this.tasks, task];
    this.touch(task);
    this.raise(column, this.endOf(task), delivers ? 1 : -1);
    return task;
  }

  remove(task: Task): void {
    this.link(undefined, task);
    this.link(task, undefined);
    this.liftAll(task);
    this.tasks = this.tasks.filter((other) => other !== task);
    this.raise(task.column, this.endOf(task), task.delivers ? -1 : 1);
  }

  shift(task: Task, by: number): void {
    this.release(task);
    this.raise(task.column, this.endOf(task), task.delivers ? -1 : 1);
    task.start += by;
    this.raise(task.column, this.endOf(task), task.delivers ? 1 : -1);
  }

  /** Makes `second` follow `first` in one trip, and cuts the links in the way. With only one task, it only cuts. */
  link(first: Task | undefined, second: Task | undefined): void {
    for (const task of [first?.after, second]) {
      if (!task) continue;
      this.lift(task, 'approach');
      if (task.before) this.touch(task.before).after = undefined;
      task.before = undefined;
    }
    if (!first || !second) return;
    this.lift(first, 'exit');
    first.after = second;
    second.before = first;
  }

  /** Has a task's stand and paths chosen again. */
  release(task: Task): void {
    this.touch(task).stand = NONE;
  }

  /** Ends an edit: finds the missing stands and paths. Undoes it all if cost and prices rise by more than `tolerance`. */
  settle(tolerance: number): boolean {
    this.gain += tolerance;
    const { heights, length } = this.grid;
    const isKept = this.isPossible() && this.chooseStands() && this.findPaths();
    const [from, to] = isKept ? [heights, this.formerHeights] : [this.formerHeights, heights];
    for (const column of this.changedColumns)
      for (let node = column * (length + 1), end = node + length; node <= end; node++) to[node] = from[node]!;
    if (!isKept) {
      this.tasks = this.formerTasks;
      this.touched.forEach((task, index) => this.restore(task, this.copies[index]!));
    }
    this.finishEdit();
    return isKept;
  }

  private finishEdit(): void {
    this.formerTasks = this.tasks;
    this.gain = 0;
    this.touched = [];
    this.copies = [];
    this.changedColumns = [];
  }

  private restore(task: Task, copy: Task): void {
    this.exchange(task.approach, (task.approach = copy.approach));
    this.exchange(task.work, (task.work = copy.work));
    this.exchange(task.exit, (task.exit = copy.exit));
    task.start = copy.start;
    task.stand = copy.stand;
    task.before = copy.before;
    task.after = copy.after;
  }

  private exchange(leg: Leg | undefined, other: Leg | undefined): void {
    if (leg === other) return;
    if (leg) this.grid.remove(leg);
    if (other) this.grid.add(other);
  }

  private isUnplaced(task: Task): boolean {
    return task.stand === NONE && (this.tasks === this.formerTasks || this.tasks.includes(task));
  }

  /** Whether times and heights are in range, and the edited tasks have stands. Most edits fail this cheap test. */
  private isPossible(): boolean {
    const { heights, length } = this.grid;
    const { enter, leave, ceiling } = this.instance;
    for (const task of this.touched) {
      if (!this.isUnplaced(task)) continue;
      if (task.start < enter || this.endOf(task) + leave > length || this.bestStand(task) === NONE) return false;
    }
    for (const column of this.changedColumns)
      for (let node = column * (length + 1), end = node + length; node <= end; node++)
        if (heights[node]! < 0 || heights[node]! > ceiling) return false;
    return true;
  }

  /** Lifts the legs under which a height has changed, and gives each released task a stand. */
  private chooseStands(): boolean {
    const { grid, touched } = this;
    const bits = this.changedColumns.reduce((all, column) => all | (1 << column), 0);
    for (const task of bits === 0 ? [] : this.tasks) {
      if (this.isOutdated(task.work, bits)) this.release(task);
      if (this.isOutdated(task.approach, bits)) this.lift(task, 'approach');
      if (this.isOutdated(task.exit, bits)) this.lift(task, 'exit');
    }
    const unplaced = touched.filter((task) => this.isUnplaced(task));
    for (const task of unplaced) this.liftAll(task);
    for (const task of unplaced) {
      if ((task.stand = this.bestStand(task)) === NONE) return false;
      const end = this.endOf(task);
      this.put(
        task,
        'work',
        grid.legOf([task.delivers ? DELIVER : PICK_UP, task.column, task.start, end], task.stand, task.start, end),
      );
    }
    for (const task of touched) if (task.before && this.slack(task.before, task) < 0) this.link(undefined, task);
    return true;
  }

  private isOutdated(leg: Leg | undefined, columnBits: number): boolean {
    if (!leg || (leg.columnBits & columnBits) === 0) return false;
    for (const node of leg.nodes) if (this.grid.heights[node] !== this.formerHeights[node]) return true;
    return false;
  }

  /** Searches for the missing paths in random order, for as long as the gain can pay for them. */
  private findPaths(): boolean {
    const { instance, random, touched } = this;
    const missing: MissingLeg[] = [];
    for (const task of touched) {
      if (!task.work) continue;
      if (!task.approach) missing.push(this.missingLeg(task, 'approach'));
      if (!task.exit && !task.after) missing.push(this.missingLeg(task, 'exit'));
    }
    let reserve = missing.reduce((sum, { least }) => sum + least, 0);
    while (missing.length > 0 && reserve <= this.gain) {
      const { task, part, query, least } = missing.splice(random.below(missing.length), 1)[0]!;
      reserve -= least;
      const leg = this.legSearch.search(query, this.gain - reserve + (query.direction < 0 ? instance.freeEntry : 0));
      if (!leg) return false;
      this.put(task, part, leg);
    }
    return reserve <= this.gain;
  }

  private missingLeg(task: Task, part: Part): MissingLeg {
    const { instance, grid } = this;
    const isExit = part === 'exit';
    const origin = isExit ? task : task.before;
    const loaded = task.delivers !== isExit;
    const query = {
      column: (origin ?? task).stand,
      time: origin ? this.endOf(origin) : task.start,
      direction: origin ? 1 : -1,
      goal: origin && !isExit ? task.stand : NONE,
      goalTime: task.start,
      loaded,
    };
    if (query.goal !== NONE) return { task, part, query, least: task.start - query.time };
    const steps = Math.max(instance.borderDistance[task.stand]!, grid.heights[grid.node(task.stand, task.start)]!);
    const crossing = isExit ? instance.leave : instance.enter - instance.freeEntry;
    return { task, part, query, least: crossing + steps * (loaded ? instance.moveBlock : instance.moveEmpty) };
  }

  /** Of the neighbours at the right level, one that is likely to be free and on the agent's way. `NONE` if none is. */
  private bestStand(task: Task): number {
    const { grid, instance, random } = this;
    const { column, start, delivers } = task;
    const level = grid.heights[grid.node(column, this.endOf(task))]! - (delivers ? 1 : 0);
    const linked = task.before ?? task.after;
    let best = NONE;
    for (let side = 4 * column, least = Infinity; side < 4 * column + 4; side++) {
      const stand = instance.neighbours[side]!;
      if (grid.heights[grid.node(stand, start)] !== level) continue;
      const steps =
        linked && linked.stand !== NONE ? instance.distance(stand, linked.stand) : instance.borderDistance[stand]!;
      const estimate =
        grid.price(start * grid.stride + stand) + (steps + STAND_NOISE * random.next()) * instance.typicalMove;
      if (estimate >= least) continue;
      least = estimate;
      best = stand;
    }
    return best;
  }

  private touch(task: Task): Task {
    if (!this.touched.includes(task)) {
      this.touched.push(task);
      this.copies.push({ ...task });
    }
    return task;
  }

  private lift(task: Task, part: Part): void {
    const leg = this.touch(task)[part];
    if (leg) this.gain += this.grid.remove(leg);
    task[part] = undefined;
  }

  /** Lifts a task and the paths on both sides of it. */
  private liftAll(task: Task): void {
    this.lift(task, 'approach');
    this.lift(task, 'work');
    if (task.after) this.lift(task.after, 'approach');
    else this.lift(task, 'exit');
  }

  private put(task: Task, part: Part, leg: Leg): void {
    this.gain -= this.grid.add(leg);
    task[part] = leg;
  }

  /** Changes a column's height from `time` on. */
  private raise(column: number, time: number, rise: number): void {
    const { heights, length } = this.grid;
    for (let at = Math.max(0, time); at <= length; at++) heights[column * (length + 1) + at]! += rise;
    if (!this.changedColumns.includes(column)) this.changedColumns.push(column);
  }

  /** Cuts a route into legs, and puts them on the grid. */
  private split(route: Route): Task[] {
    const tasks: Task[] = [];
    let [cut, column, time] = [0, route[COLUMN]!, route[START]!];
    const cutLeg = (task: Task, part: Part, at: number, until: number): void => {
      this.put(task, part, this.grid.legOf(route.slice(cut, at), column, time, until));
      [cut, column, time] = [at, task.stand, until];
    };
    for (let at = 0, stand = column; at < route.length; at += ACTION) {
      if (route[at + KIND] === MOVE) stand = route[at + COLUMN]!;
      if (route[at + KIND]! <= LEAVE) continue;
      const task = newTask(route[at + COLUMN]!, route[at + KIND] === DELIVER, route[at + START]!, stand);
      task.before = tasks.at(-1);
      if (task.before) task.before.after = task;
      cutLeg(task, 'approach', at, task.start);
      cutLeg(task, 'work', at + ACTION, this.endOf(task));
      tasks.push(task);
    }
    cutLeg(tasks.at(-1)!, 'exit', route.length, endOf(route));
    return tasks;
  }
}

function newTask(column: number, delivers: boolean, start: number, stand: number): Task {
  return {
    column,
    delivers,
    start,
    stand,
    before: undefined,
    after: undefined,
    approach: undefined,
    work: undefined,
    exit: undefined,
  };
}

function delay(route: Route, by: number): Route {
  return route.map((value, index) => (index % ACTION >= START ? value + by : value));
}
