// Executes plans in virtual time, under a release policy, on the site model.
import { decode, encode, openingMessages, planMessages, skipWaits, unpackPlan } from '@mound/mission/protocol';
import { seeded } from '@mound/testing';
import { barriers } from '../src/barriers';
import { dependencies } from '../src/dependencies';
import { SiteModel } from '../src/site-model';

export const POLICIES = {
  barriers: ({ plan, instructions }) => barriers(instructions, plan.instance.rules.toUpperCase()),
  dependencies,
};

export const neverWait =
  ({ instructions }) =>
  ({ confirmed, released }) => ({
    release: instructions.flatMap((queue, agent) =>
      released[agent] === confirmed[agent] && queue[released[agent]] ? [agent] : [],
    ),
  });

export const overTheWire = (plan) =>
  [...openingMessages(plan.instance, 'attempt', 'crew'), ...planMessages(plan)].map((outgoing) =>
    decode(encode(outgoing)),
  );

export const unpack = (messages) => unpackPlan(messages[0], messages, messages.at(-1));

/** The plan as a coordinator gets it. */
export const received = (plan) => unpack(overTheWire(plan));

/** From 1 to 512, so that one agent is often far behind. */
export const uneven = (seed) => (agent, index) =>
  2 ** (Math.floor(seeded(seed + agent * 7919 + index * 104729)(1e9) / 1000) % 10);

/** Executes a plan in virtual time, and replays the confirmations on the site model. */
export function simulate(plan, policyFor, timeOf, onRelease = () => {}) {
  const validated = received(plan);
  const queues = validated.instructions;
  const policy = policyFor(validated);
  const site = new SiteModel(validated);
  const counts = { confirmed: queues.map(() => 0), released: queues.map(() => 0) };
  const running = [];
  for (let now = 0; ;) {
    for (let decision; (decision = policy(counts)).release.length > 0;) {
      onRelease(decision, counts, queues);
      for (const agent of decision.release)
        running.push({ agent, until: now + timeOf(agent, counts.released[agent]++) });
      site.record(decode(encode({ type: 'progress', ...counts })));
    }
    const next = running.sort((a, b) => b.until - a.until).pop();
    if (!next)
      return {
        time: now,
        finished: queues.every((queue, agent) => counts.confirmed[agent] === queue.length),
        ...site.verdict(),
      };
    const { agent, until } = next;
    now = until;
    site.record({ type: 'report', agent, index: counts.confirmed[agent] });
    counts.confirmed[agent] = counts.released[agent] = skipWaits(queues[agent], counts.released[agent]);
  }
}
