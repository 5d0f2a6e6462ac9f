type Child = Node | string | false | null | undefined;
type Attributes = Record<string, string | number | boolean | undefined | ((event: Event) => void)>;

/** A piece of the panel that keeps itself up to date. */
export interface Part {
  readonly node: HTMLElement;
  readonly refresh: () => void;
}

/** Makes an element. Children that are strings become text, so nothing of a request can turn into markup. */
export function element<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  attributes: Attributes = {},
  ...children: Child[]
): HTMLElementTagNameMap[Tag] {
  const made = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) {
    if (typeof value === 'function') made.addEventListener(name.slice('on'.length), value);
    else if (value !== undefined) made.setAttribute(name, `${value}`);
  }
  fill(made, ...children);
  return made;
}

export function fill(parent: ParentNode, ...children: Child[]): void {
  parent.replaceChildren(...children.filter((child): child is Node | string => !!child));
}

export function button(label: string, onclick: () => void, attributes: Attributes = {}): HTMLButtonElement {
  return element('button', { type: 'button', onclick, ...attributes }, label);
}

/** Draws only when what it is called with differs from the last time, so that focus and scrolling stay put. */
export function whenChanged(draw: () => void): (...state: unknown[]) => void {
  let drawn: readonly unknown[] | undefined;
  return (...state) => {
    if (state.length === drawn?.length && state.every((part, at) => part === drawn?.[at])) return;
    drawn = state;
    draw();
  };
}

export function addStyles(root: ShadowRoot, css: string): void {
  // A constructed sheet is allowed under a strict Content-Security-Policy. jsdom has none.
  if (!root.adoptedStyleSheets) return root.append(element('style', {}, css));
  const sheet = new CSSStyleSheet();
  sheet.replaceSync(css);
  root.adoptedStyleSheets = [...root.adoptedStyleSheets, sheet];
}
