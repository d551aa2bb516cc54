// The text over the 3D view: the title and figures, the block counts, and the chosen agent's action.
import { DEFAULT_MATERIAL, parseBlockState, type LowerBounds, type Structure } from '@mound/model/core';
import {
  describeAction,
  ActionKind,
  showCount,
  type PackedPlan,
  type SiteState,
  type Track,
  type Violation,
} from '@mound/viewing/playback';
import { paintOf } from '../blocks/paints';
import { COLOURS } from '../colours';
import { figure, fill, h, setText, swatch } from '../dom';
import { iconButton } from '../icons';
import { explainBound, explained, RULE_SET_TERMS, RULE_WORDS, term, TERMS } from '../terms';
import { sentence } from '../toasts';
import type { ViewportSubject } from './viewport-subject';

const STATUS = {
  optimal: ['Optimal', 'No plan is shorter, and none as short costs less.'],
  'makespan-optimal': ['Shortest', 'No plan is shorter. One as short may cost less.'],
  feasible: ['Feasible', 'A valid plan. A shorter one may exist.'],
  invalid: ['Invalid', 'This plan breaks a rule. It plays up to there, and cannot be built.'],
} as const;

const counted = (element: HTMLElement, count: HTMLElement): HTMLElement => (element.append(count), element);

export class Caption {
  readonly element = h('div.caption');
  readonly legend = h('div.legend');
  /** Says which rule an invalid plan breaks. It stands below the picture, so as not to cover it. */
  readonly violation = h('div.violation', { hidden: true });
  readonly agent: HTMLElement;
  private readonly counts = { built: h('b'), scaffolding: h('b'), wrong: h('b'), target: h('b') };
  private readonly wrong = counted(swatch(COLOURS.faint, 'To remove'), this.counts.wrong);
  private readonly agentName = h('b');
  private readonly agentStep = h('span');
  private total = 0;

  /** `onViolation` is called to show the moment at which an invalid plan breaks off. */
  constructor(
    onDismiss: () => void,
    private readonly onViolation: () => void,
  ) {
    const words = h('div', {}, this.agentName, this.agentStep);
    this.agent = h('div.chosen', { hidden: true }, words, iconButton('close', 'Choose no agent', onDismiss, 'Esc'));
  }

  open({ title, instance: { rules }, plan, violation }: ViewportSubject, structure: Structure): void {
    const { width, depth, height, target } = structure;
    this.total = target.length;
    const facts = [showCount(this.total, 'block'), `${width} × ${depth}`, `${height} high`, ''].join(' · ');
    const status = violation ? 'invalid' : plan?.status;
    const badge = status && explained(h(`span.badge.${status}`, { tabIndex: 0 }, STATUS[status][0]), STATUS[status][1]);
    fill(
      this.element,
      h('div.heading', {}, h('h1', { title }, title || 'Untitled'), badge),
      h('p', {}, facts, term(`${rules} rules`, RULE_SET_TERMS[rules])),
      plan && !violation && figuresOf(plan),
    );
    this.violation.hidden = !violation;
    fill(this.violation, ...(violation ? describeViolation(violation, this.onViolation) : []));

    const colour = paintOf(commonestBlock(structure)).colour;
    this.legend.hidden = !plan;
    fill(
      this.legend,
      counted(swatch(colour, 'Built'), this.counts.built),
      counted(
        explained(swatch(COLOURS.scaffolding, 'Scaffolding', 'striped'), TERMS.scaffolding),
        this.counts.scaffolding,
      ),
      counted(swatch(COLOURS.ghost, 'To come', 'hollow'), this.counts.target),
    );
    this.agent.hidden = true;
  }

  showSite(site: SiteState): void {
    const { built, scaffolding, wrong } = site.counts;
    setText(this.counts.wrong, showCount(wrong));
    if (wrong === 0) this.wrong.remove();
    else if (!this.wrong.parentNode) this.legend.append(this.wrong);
    setText(this.counts.built, showCount(built));
    setText(this.counts.scaffolding, showCount(scaffolding));
    setText(this.counts.target, showCount(this.total - built));
  }

  showAgent(agent: number, track: Track | undefined, position: number, violation?: Violation): void {
    this.agent.hidden = !track;
    if (!track) return;
    const index = Math.floor(position);
    const isOutside = track.kind[index] === ActionKind.enter && position === index;
    const step = index === track.begun ? 'done' : isOutside ? 'off the grid' : describeAction(track, index);
    setText(this.agentName, `Agent ${agent}`);
    const isAtFault = violation?.agent === agent && index >= violation.action!;
    setText(this.agentStep, isAtFault ? 'Breaks a rule next' : sentence(step));
  }
}

function commonestBlock({ palette, target }: Structure): string {
  const counts = palette.map(() => 0);
  for (const [, , , block] of target) counts[block]!++;
  const commonest = counts.reduce((best, count, block) => (count > counts[best]! ? block : best), 0);
  return parseBlockState(palette[commonest]?.block ?? DEFAULT_MATERIAL).name;
}

function describeViolation({ rule, message, time }: Violation, onclick: () => void): HTMLElement[] {
  return [
    h('div', {}, h('b', {}, RULE_WORDS[rule]), h('p', {}, sentence(message))),
    h('button', { onclick }, `Go to timestep ${showCount(time)}`),
  ];
}

function figuresOf({ makespan, sumOfCosts, agents, lowerBounds, countEntry }: PackedPlan): HTMLElement {
  const gap = (
    objective: keyof LowerBounds,
    value: number,
    bound = lowerBounds?.[objective] ?? value,
  ): HTMLElement | false =>
    bound < value && term(`≥ ${showCount(bound)}`, explainBound(objective, showCount(value), showCount(bound)));
  return h(
    'dl.figures',
    {},
    figure(term('Makespan', TERMS.makespan), showCount(makespan), gap('makespan', makespan)),
    // With `countEntry` the bound includes `enter`, which the sum of costs does not.
    figure(term('Sum of costs', TERMS.cost), showCount(sumOfCosts), !countEntry && gap('cost', sumOfCosts)),
    figure(term('Agents', TERMS.agents), showCount(agents.length)),
  );
}
