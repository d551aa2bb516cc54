import { BASE_DURATIONS, gridSize, InputError, type Instance, type Plan } from '@mound/model/core';
import { RERAMP_DURATIONS, RERAMP_MATERIAL } from '../documents/reramp';
import { HEADINGS, transpose } from '../orientation';
import { directedActions, type DirectedAction } from './directed-actions';

export function reRampText(instance: Instance, plan: Plan | undefined): Iterable<string> {
  if (instance.durations.climb || instance.durations.perLevel) {
    throw new InputError("ReRamp's format has no climb or perLevel durations: use durations without them");
  }
  if (Math.min(...Object.values(gridSize(instance.heights))) < 3) {
    throw new InputError("ReRamp's format leaves out the border, and this grid has nothing else: add --margin 1");
  }
  return lines(instance, plan);
}

function* lines({ heights, durations, rules }: Instance, plan: Plan | undefined): Generator<string> {
  if (plan) yield* agentLines(plan);
  yield 'building_heights:\n';
  for (const row of transpose(heights).slice(1, -1)) yield `- [${row.slice(1, -1).join(', ')}]\n`;
  for (const key of BASE_DURATIONS) yield `${RERAMP_DURATIONS[key]}: '${durations[key]}'\n`;
  // Not one of ReRamp's keys, but a classic plan could not be checked without it.
  if (rules === 'classic') yield 'rules: classic\n';
}

function* agentLines(plan: Plan): Generator<string> {
  yield plan.agents.length > 0 ? 'agents:\n' : 'agents: []\n';
  for (const [agent, actions] of directedActions(plan).entries()) {
    yield `- agent_name: Agent${agent}\n  instructions:${plan.agents[agent]!.actions.length > 0 ? '' : ' []'}\n`;
    for (const directed of actions) {
      if (directed.idle > 0) yield `  - wait ${directed.idle}\n`;
      yield `  - ${instruction(directed, plan.instance)}\n`;
    }
  }
  const { width, depth } = gridSize(plan.instance.heights);
  yield `building_area:\n  size_x: ${width}\n  size_z: ${depth}\n`;
  yield `mission_ticks: ${plan.makespan}\nshow_held_blocks: false\n`;
}

function instruction({ action, heading, rise, material }: DirectedAction, { materials }: Instance): string {
  const side = HEADINGS[heading]?.letter;
  switch (action.type) {
    case 'enter':
      return `enter ${action.x} ${action.y}${material ? ` ${materials ? material : RERAMP_MATERIAL}` : ''}`;
    case 'move':
      return `${rise > 0 ? 'jump_move' : 'move'} ${side}`;
    case 'deliver':
      return `place_block ${side}`;
    case 'pick_up':
      return `break_block ${side}`;
    case 'wait':
      return `wait ${action.end - action.start}`;
    case 'leave':
      return 'leave';
  }
}
