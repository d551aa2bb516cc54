import { messageOf } from '@mound/model/core';
import { h } from './dom';
import { iconButton } from './icons';

const STAYS_MS = 9000;

export const toasts = h('div.toasts');

export type Remedy = readonly [label: string, apply: () => void];

export const sentence = (text: string): string =>
  text.replace(/^[a-z]+\b(?![.\w-]*:)/, (word) => word[0]!.toUpperCase() + word.slice(1));

function toast(role: 'alert' | 'status', text: string, remedies: readonly Remedy[]): HTMLElement {
  const choices = remedies.map(([label, apply]) => h('button', { onclick: () => (element.remove(), apply()) }, label));
  const body = h('div', {}, h('p', {}, sentence(text)), choices.length > 0 && h('div.row', {}, ...choices));
  const element = h(
    `div.toast.${role}`,
    { role },
    body,
    iconButton('close', 'Dismiss', () => element.remove()),
  );
  toasts.append(element);
  return element;
}

export function inform(text: string): void {
  const element = toast('status', text, []);
  setTimeout(() => element.remove(), STAYS_MS);
}

/** Stays until it is dismissed, or the next one comes. */
export function complain(error: unknown, ...remedies: Remedy[]): void {
  clearComplaint();
  toast('alert', messageOf(error), remedies);
}

export function clearComplaint(): void {
  toasts.querySelector('.alert')?.remove();
}
