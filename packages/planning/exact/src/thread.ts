// The life of a solver thread: from the least horizon upwards, its strategies take turns until the engine ends it.
import { setTimeout } from 'node:timers/promises';
import { parentPort, workerData } from 'node:worker_threads';
import { leastHorizon, tightWindows } from '@mound/planning/formulation';
import { attempts } from '@mound/planning/fast';
import { cores } from './cores';
import { deepen } from './deepen';
import { Link } from './link';
import { loadHighs } from './lp';
import type { Job, Role } from './messages';
import { pack } from './pack';
import { polish } from './polish';
import { scout } from './scout';
import { settle, type Finish } from './settle';
import { IDLE, Stage, type Strategy } from './stage';
import { Workload } from './workload';

const NAP_MS = 20;

export async function runThread(finish: Finish): Promise<void> {
  const { problem, standing, roles, seed, longest } = workerData as Job;
  const link = new Link(parentPort!, standing, problem.countEntry);
  const windows = tightWindows(problem.instance);
  link.prove(leastHorizon(windows) - 1, Infinity);
  const workload = new Workload(await loadHighs(), windows, problem.countEntry, link.standing.horizon);
  link.prove(workload.leastHorizon - 1, Infinity);
  const random = seededRandom(seed);

  // Where the fast planner has given up before, it would again.
  const search = standing.score && attempts(problem, seed + 1);
  const improve: Strategy = function* (stage) {
    if (search) yield* scout(stage, search);
    yield* polish(stage);
  };

  for (link.listen(); link.standing.horizon <= longest;) {
    const stage = new Stage(workload, link, random);
    const strategies: Record<Role, Strategy> = stage.isCrowded
      ? { bound: () => deepen(stage, finish), reason: pack, polish: improve }
      : { bound: () => settle(stage, finish), reason: cores, polish: improve };
    await takeTurns(
      stage,
      link,
      roles.map((role) => strategies[role]),
    );
    if (link.standing.horizon === stage.network.horizon) return;
  }
}

/** The strategy that has had the least time goes next, until the horizon is settled. */
async function takeTurns(stage: Stage, link: Link, strategies: readonly Strategy[]): Promise<void> {
  const runs = strategies.map((strategy) => ({ steps: strategy(stage), spent: 0 }));
  while (stage.cheapest < stage.cost) {
    const run = runs.reduce((least, other) => (other.spent < least.spent ? other : least));
    const began = performance.now();
    const { done, value: weight } = await run.steps.next();
    if (done) return;
    if (weight === IDLE && runs.length === 1) await setTimeout(NAP_MS);
    // A strategy that waits saves up no time.
    if (weight === IDLE) run.spent = Math.max(...runs.map(({ spent }) => spent)) + 1;
    else run.spent += (performance.now() - began) * (weight ?? 1);
    link.listen();
  }
}

/** The generator of Park and Miller. */
function seededRandom(seed: number): () => number {
  const modulus = 2 ** 31 - 1;
  let state = 1 + (seed % (modulus - 1));
  return () => (state = (state * 48271) % modulus) / modulus;
}
