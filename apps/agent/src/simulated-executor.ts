import { createHash } from 'node:crypto';
import { setTimeout } from 'node:timers/promises';
import type { Instruction } from '@mound/mission/protocol';
import type { Simulation } from '@mound/mission/role-settings';
import type { Executor } from './executor';

/** The executor of a dry run: each action only sleeps for a random time. */
export function simulatedExecutor(
  queue: readonly Instruction[],
  agent: number,
  simulation: Simulation,
  signal: AbortSignal,
): Executor {
  return {
    async perform(index) {
      if (simulation.stepMs === 0) return;
      const { start, end } = queue[index]!;
      await setTimeout((end - start) * simulation.stepMs * delayFactor(simulation, agent, index), undefined, {
        signal,
      });
    },
  };
}

/** Log-normal with a mean of 1. It depends on nothing but its arguments, so runs can be compared action by action. */
function delayFactor({ seed, spread }: Simulation, agent: number, index: number): number {
  const bytes = createHash('sha256').update(`${seed} ${agent} ${index}`).digest();
  const uniform = (at: number): number => (bytes.readUInt32LE(at) + 0.5) / 2 ** 32;
  const normal = Math.sqrt(-2 * Math.log(uniform(0))) * Math.cos(2 * Math.PI * uniform(4));
  return Math.exp(spread * normal - spread ** 2 / 2);
}
