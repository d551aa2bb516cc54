// Prints a plan with its trips dealt out to more agents. Planners use the fewest; a trial of scale wants the most.
//
//   node benchmarks/scripts/missions/spread.mjs PLAN AGENTS > spread.json
import { readFileSync } from 'node:fs';

const plan = JSON.parse(readFileSync(process.argv[2], 'utf8'));
const wanted = Number(process.argv[3]);
while (plan.agents.length < wanted) {
  const lastTrips = plan.agents.map(({ actions }) => actions.findLastIndex(({ type }) => type === 'enter'));
  const agent = lastTrips.findIndex((index) => index > 0);
  if (agent < 0) throw new Error(`the plan has only ${plan.agents.length} trips`);
  plan.agents.push({ actions: plan.agents[agent].actions.splice(lastTrips[agent]) });
}
plan.instance.maxAgents = Math.max(plan.instance.maxAgents, wanted);
console.log(JSON.stringify(plan));
