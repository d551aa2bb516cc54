import { validatePlan } from '@mound/model/core';
import { anyPlan, CLASSIC_RAMP, lanes, RAMP } from '@mound/testing';
import fc from 'fast-check';
import { voxelPlan } from '../../../model/core/test/voxel-plans';
import { indexPlan, packPlan, playablePart, poseOf, positionAt, SiteState } from '../src';
import { anyVoxelPlan } from './voxel-plans';

function cutOff(plan) {
  try {
    validatePlan(plan);
    return undefined;
  } catch (error) {
    return { error, ...playablePart(plan, error) };
  }
}

/** The plan with one action changed, or without `changes` taken out. */
function altered(plan, agent, index, changes?) {
  const { actions } = plan.agents[agent];
  const changed = changes ? actions.with(index, { ...actions[index], ...changes }) : actions.toSpliced(index, 1);
  return { ...plan, agents: plan.agents.with(agent, { actions: changed }) };
}

function shownAt(plan, time) {
  const planIndex = indexPlan(packPlan(plan));
  const positions = planIndex.tracks.map((track) => positionAt(track, time));
  const site = new SiteState(planIndex.structure);
  site.seek(planIndex, positions);
  const filled = [];
  site.cells.forEach((x, y, z) => filled.push([x, y, z]));
  const feet = planIndex.tracks.map((track, agent) => poseOf(track, positions[agent]));
  return {
    filled,
    counts: site.counts,
    feet: feet.map((pose) => pose && [pose.x, pose.y, pose.z].map((at) => Math.round(at * 1000) / 1000 + 0)),
  };
}

test('the earliest broken rule is found, though the validator names a later one first', () => {
  const late = altered(lanes(2, 5), 0, 4, { x: 40 });
  const { error, violation } = cutOff(altered(late, 1, 2, { x: 0, y: 0 }));
  expect(error).toMatchObject({ agent: 0, action: 4 });
  expect(violation).toMatchObject({ agent: 1, action: 2, time: 2, rule: 'adjacency', place: { x: 0, y: 0 } });

  const site = { durations: { perLevel: 1, moveBlock: 2 }, fixed: 'S210' };
  const crash = cutOff(voxelPlan(site, 'e010 m110 m211 w:3 m551', 'e020 m120 w m221 w'));
  expect(crash.error.rule).toBe('adjacency');
  expect(crash.violation).toMatchObject({ agent: 1, time: 3, rule: 'footing', place: { x: 2, y: 2, z: 0 } });
});

test('errors that name no action are placed in time too', () => {
  const violationOf = (plan) => cutOff(plan).violation;
  const plan = lanes(2, 3);
  const last = plan.agents[1].actions.length - 1;
  expect(violationOf(altered(plan, 1, last))).toMatchObject({ rule: 'continuity', agent: 1, time: plan.makespan - 1 });
  expect(violationOf(altered(plan, 1, 2, { type: 'fly' }))).toMatchObject({ rule: 'format', agent: 1, time: 2 });
  const alone = { ...plan, instance: { ...plan.instance, maxAgents: 1 } };
  expect(violationOf(alone)).toMatchObject({ rule: 'agent-limit', agent: 1, time: 0 });
  expect(violationOf({ ...RAMP, makespan: 3 })).toMatchObject({ rule: 'figures', time: RAMP.makespan });
  const unfinished = violationOf({ ...plan, agents: plan.agents.slice(0, 1) });
  expect(unfinished).toMatchObject({ rule: 'target', time: plan.makespan, place: { x: 2 } });
  expect(unfinished.agent).toBeUndefined();
});

test('a ramp that is never taken down still shows as scaffolding', () => {
  const index = RAMP.agents[0].actions.findIndex(({ start }) => start === 7);
  const { plan } = cutOff(altered(RAMP, 0, index, { x: 40 }));
  expect(shownAt(plan, 7).counts).toEqual({ built: 1, scaffolding: 1, wrong: 0 });
});

test('whatever is done to an action, the plan plays as the valid one up to there', () => {
  const plans = fc.oneof(anyPlan, anyVoxelPlan, fc.constantFrom(RAMP, CLASSIC_RAMP));
  const number = fc.constantFrom(-1, 0, 1, 2, 3, 0.5, 1e9, undefined);
  const changes = fc.oneof(
    fc.constant(undefined),
    fc.record({ type: fc.constantFrom('enter', 'move', 'deliver', 'pick_up', 'wait', 'leave', 'fly') }),
    ...['x', 'y', 'z', 'start', 'end', 'block'].map((key) => fc.record({ [key]: number })),
  );
  let invalid = 0;
  fc.assert(
    fc.property(plans, fc.nat(), fc.nat(), changes, (valid, anyAgent, anyIndex, change) => {
      const agent = anyAgent % valid.agents.length;
      const actions = valid.agents[agent]?.actions ?? [];
      fc.pre(actions.length > 0);
      const index = anyIndex % actions.length;
      const result = cutOff(altered(valid, agent, index, change));
      if (!result) return;
      invalid++;
      const intact = actions[index - 1]?.end ?? 0;
      expect(result.violation.time).toBeGreaterThanOrEqual(intact);
      const [shown, expected] = [shownAt(result.plan, intact), shownAt(valid, intact)];
      expect([shown.filled, shown.feet]).toEqual([expected.filled, expected.feet]);
      const places = shownAt(result.plan, result.violation.time).feet.flatMap((feet) => feet ?? []);
      expect(places.filter((at) => !(at >= -1 && at < 100))).toEqual([]);
    }),
    { seed: 8, numRuns: 150 },
  );
  expect(invalid).toBeGreaterThan(75);
});
