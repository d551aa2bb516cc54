// Pop-up notes and error messages.
import { messageOf } from '@mound/model/core';
import { h } from './dom';
import { iconButton } from './icons';

export const toasts = h('div.toasts');

export type ToastAction = readonly [label: string, apply: () => void];

export const sentence = (text: string): string =>
  text.replace(/^[a-z]+\b(?![.\w-]*:)/, (word) => word[0]!.toUpperCase() + word.slice(1));

function toast(role: 'alert' | 'status', text: string, actions: readonly ToastAction[]): void {
  const choices = actions.map(([label, apply]) => h('button', { onclick: () => (element.remove(), apply()) }, label));
  const body = h('div', {}, h('p', {}, sentence(text)), choices.length > 0 && h('div.row', {}, ...choices));
  const element = h(
    `div.toast.${role}`,
    { role },
    body,
    iconButton('close', 'Dismiss', () => element.remove()),
  );
  toasts.append(element);
}

/** Shows a note until it is dismissed, or the page shows something else. */
export function showNote(text: string, ...actions: ToastAction[]): void {
  toast('status', text, actions);
}

/** Shows an error until it is dismissed or the next one replaces it. */
export function showError(error: unknown, ...actions: ToastAction[]): void {
  clearError();
  toast('alert', messageOf(error), actions);
}

export function clearError(): void {
  toasts.querySelector('.alert')?.remove();
}

/** Removes the notes too. */
export function clearToasts(): void {
  toasts.replaceChildren();
}
