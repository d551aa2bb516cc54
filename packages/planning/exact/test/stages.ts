import { MessageChannel } from 'node:worker_threads';
import { countBlocks } from '@mound/model/core';
import { tightWindows } from '@mound/planning/formulation';
import { attempts } from '@mound/planning/fast';
import { anyInstance } from '@mound/testing';
import { Link } from '../src/link';
import { loadHighs } from '../src/lp';
import { Stage } from '../src/stage';
import { Workload } from '../src/workload';

const { port1: port } = new MessageChannel();
afterAll(() => port.close());

export function seeded() {
  let state = 1;
  return () => (state = (state * 48271) % 2147483647) / 2147483647;
}

/** A stage with no engine at the other end of its link. */
export async function stageOf({ instance, countEntry }, horizon) {
  const link = new Link(port, { horizon, leastCost: 0 }, countEntry);
  const workload = new Workload(await loadHighs(), tightWindows(instance), countEntry, 0);
  return { link, stage: new Stage(workload, link, seeded()) };
}

/** The fast planner's first attempts, with their trips. */
export function somePlans(instance, count) {
  const plans = [];
  for (const { makespan, cost, trips } of attempts({ instance, countEntry: false }, 0))
    if (plans.push({ makespan, cost, trips: trips() }) === count) break;
  return plans;
}

export const anyBuildable = (limits, leastBlocks) =>
  anyInstance(limits).filter(
    (instance) => countBlocks(instance.heights) >= leastBlocks && somePlans(instance, 1).length > 0,
  );
