// Encodes the time-expanded network for the SAT solver. Besides the arcs and stays, it has auxiliary variables for the
// nodes of both flows and for facts such as "this column is at least 2 high" (an order encoding) and "an agent stands
// here". Clauses learned over those are far more general than clauses over arcs.
import {
  heightBefore,
  isWork,
  OFF_GRID,
  poseAfter,
  poseBefore,
  type Arc,
  type Network,
  type AgentPose,
} from '@mound/planning/formulation';
import { not, SatSolver, type Literal } from '@mound/planning/sat';
import { TseitinEncoder } from './tseitin';
import { MultiMap } from '../multimap';

export class SatEncoding {
  readonly solver = new SatSolver();
  /** One for each variable of the network. */
  readonly literals: readonly Literal[];
  /** Candidates for failed-literal probing: literals about the columns, and about the agents. */
  readonly heights: Literal[] = [];
  readonly poses: Literal[] = [];
  /** By timestep, one literal for each column: an action that started on that column is under way. */
  private readonly acting = new MultiMap<number, Literal>();
  private readonly entering = new MultiMap<number, Literal>();
  readonly tseitin = new TseitinEncoder(this.solver);
  private lowerCost?: (most: number) => void;

  /** Arcs that are not `open` are left out. */
  constructor(
    private readonly network: Network,
    private readonly countEntry: boolean,
    open?: Uint8Array,
  ) {
    this.literals = [
      ...network.arcs.map((_, arc) => (open?.[arc] === 0 ? this.tseitin.never : this.solver.newLiteral())),
      ...network.stays.map(() => this.solver.newLiteral()),
    ];
    this.heightFlow();
    this.standing(this.agentFlow());
    this.noSwaps();
    this.agentLimit();
  }

  /** The variables that are 1 in the last model. */
  get solution(): number[] {
    const solution = [];
    for (let variable = 0; variable < this.literals.length; variable++)
      if (this.solver.holds(this.literals[variable]!)) solution.push(variable);
    return solution;
  }

  /** From now on, only plans that cost less are models. */
  requireCostBelow(cost: number): void {
    if (cost === Infinity) return;
    if (this.lowerCost) return this.lowerCost(cost - 1);
    const paid = [...this.acting.values(), ...(this.countEntry ? this.entering.values() : [])].flat();
    this.lowerCost = this.solver.addPbConstraint(paid, cost - 1);
  }

  /** Visits the arcs that are not left out. */
  eachArc(visit: (arc: Arc, variable: number) => void): void {
    this.network.arcs.forEach(
      (arc, variable) => this.literals[variable] === this.tseitin.never || visit(arc, variable),
    );
  }

  private place(time: number, column: number, height: number): number {
    return time * this.network.grid.places + this.network.grid.place(column, height);
  }

  private heightFlow(): void {
    const { solver, tseitin, literals } = this;
    const { grid, horizon, arcs, stays } = this.network;
    const works = new MultiMap<number, number>();
    this.eachArc(({ operation, start }, variable) => {
      const { type, to, height } = operation;
      if (isWork(operation)) works.add(2 * this.place(start, to, height) + Number(type === 'deliver'), variable);
    });
    const [into, outOf] = [new MultiMap<number, Literal>(), new MultiMap<number, Literal>()];
    const underWay = new MultiMap<number, Literal>();
    const [raised, lowered] = [new Map<number, Literal>(), new Map<number, Literal>()];
    for (const variables of works.values()) {
      const { operation, start } = arcs[variables[0]!]!;
      const { type, to, height, duration } = operation;
      const work = tseitin.one(variables.map((variable) => literals[variable]!));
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
      let earlier = heights.map((height) => tseitin.constant(height === 0));
      for (let time = 0; time <= horizon; time++) {
        const inner = time > 0 && time < horizon;
        const known = (is: boolean): Literal => (inner ? solver.newLiteral() : tseitin.constant(is));
        const now = heights.map((height) => known(height <= (time === 0 ? 0 : target)));
        solver.addClause([now[0]!]);
        for (const height of heights) {
          const place = this.place(time, column, height);
          const node = known(height === (time === 0 ? 0 : target));
          const [tall, taller] = [now[height]!, now[height + 1] ?? tseitin.never];
          if (time > 0) tseitin.define(node, into.of(place));
          if (time < horizon) tseitin.define(node, outOf.of(place));
          tseitin.atMostOne(outOf.of(place));
          const level = tseitin.one([node, ...underWay.of(place)]);
          solver.addClause([not(level), tall]);
          solver.addClause([not(level), not(taller)]);
          solver.addClause([not(taller), tall]);
          solver.addClause([not(tall), taller, level]);
          solver.addClause([earlier[height]!, not(tall), raised.get(place) ?? tseitin.never]);
          solver.addClause([not(earlier[height]!), tall, lowered.get(place) ?? tseitin.never]);
          this.heights.push(node, not(node));
        }
        earlier = now;
      }
    });
  }

  /** Returns the nodes of the flow, by place. */
  private agentFlow(): MultiMap<number, Literal> {
    const { solver, tseitin, literals } = this;
    const { grid } = this.network;
    const [into, outOf] = [new MultiMap<number, Literal>(), new MultiMap<number, Literal>()];
    const key = (time: number, { column, level, carrying }: AgentPose): number =>
      2 * this.place(time, column, level) + Number(carrying);
    this.eachArc(({ operation, start }, variable) => {
      const [before, after] = [poseBefore(operation), poseAfter(operation)];
      if (before) outOf.add(key(start, before), literals[variable]!);
      if (after) into.add(key(start + operation.duration, after), literals[variable]!);
    });
    const nodes = new MultiMap<number, Literal>();
    const loads = new MultiMap<number, Literal>();
    for (const pose of new Set([...into.keys(), ...outOf.keys()])) {
      const node = solver.newLiteral();
      for (const side of [into.of(pose), outOf.of(pose)]) {
        tseitin.define(node, side);
        tseitin.atMostOne(side);
      }
      nodes.add(pose >> 1, node);
      loads.add(2 * Math.floor((pose >> 1) / (grid.ceiling + 1)) + (pose & 1), node);
      this.poses.push(node);
    }
    // Whether the agent on a column has a block, whatever its level.
    for (const [load, poses] of loads) {
      if (load & 1) solver.addClause([not(tseitin.any(poses)), not(tseitin.any(loads.of(load - 1)))]);
    }
    return nodes;
  }

  private standing(nodes: MultiMap<number, Literal>): void {
    const { solver, tseitin, literals } = this;
    const { instance, grid, arcs, stays } = this.network;
    // An agent's node covers the first timestep of its next action.
    const starters = new MultiMap([...nodes].map(([place, poses]) => [place, [...poses]]));
    const [visitors, entrants] = [new MultiMap<number, Literal>(), new MultiMap<number, Literal>()];
    this.eachArc(({ operation: { type, from, level, to, height, duration }, start }, variable) => {
      for (let time = start; time < start + duration; time++) {
        if (from === OFF_GRID) entrants.add(time * grid.columns + to, literals[variable]!);
        else if (time > start) starters.add(this.place(time, from, level), literals[variable]!);
        if (type === 'move' && instance.rules === 'exclusive')
          visitors.add(this.place(time, to, height), literals[variable]!);
      }
    });
    const holders = new MultiMap<number, Literal>();
    for (const [cell, entries] of entrants) {
      const [time, entry] = [Math.floor(cell / grid.columns), tseitin.one(entries)];
      this.entering.add(time, entry);
      if (instance.rules === 'exclusive') holders.add(this.place(time, cell % grid.columns, 0), entry);
    }
    const cells = new MultiMap<number, Literal>();
    for (const [place, agents] of starters) {
      const starter = tseitin.one(agents);
      holders.add(place, starter);
      cells.add(Math.floor(place / (grid.ceiling + 1)), starter);
    }
    for (const [cell, levels] of cells) this.acting.add(Math.floor(cell / grid.columns), tseitin.any(levels));
    for (const [place, moves] of visitors) holders.add(place, tseitin.one(moves));

    const kept = new Map(
      stays.map(({ time, column, height }, at) => [this.place(time, column, height), arcs.length + at]),
    );
    for (const [place, held] of holders) {
      const holder = tseitin.one(held);
      if (grid.isBorder(Math.floor((place % grid.places) / (grid.ceiling + 1)))) continue;
      solver.addClause([not(holder), kept.has(place) ? literals[kept.get(place)!]! : tseitin.never]);
    }
  }

  private noSwaps(): void {
    const { instance, grid } = this.network;
    if (instance.rules !== 'classic') return;
    // Two keys for each edge at each time, one for each direction.
    const crossings = new MultiMap<number, Literal>();
    this.eachArc(({ operation: { type, from, to }, start }, variable) => {
      if (type !== 'move') return;
      const edge = 2 * (start * grid.columns + Math.min(from, to)) + Number(Math.abs(from - to) === 1);
      crossings.add(2 * edge + Number(from < to), this.literals[variable]!);
    });
    const edges = new MultiMap<number, Literal>();
    for (const [crossing, moves] of crossings) edges.add(crossing >> 1, this.tseitin.any(moves));
    for (const ways of edges.values()) this.tseitin.atMostOne(ways);
  }

  private agentLimit(): void {
    const { instance, horizon } = this.network;
    for (let time = 0; time < horizon; time++) {
      const running = [...this.acting.of(time), ...this.entering.of(time)];
      if (running.length > instance.maxAgents) this.solver.addPbConstraint(running, instance.maxAgents);
    }
  }
}
