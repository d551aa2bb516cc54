// The optimum of a tiny instance by trying everything, one timestep after another. It shares no code with the model.
import type { Instance } from '@mound/model/core';

const OFF = -1;
const SIDES = [
  [1, 0],
  [-1, 0],
  [0, 1],
  [0, -1],
];

/** An agent on `at`, with `left` timesteps of an action to go. */
interface Agent {
  at: number;
  full: boolean;
  type?: string;
  to?: number;
  left: number;
}

export function exhaustiveOptimum(instance: Instance, countEntry: boolean, longest: number) {
  const { heights: map, maxAgents, rules, durations: d } = instance;
  const [width, target] = [map[0].length, map.flat()];
  const top = Math.max(...target);
  const cells = [...target.keys()];
  const inside = (x, y) => x > 0 && y > 0 && x < width - 1 && y < map.length - 1;
  const border = cells.map((c) => !inside(c % width, Math.floor(c / width)));
  const beside = cells.map((c) =>
    SIDES.map(([dx, dy]) => [(c % width) + dx, Math.floor(c / width) + dy])
      .filter(([x, y]) => map[y]?.[x] !== undefined)
      .map(([x, y]) => y * width + x),
  );

  function choices(agent: Agent, heights: number[]): Agent[] {
    const { at, full, left } = agent;
    if (left > 0) return [agent];
    if (at === OFF) {
      const entries = cells
        .filter((c) => border[c])
        .flatMap((to) => [true, false].map((full) => ({ at, full, type: 'enter', to, left: d.enter })));
      return [agent, ...entries];
    }
    const level = heights[at];
    const extra = level * (d.perLevel ?? 0);
    const all = [{ at, full, type: 'wait', to: at, left: 1 }];
    if (border[at]) all.push({ at, full, type: 'leave', to: at, left: d.leave });
    for (const to of beside[at]) {
      all.push({
        at,
        full,
        type: 'move',
        to,
        left: (full ? d.moveBlock : d.moveEmpty) + extra + (heights[to] > level ? (d.climb ?? 0) : 0),
      });
      if (border[to]) continue;
      if (full && heights[to] === level && level < top)
        all.push({ at, full, type: 'deliver', to, left: d.deliver + extra });
      if (!full && heights[to] === level + 1) all.push({ at, full, type: 'pick_up', to, left: d.pickUp + extra });
    }
    return all;
  }

  const works = ({ type }: Agent) => type === 'deliver' || type === 'pick_up';
  const holds = (a: Agent, cell) =>
    cell !== OFF && (a.at === cell || (a.to === cell && (rules === 'exclusive' || works(a))));
  const clash = (a: Agent, b: Agent) =>
    [a.at, a.to].some((cell) => cell !== undefined && holds(a, cell) && holds(b, cell)) ||
    (a.type === 'move' && b.type === 'move' && a.to === b.at && b.to === a.at);

  /** The state one timestep later, unless a move ends too high or too low. */
  function advance(team: Agent[], before: number[]) {
    const heights = [...before];
    for (const a of team) if (a.left === 1 && works(a)) heights[a.to] += a.full ? 1 : -1;
    if (team.some((a) => a.left === 1 && a.type === 'move' && Math.abs(heights[a.to] - before[a.at]) > 1))
      return undefined;
    const agents = team.map((a): Agent => {
      if (a.left !== 1) return { ...a, left: Math.max(0, a.left - 1) };
      if (a.type === 'leave') return { at: OFF, full: false, left: 0 };
      return works(a) ? { at: a.at, full: !a.full, left: 0 } : { at: a.to, full: a.full, left: 0 };
    });
    return { agents, heights };
  }

  const keyOf = ({ agents, heights }) =>
    `${heights.join('')} ${agents.map((a) => `${a.at},${+a.full},${a.type},${a.to},${a.left}`).sort()}`;
  const resting = Array.from({ length: maxAgents }, (): Agent => ({ at: OFF, full: false, left: 0 }));
  const goal = keyOf({ agents: resting, heights: target });
  const start = { agents: resting, heights: target.map(() => 0), cost: 0 };
  // A state that was reached earlier cannot lie on a shortest plan now.
  const seen = new Set<string>();
  let layer = new Map([[keyOf(start), start]]);
  for (let time = 0; time <= longest && layer.size > 0; time++) {
    if (layer.has(goal)) return { makespan: time, cost: layer.get(goal).cost };
    for (const key of layer.keys()) seen.add(key);
    const next = new Map();
    for (const { agents, heights, cost } of layer.values()) {
      let teams: Agent[][] = [[]];
      for (const agent of agents) {
        const options = choices(agent, heights);
        teams = teams.flatMap((team) =>
          options.filter((one) => !team.some((other) => clash(one, other))).map((one) => [...team, one]),
        );
      }
      for (const team of teams) {
        const state = advance(team, heights);
        const key = state && keyOf(state);
        if (!state || seen.has(key)) continue;
        const total = cost + team.filter(({ type }) => type && (countEntry || type !== 'enter')).length;
        if (total < (next.get(key)?.cost ?? Infinity)) next.set(key, { ...state, cost: total });
      }
    }
    layer = next;
  }
  return undefined;
}
