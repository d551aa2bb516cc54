// For crowded horizons: only the arcs that a plan of the least conceivable cost can use are looked at, and more of them
// each time that there is no such plan. Cuts mostly show that without any branching.
import { Cuts } from './cuts';
import { relaxPart } from './relaxed';
import type { Finish } from './settle';
import type { Stage } from './stage';
import { Thrift } from './thrift';

/** The cost rises by 1 so many times, and then by ever more. */
const SMALL_STEPS = 3;
/** A step is not worth taking if it leaves this share of the arcs that the last step will. */
const NEARLY_ALL = 0.85;
/** Cutting ends when this many rounds in a row have raised the bound by less than `PROGRESS`. */
const PATIENCE = 3;
const PROGRESS = 0.05;

export async function* deepen(stage: Stage, finish: Finish): AsyncGenerator<number | void, void> {
  const { time, cost } = stage.workload;
  stage.prove(cost.bound);
  const cuts = new Cuts(stage, [...new Set([...time.landmarks, ...cost.landmarks])]);
  const size = ({ affordable }: Stage): number => affordable.reduce((sum, open) => sum + open, 0);

  for (let step = 0; stage.isOpen; step++) {
    const next = stage.upTo(stage.cheapest + 2 ** Math.max(0, step - SMALL_STEPS) - 1);
    const level = size(next) > NEARLY_ALL * size(stage) ? stage.upTo(stage.dearest) : next;
    const thrift = new Thrift(level, Infinity);
    yield* cut(level, thrift, cuts);
    if (level.isOpen) yield* finish(level, thrift, cuts);
  }
  stage.prove(Infinity);
}

/** Each relaxation's prices narrow the network for the next one. */
function* cut(stage: Stage, thrift: Thrift, cuts: Cuts): Generator<void, void> {
  let isTight = false;
  for (let round = 0, mark = -Infinity, marked = 0; stage.isOpen; round++) {
    thrift.catchUp();
    if (!(yield* thrift.probe()) || isTight || !stage.isOpen) return;
    const relaxed = relaxPart(stage, cuts.rows, (variable) => thrift.signOf(variable));
    if (!relaxed) return stage.prove(Infinity);
    stage.prove(relaxed.bound);
    stage.share(relaxed.bound, relaxed.prices);
    if (relaxed.bound > mark + PROGRESS) [mark, marked] = [relaxed.bound, round];
    isTight = cuts.separate(relaxed) === 0 || round + 1 >= marked + PATIENCE;
  }
}
