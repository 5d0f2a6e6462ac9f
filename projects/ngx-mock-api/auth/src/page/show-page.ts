import { PAGE_STYLES, type Shown } from '../provider/pages';

/** Shows a page of the provider as a dialog, since the tab must not leave for it. Returns the function that closes it. */
export function showPage(
  document: Document,
  { title, text, choices = [] }: Shown,
  choose: (url: string) => void,
): () => void {
  const element = <Tag extends keyof HTMLElementTagNameMap>(
    tag: Tag,
    ...children: (Node | string)[]
  ): HTMLElementTagNameMap[Tag] => {
    const made = document.createElement(tag);
    made.append(...children);
    return made;
  };
  const host = document.createElement('ngx-mock-api-sign-in');
  const close = (): void => host.remove();
  const links = choices.map(({ label, detail, url }) => {
    const link = element('a', element('strong', label), ' ', element('small', detail));
    // Not the provider's URL, to which a middle click would send a new tab.
    link.href = '#';
    link.addEventListener('click', (event) => {
      event.preventDefault();
      close();
      choose(url);
    });
    return link;
  });
  const dialog = element('dialog', element('h1', title), ...(text ? [element('p', text)] : []), ...links);
  Object.assign(dialog, { className: 'sheet', ariaLabel: title });
  dialog.addEventListener('close', close);

  const root = host.attachShadow({ mode: 'open' });
  // A constructed sheet is allowed under a strict Content-Security-Policy, and only in the window that made it.
  const sheet = new (document.defaultView ?? window).CSSStyleSheet();
  sheet.replaceSync(PAGE_STYLES);
  root.adoptedStyleSheets = [sheet];
  root.append(dialog);
  document.documentElement.append(host);
  dialog.showModal();
  return close;
}
