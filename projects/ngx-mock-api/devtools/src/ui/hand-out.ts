import { button, element, fill } from './dom';

/** How long the browser may take to start a download. */
const DOWNLOAD_MS = 10_000;

export function downloadJson(fileName: string, text: string): void {
  const href = URL.createObjectURL(new Blob([text], { type: 'application/json' }));
  element('a', { href, download: fileName }).click();
  setTimeout(() => URL.revokeObjectURL(href), DOWNLOAD_MS);
}

export interface Copying {
  readonly label: string;
  /** Names the text where it has to be copied by hand. */
  readonly subject: string;
  readonly text: () => string | Promise<string>;
  readonly confirmation?: () => string;
}

/** A button that copies a text, on one line with `beside`. */
export function copyControl({ label, subject, text, confirmation }: Copying, beside?: Node): HTMLElement {
  const said = element('span', { class: 'muted' });
  const byHand = element('div', { hidden: '' });
  const copy = async (): Promise<void> => {
    const copied = await text();
    said.setAttribute('role', 'status');
    try {
      await navigator.clipboard.writeText(copied);
      said.textContent = confirmation?.() ?? 'Copied.';
    } catch {
      // A page that is not on localhost or https has no clipboard.
      const field = element('textarea', { rows: 8, readonly: '', 'aria-label': subject }, copied);
      said.textContent = 'The clipboard is not available. Copy it from here.';
      byHand.hidden = false;
      fill(byHand, field);
      field.select();
    }
  };
  const trigger = button(label, () => void copy(), beside ? { class: 'small' } : {});
  const line = beside ? [beside, said, trigger] : [trigger, said];
  return element('div', { class: 'stack' }, element('div', { class: 'line' }, ...line), byHand);
}
