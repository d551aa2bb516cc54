// A plan as a list of instructions for each agent, for people and for other robots.
import { gridSize, type Plan } from '@mound/model/core';
import { HEADINGS } from '../orientation';
import { directedActions, type DirectedAction } from './directed-actions';

export const DIRECTION_CHOICES = ['absolute', 'relative'] as const;
export type Directions = (typeof DIRECTION_CHOICES)[number];

const VERSION = 1;
/** By quarter turns clockwise. */
const TURNS = [undefined, 'turn right', 'turn around', 'turn left'];

export function* instructionText(plan: Plan, directions: Directions): Generator<string> {
  const { width, depth } = gridSize(plan.instance.heights);
  const { rules, timestep } = plan.instance;
  yield `# Mound instructions, version ${VERSION}, ${directions} directions\n`;
  yield `# Grid ${width} x ${depth}, x east and y south from 0. Rules: ${rules}. Makespan: ${plan.makespan}.\n`;
  yield `# Each line: first timestep, timestep after the last, instruction.${timestep ? ` Timestep: ${timestep}.` : ''}\n`;
  const digits = String(plan.makespan).length;
  const line = (start: number, end: number, text: string): string =>
    `  ${String(start).padStart(digits)} ${String(end).padStart(digits)}  ${text}\n`;
  const inward = (x: number, y: number): number => (y === 0 ? 2 : y === depth - 1 ? 0 : x === 0 ? 1 : 3);

  for (const [agent, actions] of directedActions(plan).entries()) {
    yield `\nagent ${agent}\n`;
    let facing = 0;
    for (const directed of actions) {
      const { action, idle, heading } = directed;
      if (idle > 0) yield line(action.start - idle, action.start, `wait ${idle} off the grid`);
      if (action.type === 'enter') facing = inward(action.x, action.y);
      if (directions === 'relative' && heading >= 0) {
        const turn = TURNS[(heading - facing + 4) % 4];
        if (turn) yield line(action.start, action.start, turn);
        facing = heading;
      }
      yield line(action.start, action.end, phrase(directed, directions === 'relative' ? facing : undefined));
    }
  }
}

/** With `facing`, the agent has already turned to the column that it needs. */
function phrase({ action, heading, rise, material }: DirectedAction, facing: number | undefined): string {
  const side = facing === undefined ? HEADINGS[heading]?.name : 'ahead';
  switch (action.type) {
    case 'enter': {
      const stance = facing === undefined ? '' : ` facing ${HEADINGS[facing]!.name}`;
      return `enter at (${action.x}, ${action.y})${stance} ${material ? `with ${material}` : 'empty'}`;
    }
    case 'move':
      return `${facing === undefined ? `move ${side}` : 'forward'}${['', ' up'][rise] ?? ' down'}`;
    case 'deliver':
      return `deliver ${side}`;
    case 'pick_up':
      return `pick up ${side}`;
    case 'wait':
      return `wait ${action.end - action.start}`;
    case 'leave':
      return 'leave';
  }
}
