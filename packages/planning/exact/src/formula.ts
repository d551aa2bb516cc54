// The network as clauses. Besides its arcs it names every node of both flows, and the sums that a person would reason
// with ("this column is at least 2 high", "somebody stands here"): clauses learned over those say far more.
import {
  heightBefore,
  isWork,
  OFF_GRID,
  poseAfter,
  poseBefore,
  type Arc,
  type Network,
  type Pose,
} from '@mound/planning/formulation';
import { not, SatSolver, type Literal } from '@mound/planning/sat';
import { Gates } from './gates';
import { Groups } from './groups';

export class Formula {
  readonly solver = new SatSolver();
  /** One for each variable of the network. */
  readonly literals: readonly Literal[];
  /** The literals whose failure is worth looking for in advance: on the columns, and on the agents. */
  readonly heights: Literal[] = [];
  readonly poses: Literal[] = [];
  /** By timestep and by column: an agent that started its action there is at it. */
  private readonly acting = new Groups<number, Literal>();
  private readonly entering = new Groups<number, Literal>();
  readonly gates = new Gates(this.solver);
  private lowerCost?: (most: number) => void;

  /** Arcs that are not `open` are left out. */
  constructor(
    private readonly network: Network,
    private readonly countEntry: boolean,
    open?: Uint8Array,
  ) {
    this.literals = [
      ...network.arcs.map((_, arc) => (open?.[arc] === 0 ? this.gates.never : this.solver.newLiteral())),
      ...network.stays.map(() => this.solver.newLiteral()),
    ];
    this.heightFlow();
    this.standing(this.agentFlow());
    this.noSwaps();
    this.agentLimit();
  }

  /** The variables that are 1 in the last model. */
  get solution(): number[] {
    return this.literals.flatMap((literal, variable) => (this.solver.holds(literal) ? [variable] : []));
  }

  /** From now on, only plans that cost less are models. */
  undercut(cost: number): void {
    if (cost === Infinity) return;
    if (this.lowerCost) return this.lowerCost(cost - 1);
    const paid = [...this.acting.values(), ...(this.countEntry ? this.entering.values() : [])].flat();
    this.lowerCost = this.solver.addLimit(paid, cost - 1);
  }

  /** Visits the arcs that are not left out. */
  eachArc(visit: (arc: Arc, variable: number) => void): void {
    this.network.arcs.forEach((arc, variable) => this.literals[variable] === this.gates.never || visit(arc, variable));
  }

  private place(time: number, column: number, height: number): number {
    return time * this.network.grid.places + this.network.grid.place(column, height);
  }

  private heightFlow(): void {
    const { solver, gates, literals } = this;
    const { grid, horizon, arcs, stays } = this.network;
    const works = new Groups<string, number>();
    this.eachArc(({ operation, start }, variable) => {
      if (isWork(operation)) works.add([start, operation.type, operation.to, operation.height].join(), variable);
    });
    const [into, outOf] = [new Groups<number, Literal>(), new Groups<number, Literal>()];
    const underWay = new Groups<number, Literal>();
    const [raised, lowered] = [new Map<number, Literal>(), new Map<number, Literal>()];
    for (const variables of works.values()) {
      const { operation, start } = arcs[variables[0]!]!;
      const { type, to, height, duration } = operation;
      const work = gates.one(variables.map((variable) => literals[variable]!));
      outOf.add(this.place(start, to, heightBefore(operation)), work);
      into.add(this.place(start + duration, to, height), work);
      if (type === 'deliver') raised.set(this.place(start + duration, to, height), work);
      else lowered.set(this.place(start + duration, to, height + 1), work);
      for (let time = start + 1; time < start + duration; time++)
        underWay.add(this.place(time, to, heightBefore(operation)), work);
      this.heights.push(work);
    }
    stays.forEach(({ time, column, height }, index) => {
      outOf.add(this.place(time, column, height), literals[arcs.length + index]!);
      into.add(this.place(time + 1, column, height), literals[arcs.length + index]!);
    });

    grid.targets.forEach((target, column) => {
      if (grid.isBorder(column)) return;
      const heights = Array.from({ length: grid.ceiling + 1 }, (_, height) => height);
      // By height: the column is at least that high, counting only the work that has ended.
      let earlier = heights.map((height) => gates.constant(height === 0));
      for (let time = 0; time <= horizon; time++) {
        const inner = time > 0 && time < horizon;
        const known = (is: boolean): Literal => (inner ? solver.newLiteral() : gates.constant(is));
        const now = heights.map((height) => known(height <= (time === 0 ? 0 : target)));
        solver.addClause([now[0]!]);
        for (const height of heights) {
          const place = this.place(time, column, height);
          const node = known(height === (time === 0 ? 0 : target));
          const [tall, taller] = [now[height]!, now[height + 1] ?? gates.never];
          if (time > 0) gates.define(node, into.of(place));
          if (time < horizon) gates.define(node, outOf.of(place));
          gates.atMostOne(outOf.of(place));
          const level = gates.one([node, ...underWay.of(place)]);
          solver.addClause([not(level), tall]);
          solver.addClause([not(level), not(taller)]);
          solver.addClause([not(taller), tall]);
          solver.addClause([not(tall), taller, level]);
          solver.addClause([earlier[height]!, not(tall), raised.get(place) ?? gates.never]);
          solver.addClause([not(earlier[height]!), tall, lowered.get(place) ?? gates.never]);
          this.heights.push(node, not(node));
        }
        earlier = now;
      }
    });
  }

  /** Returns the nodes of the flow, by place. */
  private agentFlow(): Groups<number, Literal> {
    const { solver, gates, literals } = this;
    const { grid } = this.network;
    const [into, outOf] = [new Groups<number, Literal>(), new Groups<number, Literal>()];
    const key = (time: number, { column, level, carrying }: Pose): number =>
      2 * this.place(time, column, level) + Number(carrying);
    this.eachArc(({ operation, start }, variable) => {
      const [before, after] = [poseBefore(operation), poseAfter(operation)];
      if (before) outOf.add(key(start, before), literals[variable]!);
      if (after) into.add(key(start + operation.duration, after), literals[variable]!);
    });
    const nodes = new Groups<number, Literal>();
    const loads = new Groups<number, Literal>();
    for (const pose of new Set([...into.keys(), ...outOf.keys()])) {
      const node = solver.newLiteral();
      for (const side of [into.of(pose), outOf.of(pose)]) {
        gates.define(node, side);
        gates.atMostOne(side);
      }
      nodes.add(pose >> 1, node);
      loads.add(2 * Math.floor((pose >> 1) / (grid.ceiling + 1)) + (pose & 1), node);
      this.poses.push(node);
    }
    // Whether the agent on a column has a block, whatever its level.
    for (const [load, poses] of loads) {
      if (load & 1) solver.addClause([not(gates.any(poses)), not(gates.any(loads.of(load - 1)))]);
    }
    return nodes;
  }

  private standing(nodes: Groups<number, Literal>): void {
    const { solver, gates, literals } = this;
    const { instance, grid, arcs, stays } = this.network;
    // An agent's node covers the first timestep of its next action.
    const starters = new Groups([...nodes].map(([place, poses]) => [place, [...poses]]));
    const [visitors, entrants] = [new Groups<number, Literal>(), new Groups<number, Literal>()];
    this.eachArc(({ operation: { type, from, level, to, height, duration }, start }, variable) => {
      for (let time = start; time < start + duration; time++) {
        if (from === OFF_GRID) entrants.add(time * grid.columns + to, literals[variable]!);
        else if (time > start) starters.add(this.place(time, from, level), literals[variable]!);
        if (type === 'move' && instance.rules === 'exclusive')
          visitors.add(this.place(time, to, height), literals[variable]!);
      }
    });
    const holders = new Groups<number, Literal>();
    for (const [cell, entries] of entrants) {
      const [time, entry] = [Math.floor(cell / grid.columns), gates.one(entries)];
      this.entering.add(time, entry);
      if (instance.rules === 'exclusive') holders.add(this.place(time, cell % grid.columns, 0), entry);
    }
    const cells = new Groups<number, Literal>();
    for (const [place, agents] of starters) {
      const starter = gates.one(agents);
      holders.add(place, starter);
      cells.add(Math.floor(place / (grid.ceiling + 1)), starter);
    }
    for (const [cell, levels] of cells) this.acting.add(Math.floor(cell / grid.columns), gates.any(levels));
    for (const [place, moves] of visitors) holders.add(place, gates.one(moves));

    const kept = new Map(
      stays.map(({ time, column, height }, at) => [this.place(time, column, height), arcs.length + at]),
    );
    for (const [place, held] of holders) {
      const holder = gates.one(held);
      if (grid.isBorder(Math.floor((place % grid.places) / (grid.ceiling + 1)))) continue;
      solver.addClause([not(holder), kept.has(place) ? literals[kept.get(place)!]! : gates.never]);
    }
  }

  private noSwaps(): void {
    const { instance } = this.network;
    if (instance.rules !== 'classic') return;
    const crossings = new Groups<string, Literal>();
    this.eachArc(({ operation: { type, from, to }, start }, variable) => {
      if (type === 'move') crossings.add([start, from, to].join(), this.literals[variable]!);
    });
    const edges = new Groups<string, Literal>();
    for (const [crossing, moves] of crossings) {
      const [start, ...ends] = crossing.split(',');
      edges.add([start, ...ends.sort()].join(), this.gates.any(moves));
    }
    for (const ways of edges.values()) this.gates.atMostOne(ways);
  }

  private agentLimit(): void {
    const { instance, horizon } = this.network;
    for (let time = 0; time < horizon; time++) {
      const running = [...this.acting.of(time), ...this.entering.of(time)];
      if (running.length > instance.maxAgents) this.solver.addLimit(running, instance.maxAgents);
    }
  }
}
