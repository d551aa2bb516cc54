// Files that people drop or choose. The server reads them, as it does for the command line.
import { messageOf } from '@mound/model/core';
import { UPLOAD_LIMIT_MB, type PageContent } from '../contract';
import { fetchJson } from './api';
import { h } from './dom';
import { icon } from './icons';
import { showError } from './toasts';

/** Takes drops anywhere on the page, and gives the button that asks for a file. */
export function acceptFiles(open: (content: PageContent) => void): HTMLElement {
  const upload = (file: File | undefined, overhangs = ''): void => {
    if (!file) return;
    if (file.size > UPLOAD_LIMIT_MB * 2 ** 20) {
      return showError(
        `${file.name}: the limit for an upload is ${UPLOAD_LIMIT_MB} MB. Open it with "mound viewer FILE".`,
      );
    }
    fetchJson<PageContent>('read', { query: { name: file.name, overhangs }, body: file }).then(
      open,
      (error: unknown) => {
        const [cause, advice] = messageOf(error).split(/\n.*--overhangs/);
        if (advice === undefined) return showError(error);
        showError(cause, ['Fill under them', () => upload(file, 'fill')], ['Drop them', () => upload(file, 'drop')]);
      },
    );
  };
  const input = h('input', { type: 'file', hidden: true });
  input.onchange = () => {
    upload(input.files?.[0]);
    input.value = '';
  };
  const { body } = document;
  body.ondragover = (event) => {
    if (!event.dataTransfer?.types.includes('Files')) return;
    event.preventDefault();
    body.classList.add('dropping');
  };
  body.ondragleave = ({ relatedTarget }) => relatedTarget ?? body.classList.remove('dropping');
  body.ondrop = (event) => {
    event.preventDefault();
    body.classList.remove('dropping');
    upload(event.dataTransfer?.files[0]);
  };
  const button = h(
    'button',
    { onclick: () => input.click(), ariaLabel: 'Open' },
    icon('open'),
    h('span.wide-only', {}, 'Open'),
  );
  return h('div', {}, button, input);
}
