import type { Cuts } from './cuts';
import type { IntegerSolver } from './lp';
import { Reasoner } from './reasoner';
import type { Stage, Strategy } from './stage';
import { root } from './tree';

/** Searches all that the reasoner has left open. The engines differ in nothing else. */
export type Finish = (stage: Stage, reasoner: Reasoner, cuts?: Cuts) => ReturnType<Strategy>;

/** For horizons with agents to spare: clause learning narrows the network, and then it is searched as a whole. */
export async function* settle(stage: Stage, finish: Finish): AsyncGenerator<number | void, void> {
  const reasoner = new Reasoner(stage);
  if (yield* reasoner.narrow()) yield* finish(stage, reasoner);
}

export function finishBy(solve: IntegerSolver): Finish {
  return async function* (stage, reasoner, cuts) {
    // With cuts, the relaxation has been solved already.
    if (!cuts) yield* root(stage, reasoner);
    if (!stage.isOpen) return;
    reasoner.catchUp();
    const part = stage.restrict((variable) => reasoner.signOf(variable), cuts?.rows);
    const onBound = (bound: number): void => stage.prove(bound);
    if (!part || (await solve(part, { ...stage.searchIn(part), onBound }))) stage.prove(Infinity);
    yield;
  };
}
