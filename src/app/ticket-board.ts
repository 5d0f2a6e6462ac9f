import { ChangeDetectionStrategy, Component, computed, inject, linkedSignal, signal } from '@angular/core';
import { rxResource, takeUntilDestroyed } from '@angular/core/rxjs-interop';
import { PAGE_SIZE, TicketApi } from './ticket-api';

@Component({
  selector: 'app-ticket-board',
  standalone: false,
  templateUrl: './ticket-board.html',
  styleUrl: './ticket-board.css',
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class TicketBoard {
  private readonly api = inject(TicketApi);

  protected readonly search = signal('');
  protected readonly page = linkedSignal({ source: this.search, computation: () => 1 });
  protected readonly editing = signal<number | 'new' | null>(null);
  protected readonly notice = signal('');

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
      .changes()
      .pipe(takeUntilDestroyed())
      .subscribe(({ _id, assignee }) => {
        this.notice.set(`${assignee || 'A colleague'} changed ticket #${_id}.`);
        this.list.reload();
      });
  }

  protected turnTo(page: number): void {
    if (page >= 1 && page <= this.pages()) this.page.set(page);
  }

  protected onChanged(change: 'created' | 'saved' | 'deleted'): void {
    this.notice.set(`Ticket ${change}.`);
    if (change === 'created') this.page.set(1);
    if (change === 'deleted') this.turnTo(Math.min(this.page(), Math.ceil((this.total() - 1) / PAGE_SIZE)));
    this.list.reload();
  }
}
