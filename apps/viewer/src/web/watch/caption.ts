// The text over the 3D view: the title and figures, the block counts, and the chosen agent's action.
import { DEFAULT_MATERIAL, parseBlockState, type AnyRules, type Structure } from '@mound/model/core';
import {
  describeAction,
  ActionKind,
  showCount,
  type PackedPlan,
  type SiteState,
  type Track,
} from '@mound/viewing/playback';
import { paintOf } from '../blocks/paints';
import { COLOURS } from '../colours';
import { figure, fill, h, setText, swatch } from '../dom';
import { iconButton } from '../icons';
import { sentence } from '../toasts';

const STATUS = {
  optimal: ['Optimal', 'No plan is shorter, and none as short costs less.'],
  'makespan-optimal': ['Shortest', 'No plan is shorter. One as short may cost less.'],
  feasible: ['Feasible', 'A valid plan. A shorter one may exist.'],
} as const;

export class Caption {
  readonly element = h('div.caption');
  readonly legend = h('div.legend');
  readonly agent: HTMLElement;
  private readonly counts = { built: h('b'), scaffolding: h('b'), target: h('b') };
  private readonly agentName = h('b');
  private readonly agentStep = h('span');
  private total = 0;

  constructor(onDismiss: () => void) {
    const words = h('div', {}, this.agentName, this.agentStep);
    this.agent = h('div.chosen', { hidden: true }, words, iconButton('close', 'Choose no agent', onDismiss, 'Esc'));
  }

  open(title: string, rules: AnyRules, structure: Structure, plan: PackedPlan | undefined): void {
    const { width, depth, height, target } = structure;
    this.total = target.length;
    const facts = [showCount(this.total, 'block'), `${width} × ${depth}`, `${height} high`, `${rules} rules`];
    const status = plan && h(`span.badge.${plan.status}`, { title: STATUS[plan.status][1] }, STATUS[plan.status][0]);
    const heading = h('div.heading', {}, h('h1', { title }, title || 'Untitled'), status);
    fill(this.element, heading, h('p', {}, facts.join(' · ')), plan && figuresOf(plan));

    const counted = (element: HTMLElement, count: HTMLElement): HTMLElement => (element.append(count), element);
    const colour = paintOf(commonestBlock(structure)).colour;
    this.legend.hidden = !plan;
    fill(
      this.legend,
      counted(swatch(colour, 'Built'), this.counts.built),
      counted(swatch(COLOURS.scaffolding, 'Scaffolding', 'striped'), this.counts.scaffolding),
      counted(swatch(COLOURS.ghost, 'To come', 'hollow'), this.counts.target),
    );
    this.agent.hidden = true;
  }

  showSite(site: SiteState): void {
    const { built, scaffolding } = site.counts;
    setText(this.counts.built, showCount(built));
    setText(this.counts.scaffolding, showCount(scaffolding));
    setText(this.counts.target, showCount(this.total - built));
  }

  showAgent(agent: number, track: Track | undefined, position: number): void {
    this.agent.hidden = !track;
    if (!track) return;
    const index = Math.floor(position);
    const isOutside = track.kind[index] === ActionKind.enter && position === index;
    const step = index === track.begun ? 'done' : isOutside ? 'off the grid' : describeAction(track, index);
    setText(this.agentName, `Agent ${agent}`);
    setText(this.agentStep, sentence(step));
  }
}

function commonestBlock({ palette, target }: Structure): string {
  const counts = palette.map(() => 0);
  for (const [, , , block] of target) counts[block]!++;
  const commonest = counts.reduce((best, count, block) => (count > counts[best]! ? block : best), 0);
  return parseBlockState(palette[commonest]?.block ?? DEFAULT_MATERIAL).name;
}

function figuresOf({ makespan, sumOfCosts, agents, lowerBounds, countEntry }: PackedPlan): HTMLElement {
  const gap = (value: number, bound = value): string | undefined =>
    bound < value ? `≥ ${showCount(bound)}` : undefined;
  return h(
    'dl.figures',
    {},
    figure('Makespan', showCount(makespan), gap(makespan, lowerBounds?.makespan)),
    // With `countEntry` the bound includes `enter`, which the sum of costs does not.
    figure('Sum of costs', showCount(sumOfCosts), countEntry ? undefined : gap(sumOfCosts, lowerBounds?.cost)),
    figure('Agents', showCount(agents.length)),
  );
}
