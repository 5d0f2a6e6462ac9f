import type { Place, StoredPlace } from '../page/place';
import { Room } from '../page/room';
import { button, element } from '../ui/dom';

/** A narrower window has no room for anything beside the panel. */
const LEAST_WINDOW_WIDTH = 700;
const LEAST_SIZE = { bottom: 200, right: 340 };
const LEAST_FOR_THE_APP = 120;
const KEY_STEP = 32;

/** The edge of the window that the panel is at, and its size there. */
export class Dock {
  readonly #place: StoredPlace;
  readonly #root: HTMLElement;
  readonly #room: Room;
  #isShown = false;
  readonly #onResize = (): void => this.#layOut();
  readonly handle = element('div', {
    class: 'handle',
    role: 'separator',
    tabindex: 0,
    'aria-label': 'Resize the panel',
    onpointerdown: (event) => this.#startDrag(event as PointerEvent),
    onpointermove: (event) => this.#drag(event as PointerEvent),
    onkeydown: (event) => this.#resizeByKey(event as KeyboardEvent),
  });
  readonly sideButton = button('', () => this.#move({ side: this.#side === 'bottom' ? 'right' : 'bottom' }), {
    class: 'icon side',
  });

  constructor(place: StoredPlace, root: HTMLElement) {
    this.#place = place;
    this.#root = root;
    this.#room = new Room((root.getRootNode() as ShadowRoot).host as HTMLElement);
  }

  show(): void {
    this.#isShown = true;
    window.addEventListener('resize', this.#onResize);
    this.#layOut();
  }

  hide(): void {
    this.#isShown = false;
    window.removeEventListener('resize', this.#onResize);
    delete this.#root.dataset['side'];
    this.#room.giveBack();
  }

  /** Goes by what was last laid out, since reading the window's size may force a layout of the app. */
  makeRoom(): void {
    const side = this.#root.dataset['side'] as Place['side'];
    if (this.#isShown) this.#room.make(side, Number(this.handle.getAttribute('aria-valuenow')));
  }

  get #side(): Place['side'] {
    return window.innerWidth < LEAST_WINDOW_WIDTH ? 'bottom' : this.#place.value.side;
  }

  get #mostSize(): number {
    return (this.#side === 'bottom' ? window.innerHeight : window.innerWidth) - LEAST_FOR_THE_APP;
  }

  get #size(): number {
    const { height, width } = this.#place.value;
    return this.#fitted(this.#side === 'bottom' ? height : width);
  }

  #fitted(size: number): number {
    return Math.round(Math.max(LEAST_SIZE[this.#side], Math.min(size, this.#mostSize)));
  }

  #layOut(): void {
    const isAtBottom = this.#side === 'bottom';
    const label = isAtBottom ? 'Dock at the side' : 'Dock at the bottom';
    this.#root.dataset['side'] = this.#side;
    this.#root.style.setProperty('--size', `${this.#size}px`);
    this.handle.setAttribute('aria-orientation', isAtBottom ? 'horizontal' : 'vertical');
    this.handle.setAttribute('aria-valuemin', `${LEAST_SIZE[this.#side]}`);
    this.handle.setAttribute('aria-valuemax', `${this.#mostSize}`);
    this.handle.setAttribute('aria-valuenow', `${this.#size}`);
    this.sideButton.setAttribute('aria-label', label);
    this.sideButton.title = label;
    this.sideButton.hidden = window.innerWidth < LEAST_WINDOW_WIDTH;
    this.makeRoom();
  }

  #move(changes: Partial<Place>): void {
    this.#place.change(changes);
    this.#layOut();
  }

  #resize(size: number): void {
    this.#move({ [this.#side === 'bottom' ? 'height' : 'width']: this.#fitted(size) });
  }

  #startDrag(event: PointerEvent): void {
    event.preventDefault();
    this.handle.setPointerCapture(event.pointerId);
  }

  #drag({ pointerId, clientX, clientY }: PointerEvent): void {
    if (!this.handle.hasPointerCapture(pointerId)) return;
    const { right, bottom } = (this.handle.parentElement as HTMLElement).getBoundingClientRect();
    this.#resize(this.#side === 'bottom' ? bottom - clientY : right - clientX);
  }

  #resizeByKey(event: KeyboardEvent): void {
    const [larger, smaller] = [this.#size + KEY_STEP, this.#size - KEY_STEP];
    const sizes: Record<string, number> = {
      ArrowUp: larger,
      ArrowLeft: larger,
      ArrowDown: smaller,
      ArrowRight: smaller,
      Home: 0,
      End: Infinity,
    };
    if (!(event.key in sizes)) return;
    event.preventDefault();
    this.#resize(sizes[event.key]);
  }
}
