// DOM helpers. Elements are never parsed from markup, so users' text cannot inject HTML.

type Child = Node | string | false | undefined;
type Props<E> = Partial<Omit<E, 'children' | 'style'>>;

/** An element, from `tag` or `tag.class.class`. */
export function h<Tag extends keyof HTMLElementTagNameMap>(
  selector: Tag | `${Tag}.${string}`,
  props: Props<HTMLElementTagNameMap[Tag]> = {},
  ...children: Child[]
): HTMLElementTagNameMap[Tag] {
  const [tag, ...classes] = selector.split('.');
  const element = document.createElement(tag as Tag);
  element.classList.add(...classes);
  fill(element, ...children);
  return Object.assign(element, props);
}

export function svg(tag: string, attributes: Record<string, string | number>, ...children: Child[]): SVGElement {
  const element = document.createElementNS('http://www.w3.org/2000/svg', tag);
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, String(value));
  fill(element, ...children);
  return element;
}

export function fill(element: Element, ...children: Child[]): void {
  element.replaceChildren(...children.filter((child) => child !== false && child !== undefined));
}

/** Leaves the page alone unless the text is new, since this runs in every frame. */
export function setText(element: Element, text: string): void {
  if (element.textContent !== text) element.textContent = text;
}

/** A value below its name. */
export function figure(name: Child, value: Child, remark?: Child): HTMLElement {
  return h('div.figure', {}, h('dt', {}, name), h('dd', {}, value, remark && h('small', {}, ' ', remark)));
}

export function field(name: string, control: HTMLElement, explanation?: string): HTMLElement {
  const label = h('span', {}, name);
  control.ariaLabel = name;
  if (explanation) {
    label.classList.add('term');
    label.dataset.explanation = explanation;
    control.setAttribute('aria-description', explanation);
  }
  return h('label.field', {}, label, control);
}

export function option(value: string, text = value): HTMLOptionElement {
  return h('option', { value }, text);
}

export function swatch(colour: string, text: string, kind = 'plain'): HTMLElement {
  const chip = h(`i.${kind}`);
  chip.style.color = colour;
  return h('span.swatch', {}, chip, text);
}

/** Sizes a canvas in device pixels, and returns a cleared context that is scaled to CSS pixels. */
export function prepare(canvas: HTMLCanvasElement, width: number, height: number): CanvasRenderingContext2D {
  const [across, down] = [Math.round(width * devicePixelRatio), Math.round(height * devicePixelRatio)];
  if (canvas.width !== across || canvas.height !== down) {
    Object.assign(canvas, { width: across, height: down });
    Object.assign(canvas.style, { width: `${width}px`, height: `${height}px` });
  }
  const context = canvas.getContext('2d')!;
  context.setTransform(devicePixelRatio, 0, 0, devicePixelRatio, 0, 0);
  context.clearRect(0, 0, width, height);
  return context;
}

export const clamp = (value: number, least: number, most: number): number => Math.max(least, Math.min(most, value));
