// Explains the field's terms where they appear, in a tip that shows on hover, on focus and on a tap.
import type { LowerBounds, RuleName } from '@mound/model/core';
import { clamp, h } from './dom';

export const RULE_SET_TERMS = {
  exclusive: 'Exclusive rules: an agent carries one block, and needs both columns of a move to itself.',
  classic:
    'Classic rules: an agent carries one block, and may follow right behind another. Each action takes one timestep.',
  voxel:
    'Voxel rules: agents are like Minecraft players. They carry many blocks, reach four cells, and can build roofs and doors.',
} as const;

export const TERMS = {
  makespan: 'How long the build takes: the timesteps until the last agent has left. Shorter is better.',
  cost: 'The timesteps that all agents together spend on the site. Among plans of one makespan, less is better.',
  agents: 'The robots that this plan uses.',
  maxAgents: 'The most robots on the site at once. More of them build faster, until they are in each other’s way.',
  capacity: 'The most blocks that an agent carries. With fewer it makes more trips.',
  rules: Object.values(RULE_SET_TERMS).join('\n\n'),
  durations:
    'How many timesteps each action takes.\nunit: one each.\nminecraft: as bots take in the game.\ntermes: as the TERMES robots take.',
  engine: 'The planner. auto finds a plan quickly, and then improves it or proves it best. fast only does the first.',
  barrier: 'The timestep that the build has reached. Its actions begin once all that end by then are done.',
  plannedTime: 'What the plan would have taken so far if every action took the usual time of its kind.',
  scaffolding: 'Blocks that agents put down to climb on, and take away again.',
} as const;

/** What each of the validator's rules asks. */
export const RULE_WORDS: Record<RuleName, string> = {
  format: 'An action needs a known type, whole timesteps and a place on the grid.',
  instance: 'A plan must be for the instance that was asked.',
  'agent-limit': 'A plan may not use more agents than its instance allows.',
  continuity: 'An agent enters, then acts without gaps or overlaps, and leaves in the end.',
  border: 'Agents enter and leave at the border, and no block may lie there.',
  adjacency: 'An agent gets only to the four columns next to it.',
  load: 'An agent delivers only what it holds, and holds no more than it can carry.',
  collision: 'Two agents may not use one place at the same time.',
  swap: 'Two agents may not pass through each other.',
  step: 'An agent climbs or drops at most one level in a move.',
  level: 'An agent puts down and takes up blocks only at the level where it stands.',
  ceiling: 'No block may lie higher than the top of the structure.',
  room: 'An agent needs air for its body, wherever it is or goes.',
  footing: 'An agent must stand on a cube or on the ground.',
  reach: 'An agent works at most four cells from its head.',
  sight: 'An agent cannot work through other blocks.',
  cell: 'A block is put into air, and taken up at its first cell.',
  support: 'A block must be placed against another block, or on the ground.',
  needs: 'A block such as a torch must have its support, on the right side.',
  duration: 'Each action takes exactly as long as the instance says.',
  target: 'In the end the site must hold the target, and nothing else.',
  figures: 'The figures that a plan states must be those of its actions.',
};

/** What `38 ≥ 21` means. */
export function explainBound(objective: keyof LowerBounds, value: string | undefined, bound: string): string {
  const proved = `It is proved that no plan ${objective === 'cost' ? 'as short ' : ''}gets below ${bound}`;
  return value
    ? `This plan has ${value}. ${proved}, so the best possible lies from ${bound} to ${value}.`
    : `${proved}.`;
}

export function term(text: string, explanation: string): HTMLElement {
  return explained(h('span.term', { tabIndex: 0 }, text), explanation);
}

export function explained<E extends HTMLElement>(element: E, explanation: string): E {
  element.dataset.explanation = explanation;
  element.setAttribute('aria-description', explanation);
  return element;
}

const GAP = 8;

/** The one tip of the page. It outlasts its term, since panels are redrawn several times a second. */
export function createTip(): HTMLElement {
  const tip = h('div.tip', { role: 'tooltip', hidden: true });
  const termOf = ({ target }: Event): HTMLElement | null =>
    target instanceof Element ? target.closest('[data-explanation]') : null;
  const show = (event: Event): void => {
    const anchor = termOf(event);
    tip.hidden = !anchor;
    if (!anchor) return;
    tip.textContent = anchor.dataset.explanation!;
    const { left, top, bottom } = anchor.getBoundingClientRect();
    const { offsetWidth: width, offsetHeight: height } = tip;
    const y = bottom + GAP + height < innerHeight ? bottom + GAP : Math.max(0, top - height - GAP);
    tip.style.translate = `${Math.round(clamp(left, GAP, innerWidth - width - GAP))}px ${Math.round(y)}px`;
  };
  for (const type of ['pointerover', 'focusin']) document.addEventListener(type, show);
  // A tap on a field's name asks what it means, and must not open the field.
  document.addEventListener('click', (event) => termOf(event) && event.preventDefault());
  document.addEventListener('keydown', ({ key }) => key === 'Escape' && (tip.hidden = true));
  document.addEventListener('scroll', () => (tip.hidden = true), true);
  return tip;
}
