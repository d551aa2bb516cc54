import { ColumnGrid, variablesOfTrips } from '@mound/planning/formulation';
import { Scoreboard } from '@mound/planning/engine';
import { attempts } from '@mound/planning/fast';
import { instanceOf } from '@mound/testing';
import fc from 'fast-check';
import * as repair from '../src/heuristics/schedule-repair';
import { primalHeuristic } from '../src/heuristics/primal-heuristic';
import { seeded, somePlans, subproblemOf } from './subproblems';
import { anyBuildable } from './tiny';

const instances = fc.sample(anyBuildable({ side: 4, height: 3, agents: 8, margin: 1 }, 3), 40);
const fitInto = (instance, horizon, trips) =>
  repair.repairSchedule({ instance, grid: new ColumnGrid(instance.heights), horizon }, trips, seeded());

/** The scoreboard throws at a plan that breaks a rule. */
function scoreOf(instance, trips) {
  const board = new Scoreboard({ instance, countEntry: false });
  board.offer(trips, 'test');
  return board.score;
}

test('every attempt of the fast planner is a valid plan, and fits as it is', () => {
  for (const instance of instances) {
    for (const { makespan, cost, trips } of somePlans(instance, 15)) {
      expect(scoreOf(instance, trips)).toEqual({ makespan, cost });
      expect(fitInto(instance, makespan, trips)).toEqual(trips);
    }
  }
});

test('trips that are rescheduled for fewer agents are a valid plan of the same cost', () => {
  let fitted = 0;
  for (const instance of instances) {
    const [{ makespan, cost, trips }] = somePlans({ ...instance, maxAgents: 8 }, 1);
    const few = { ...instance, maxAgents: 3 };
    const time = cost + trips.length * instance.durations.enter;
    const horizon = Math.max(makespan, Math.ceil(time / 2.5));
    const plan = fitInto(few, horizon, trips);
    if (!plan) continue;
    fitted++;
    expect(scoreOf(few, plan).cost).toBe(cost);
    expect(scoreOf(few, plan).makespan).toBeLessThanOrEqual(horizon);
  }
  expect(fitted).toBeGreaterThan(instances.length / 2);
});

test('trips fit only if they can be shared out among the agents', () => {
  const instance = instanceOf('00000 01110 00000', { maxAgents: 3 });
  const [{ trips }] = somePlans(instance, 1);
  // Three trips of three timesteps each: two agents have the time by 5, but one of them must make two trips.
  expect(fitInto({ ...instance, maxAgents: 2 }, 5, trips)).toBeUndefined();
  expect(scoreOf(instance, fitInto({ ...instance, maxAgents: 2 }, 6, trips))).toEqual({ makespan: 6, cost: 6 });
  expect(fitInto(instance, 2, trips)).toBeUndefined();
});

test('the primal heuristic packs the plans of a search with one agent into the time of two', async () => {
  const problem = { instance: instanceOf('00000 01110 01210 01110 00000', { maxAgents: 2 }), countEntry: false };
  const { channel, subproblem } = await subproblemOf(problem, 17);
  const oneByOne = attempts({ ...problem, instance: { ...problem.instance, maxAgents: 1 } }, 0);
  for (const steps = primalHeuristic(subproblem, oneByOne); subproblem.cost === Infinity && !steps.next().done;);
  expect(scoreOf(problem.instance, channel.state.trips)).toEqual({ makespan: 17, cost: 24 });
});

test('a solution within the agent limit is kept, even if schedule repair would reject it', async () => {
  const instance = instanceOf('00000 01110 00000', { maxAgents: 3 });
  const [{ makespan, cost, trips }] = somePlans(instance, 1);
  const rejecting = jest.spyOn(repair, 'repairSchedule').mockReturnValue(undefined);
  const scores = [];
  for (const maxAgents of [3, 2]) {
    const { channel, subproblem } = await subproblemOf({ instance: { ...instance, maxAgents } }, makespan);
    subproblem.offer(variablesOfTrips(subproblem.network, trips));
    scores.push(channel.state.score);
  }
  expect(scores).toEqual([{ makespan, cost }, undefined]);
  expect(rejecting).toHaveBeenCalledTimes(1);
  rejecting.mockRestore();
});
