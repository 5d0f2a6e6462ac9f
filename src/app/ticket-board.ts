import {
  afterRenderEffect,
  ChangeDetectionStrategy,
  Component,
  computed,
  effect,
  ElementRef,
  inject,
  linkedSignal,
  signal,
  viewChild,
  viewChildren,
} from '@angular/core';
import { rxResource, takeUntilDestroyed } from '@angular/core/rxjs-interop';
import { PAGE_SIZE, TicketApi } from './ticket-api';
import { Change } from './ticket-editor';

@Component({
  selector: 'app-ticket-board',
  standalone: false,
  templateUrl: './ticket-board.html',
  styleUrl: './ticket-board.css',
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class TicketBoard {
  private readonly api = inject(TicketApi);
  private readonly cards = viewChildren<ElementRef<HTMLElement>>('card');
  private readonly newTicket = viewChild.required<ElementRef<HTMLElement>>('newTicket');
  /** Where in the list the editor was opened from. */
  private openedAt?: number;
  /** A resource ignores `reload()` while it loads, so the wish has to wait. */
  private readonly isStale = signal(false);

  protected readonly search = signal('');
  protected readonly page = linkedSignal({ source: this.search, computation: () => 1 });
  protected readonly editing = signal<number | 'new' | null>(null);
  protected readonly notice = signal('');
  protected readonly isOffline = signal(false);

  protected readonly list = rxResource({
    params: () => ({ search: this.search(), page: this.page() }),
    stream: ({ params }) => this.api.list(params.search, params.page),
  });

  /** Keeps its value while a page loads, so that the pager stays in place and keeps the focus. */
  private readonly total = linkedSignal<number | undefined, number>({
    source: () => (this.list.hasValue() ? this.list.value().total : undefined),
    computation: (total, previous) => total ?? previous?.value ?? 0,
  });
  protected readonly pages = computed(() => Math.ceil(this.total() / PAGE_SIZE));

  constructor() {
    this.api
      .changes((isOpen) => this.onConnection(isOpen))
      .pipe(takeUntilDestroyed())
      .subscribe(({ _id, assignee }) => {
        this.notice.set(`${assignee || 'A colleague'} changed ticket #${_id}.`);
        this.isStale.set(true);
      });
    effect(() => {
      if (!this.isStale() || this.list.isLoading()) return;
      this.isStale.set(false);
      this.list.reload();
    });
    effect(() => {
      const lastPage = Math.max(1, this.pages());
      if (this.page() > lastPage) this.page.set(lastPage);
    });
    afterRenderEffect(() => {
      if (this.editing() === null && !this.isStale() && !this.list.isLoading()) this.keepFocusInList();
    });
  }

  protected open(id: number, position: number): void {
    this.openedAt = position;
    this.editing.set(id);
  }

  protected turnTo(page: number): void {
    if (page >= 1 && page <= this.pages()) this.page.set(page);
  }

  protected onChanged(change: Change): void {
    this.notice.set(`Ticket ${change}.`);
    if (change === 'created') this.page.set(1);
    this.onOutdated();
  }

  protected onOutdated(): void {
    this.isStale.set(true);
  }

  /** Changes may have been missed while the socket was closed. */
  private onConnection(isOpen: boolean): void {
    if (isOpen && this.isOffline()) this.onOutdated();
    this.isOffline.set(!isOpen);
  }

  /** The dialog gives the focus back to the card that opened it, but that card may have gone since. */
  private keepFocusInList(): void {
    if (this.openedAt === undefined) return;
    const next = this.cards()[this.openedAt] ?? this.cards().at(-1) ?? this.newTicket();
    if (document.activeElement === document.body) next.nativeElement.focus();
    this.openedAt = undefined;
  }
}
