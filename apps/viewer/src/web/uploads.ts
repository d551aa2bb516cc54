// Files that people drop or choose. The server reads them, as it does for the command line.
import { messageOf } from '@mound/model/core';
import { UPLOAD_LIMIT_MB, type PageContent } from '../contract';
import { fetchJson } from './api';
import { h } from './dom';
import { icon } from './icons';
import { clearToasts, showError } from './toasts';

/** Has a file read, with the options that `POST /api/read` takes, and shows it or the reason why not. */
export type FileOpener = (file: File, options?: Readonly<Record<string, string>>) => void;

export function fileOpener(open: (content: PageContent, file: File) => void): FileOpener {
  const upload: FileOpener = (file, options) => {
    clearToasts();
    if (file.size > UPLOAD_LIMIT_MB * 2 ** 20) {
      return showError(
        `${file.name}: the limit for an upload is ${UPLOAD_LIMIT_MB} MB. Open it with "mound viewer FILE".`,
      );
    }
    fetchJson<PageContent>('read', {
      query: { ...options, name: file.name, margin: 'auto', invalid: 'play' },
      body: file,
    }).then(
      (content) => open(content, file),
      (error: unknown) => {
        const [cause, advice] = messageOf(error).split(/\n[^]*--overhangs/);
        if (advice === undefined) return showError(error);
        const again = (overhangs: string) => (): void => upload(file, { ...options, overhangs });
        showError(cause, ['Fill under them', again('fill')], ['Drop them', again('drop')]);
      },
    );
  };
  return upload;
}

/** Takes drops anywhere on the page, and gives the button that asks for a file. */
export function acceptFiles(openFile: FileOpener): HTMLElement {
  const upload = (file: File | undefined): void => file && openFile(file);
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
