// Random changes to a draft: the neighbourhood of breakout.ts.
import type { Random } from '@mound/planning/engine';
import type { Draft, Task } from './draft';

export class Edits {
  /** Each kind of edit, as often as it is to be tried. */
  private readonly kinds: readonly ((task: Task) => void)[];

  constructor(
    private readonly draft: Draft,
    private readonly random: Random,
  ) {
    const shares: [number, (task: Task) => void][] = [
      [4, (task) => draft.release(task)],
      [15, (task) => this.push(task, (random.next() < 0.5 ? 1 : -1) * this.someTime(0.3), random.next() < 0.5)],
      [5, (task) => this.joinTrips(task)],
      [2, (task) => draft.link(task, undefined)],
      [15, (task) => this.addScaffolding(task)],
      [2, (task) => this.removeScaffolding(task)],
      [6, (task) => this.moveScaffolding(task)],
    ];
    this.kinds = shares.flatMap(([share, edit]) => Array.from({ length: share }, () => edit));
  }

  /** Changes something at or near a task. `Draft.settle` must follow. */
  editNear(task: Task): void {
    const chosen = this.random.next() < 0.4 ? this.nearby(task) : task;
    if (chosen) this.random.pick(this.kinds)(chosen);
  }

  /** Shifts a task in time, and with it those that it runs into on its column and, if asked, in its trip. */
  private push(task: Task, by: number, withTrip: boolean): void {
    const { draft } = this;
    const pushed = [task];
    for (const each of pushed) {
      draft.shift(each, by);
      const linked = withTrip && (by > 0 ? each.after : each.before);
      for (const other of draft.tasks) {
        const overlaps =
          other.column === each.column && other.start < draft.endOf(each) && each.start < draft.endOf(other);
        if ((overlaps || other === linked) && !pushed.includes(other)) pushed.push(other);
      }
    }
  }

  /** Has one agent do a delivery and a pick-up in a row. What was cut off their trips is joined too, if it fits. */
  private joinTrips(task: Task): void {
    const { draft, random } = this;
    const other = this.nearby(task, !task.delivers);
    if (!other) return;
    const [first, second] = other.start < task.start ? [other, task] : [task, other];
    const [head, tail] = [second.before, first.after];
    const slack = draft.slack(first, second);
    draft.link(first, second);
    if (head && tail && head !== first && draft.slack(head, tail) >= 0) draft.link(head, tail);
    const movesFirst = random.next() < 0.5;
    if (slack < 0 || random.next() < 0.5) this.push(movesFirst ? first : second, movesFirst ? slack : -slack, false);
  }

  /** Puts a block beside a task or its stand, from some time before the task until some time after. */
  private addScaffolding(task: Task): void {
    const { draft, random } = this;
    const column = this.innerNeighbour(random.next() < 0.5 ? task.column : task.stand);
    if (column === undefined) return;
    draft.release(task);
    draft.add(column, true, task.start - draft.instance.deliver + 1 - this.someTime(0.65));
    draft.add(column, false, draft.endOf(task) + this.someTime(0.65));
  }

  /** Removes a pick-up and a delivery on one column, and returns them. */
  private removeScaffolding(near: Task): [Task, Task] | undefined {
    const { draft } = this;
    const pickUp = near.delivers ? this.nearby(near, false) : near;
    if (!pickUp) return undefined;
    const delivery = this.random.pick(
      draft.tasks.filter(({ column, delivers }) => delivers && column === pickUp.column),
    );
    draft.remove(pickUp);
    draft.remove(delivery);
    return [delivery, pickUp];
  }

  /** Moves a block of scaffolding by one or two columns. */
  private moveScaffolding(near: Task): void {
    const removed = this.removeScaffolding(near);
    const beside = removed && this.innerNeighbour(removed[0].column);
    if (!removed || beside === undefined) return;
    const further = this.innerNeighbour(beside) ?? beside;
    for (const { column, delivers, start } of removed)
      this.draft.add(further === column ? beside : further, delivers, start + this.random.below(3) - 1);
  }

  /** A random neighbour of a column, unless that is on the border or off the grid. */
  private innerNeighbour(column: number): number | undefined {
    const { neighbours, borderDistance } = this.draft.instance;
    const neighbour = neighbours[4 * column + this.random.below(4)]!;
    return neighbour >= 0 && borderDistance[neighbour]! > 0 ? neighbour : undefined;
  }

  /** A geometrically distributed time of at least 1. `more` is the chance that it goes on for another typical move. */
  private someTime(more: number): number {
    return 1 + Math.floor(this.random.tolerance(-this.draft.instance.typicalMove / Math.log(more)));
  }

  /** Another task that is close in space and time, of the given kind or of either. */
  private nearby(task: Task, delivers?: boolean): Task | undefined {
    const { instance, tasks } = this.draft;
    let best: Task | undefined;
    let least = Infinity;
    for (const other of tasks) {
      const apart = 1 + Math.abs(other.start - task.start) / (2 * instance.typicalMove);
      if (apart >= least || other === task || other.delivers === !(delivers ?? other.delivers)) continue;
      const distance = (apart + instance.distance(other.column, task.column)) * (1 + 2 * this.random.next());
      if (distance >= least) continue;
      least = distance;
      best = other;
    }
    return best;
  }
}
