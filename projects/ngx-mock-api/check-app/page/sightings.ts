import { excerptOf, visible, visibleTexts } from './dom';

/** Something wrong that the page shows. */
export interface Sighting {
  readonly kind: 'image' | 'text' | 'alert' | 'loader';
  readonly node: Node;
  /** The text, or an image's `src`. */
  readonly detail: string;
}

const LEAKED_VALUE = /(?<![\w-])(undefined|NaN|Invalid Date)(?!\w)|NaN(?=undefined)|\[object Object\]/;
/** A longer text is prose, which may well use such a word. */
const MOST_WORDS = 15;

const ALERTS =
  '[role=alert], [role=alertdialog], [class*=toast], [class*=snack], [class*=alert], [class*=notif], [class*=error]';
const FAILURE_TOAST = /\b(toast|snack-?bar|notification)[\w-]*-(error|danger)\b|\b(error|danger)-(toast|snack-?bar)\b/;
const FAILURE_WORDS =
  /\b(error|failed|failure|unable to|could ?n[o']t|went wrong|not (found|authori[sz]ed|allowed)|denied|forbidden|unauthori[sz]ed)\b/i;
/** The name of an icon is text too. */
const ICON = 'mat-icon, [class*=material-icons], [class*=material-symbols]';
const LONGEST_ALERT = 300;

const BUSY = '[role=progressbar]:not([aria-valuenow], [style*=width]), progress:not([value]), [aria-busy=true]';
const LOADER_CLASS =
  /(^|[\s_-])(spinner|skeleton|loader|loading|shimmer|spin)(-(border|grow|line|row|card|text))?(\s|$)/;
const LOADING_TEXT = /^(loading|please wait)([\w ]{0,30}(\.{3}|…))?$/i;

const LONGEST_TRANSITION_MS = 1500;

export function sightings(): Sighting[] {
  const texts = visibleTexts();
  return [...brokenImages(), ...leakedValues(texts), ...alerts(), ...loaders(texts)];
}

/** Whether an element shows anything at all. */
export function hasContent(element: Element): boolean {
  return (
    visibleTexts(element).length > 0 ||
    visible('img, svg, canvas, video, iframe, object, embed, input, select, textarea, button', element).length > 0
  );
}

export function hasDialog(): boolean {
  return visible('dialog[open], [role=dialog], [role=alertdialog], [aria-modal=true]').length > 0;
}

/** Whether an image is still to load, or something to fade in. */
export function isStillDrawing(): boolean {
  const isBrief = ({ playState, effect }: Animation): boolean =>
    playState === 'running' && Number(effect?.getComputedTiming().endTime) <= LONGEST_TRANSITION_MS;
  return (
    [...document.images].some(({ complete, loading }) => !complete && loading !== 'lazy') ||
    document.getAnimations().some(isBrief)
  );
}

/** Only one of the app's own can be seen into. */
export function isLoadingFrame(): boolean {
  return visible<HTMLIFrameElement>('iframe[src]').some(
    ({ src, contentDocument: inner }) =>
      inner && src.startsWith(origin) && (inner.URL === 'about:blank' || inner.readyState !== 'complete'),
  );
}

function brokenImages(): Sighting[] {
  // One without a size or an alt text takes no room, and is missing all the same.
  return [...document.images]
    .filter((image) => image.getAttribute('src') && image.complete && !image.naturalWidth && image.checkVisibility())
    .map((node) => ({ kind: 'image', node, detail: node.getAttribute('src') ?? '' }));
}

function leakedValues(texts: readonly Text[]): Sighting[] {
  const shown = [
    ...texts.filter((text) => !text.parentElement?.closest('pre, code')).map((node) => ({ node, detail: node.data })),
    ...visible<HTMLInputElement>('input, textarea').map((node) => ({ node, detail: node.value })),
  ];
  return shown
    .filter(({ detail }) => LEAKED_VALUE.test(detail) && detail.trim().split(/\s+/).length <= MOST_WORDS)
    .map(({ node, detail }) => ({ kind: 'text', node, detail: excerptOf(detail) }));
}

/** A table may well list failures, so its cells are no alerts. */
function alerts(): Sighting[] {
  return visible(ALERTS).flatMap((node) => {
    const words = visibleTexts(node).filter((text) => !text.parentElement?.closest(ICON));
    const text = words.map(({ data }) => data).join(' ');
    const isSentence = /\w\s+\w/.test(text) && FAILURE_WORDS.test(text);
    const tellsOfFailure = isSentence || (!!text && FAILURE_TOAST.test(node.getAttribute('class') ?? ''));
    const isAlert = tellsOfFailure && text.length <= LONGEST_ALERT && !node.closest('td, button, a, [role=cell]');
    return isAlert ? { kind: 'alert', node, detail: excerptOf(text) } : [];
  });
}

function loaders(texts: readonly Text[]): Sighting[] {
  const byClass = visible('[class]').filter(
    (element) =>
      LOADER_CLASS.test(element.getAttribute('class') ?? '') && (isAnimated(element) || isBlankShape(element)),
  );
  const byText = texts.filter(
    (text) => LOADING_TEXT.test(text.data.trim()) && !text.parentElement?.closest('a, h1, h2, td'),
  );
  return [
    ...byText.map((node) => ({ node, detail: `"${excerptOf(node.data)}"` })),
    ...[...visible(BUSY), ...byClass].map((node) => ({ node, detail: `<${node.localName}>` })),
  ].map((loader) => ({ kind: 'loader', ...loader }));
}

function isAnimated(element: Element): boolean {
  return element.getAnimations({ subtree: true }).some(({ effect }) => effect?.getTiming().iterations === Infinity);
}

/** An empty box that is painted, as a skeleton's is. One that is not painted only waits for a loader. */
function isBlankShape(element: Element): boolean {
  const { backgroundColor, backgroundImage } = getComputedStyle(element);
  return !hasContent(element) && (backgroundImage !== 'none' || backgroundColor !== 'rgba(0, 0, 0, 0)');
}
