// Times the trips of convoys, with no search: every agent keeps to the forest's path, and agents use each column in the
// order in which they are given. Any order that could be acted out one action at a time thus becomes a valid schedule.
import { MinHeap } from '@mound/planning/engine';
import { NONE, type FlatInstance } from '../flat-instance';
import { DELIVER, ENTER_EMPTY, ENTER_LOADED, LEAVE, MOVE, PICK_UP, type Route } from './route';

/** An agent in the middle of a trip. */
interface Agent {
  readonly route: number[];
  column: number;
  time: number;
  loaded: boolean;
}

export class ConvoyRouter {
  readonly routes: Route[] = [];
  /** When each column's last use ends. */
  readonly freeFrom: Float64Array;
  private readonly heights: Int32Array;
  /** The agents off the grid, by the time at which they left. */
  private readonly idle = new MinHeap();

  constructor(
    private readonly instance: FlatInstance,
    private readonly parent: Int32Array,
    agents: number,
  ) {
    this.freeFrom = new Float64Array(instance.size);
    this.heights = new Int32Array(instance.size);
    for (let agent = 0; agent < agents; agent++) this.idle.push(agent, 0);
  }

  /** Each agent puts down its block and steps onto it, out of the way of the next. Then all return, the last first. */
  deliver(columns: readonly number[]): void {
    const convoy = columns.map((column, index) => {
      const agent = this.walkIn(this.parent[column]!, true);
      this.work(agent, column);
      if (index < columns.length - 1) this.move(agent, column);
      return agent;
    });
    for (const agent of convoy.reverse()) this.walkOut(agent);
  }

  /** `deliver` backward in time: all go in and stand on their blocks. Then each steps down, takes its own and leaves. */
  pickUp(columns: readonly number[]): void {
    const places = columns.with(0, this.parent[columns[0]!]!);
    const convoy = places.reverse().map((place) => this.walkIn(place, false));
    convoy.reverse().forEach((agent, index) => {
      if (index > 0) this.move(agent, this.parent[agent.column]!);
      this.work(agent, columns[index]!);
      this.walkOut(agent);
    });
  }

  private walkIn(destination: number, loaded: boolean): Agent {
    const { enter, holdsFromStart } = this.instance;
    const path: number[] = [];
    for (let at = destination; at !== NONE; at = this.parent[at]!) path.push(at);
    const column = path.pop()!;
    const time = Math.max(this.idle.leastKey + enter, this.freeFrom[column]! + holdsFromStart * enter);
    this.idle.pop();
    const agent = { route: [loaded ? ENTER_LOADED : ENTER_EMPTY, column, time - enter, time], column, time, loaded };
    while (path.length > 0) this.move(agent, path.pop()!);
    return agent;
  }

  private walkOut(agent: Agent): void {
    while (this.parent[agent.column] !== NONE) this.move(agent, this.parent[agent.column]!);
    const { route, column, time } = agent;
    const end = (this.freeFrom[column] = time + this.instance.leave);
    route.push(LEAVE, column, time, end);
    // A copy has no spare capacity, which would add up to much memory.
    this.routes.push(route.slice());
    this.idle.push(0, end);
  }

  private move(agent: Agent, to: number): void {
    const { moveBlock, moveEmpty, perLevel, climb, holdsFromStart } = this.instance;
    const level = this.heights[agent.column]!;
    const duration =
      (agent.loaded ? moveBlock : moveEmpty) + perLevel * level + (this.heights[to]! > level ? climb : 0);
    const end = Math.max(agent.time + duration, this.freeFrom[to]! + holdsFromStart * duration);
    agent.route.push(MOVE, to, end - duration, end);
    agent.time = this.freeFrom[agent.column] = end;
    agent.column = to;
  }

  private work(agent: Agent, column: number): void {
    const { deliver, pickUp, perLevel } = this.instance;
    const start = Math.max(agent.time, this.freeFrom[column]!);
    const end = start + (agent.loaded ? deliver : pickUp) + perLevel * this.heights[agent.column]!;
    agent.route.push(agent.loaded ? DELIVER : PICK_UP, column, start, end);
    agent.time = this.freeFrom[column] = end;
    this.heights[column]! += agent.loaded ? 1 : -1;
    agent.loaded = !agent.loaded;
  }
}
