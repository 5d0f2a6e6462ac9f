import { HttpErrorResponse } from '@angular/common/http';
import {
  afterNextRender,
  afterRenderEffect,
  ChangeDetectionStrategy,
  Component,
  effect,
  ElementRef,
  inject,
  input,
  output,
  signal,
  viewChild,
} from '@angular/core';
import { rxResource } from '@angular/core/rxjs-interop';
import { NonNullableFormBuilder, Validators } from '@angular/forms';
import { Observable } from 'rxjs';
import { OpenedTicket } from './ticket';
import { TicketApi } from './ticket-api';

export type Change = 'created' | 'saved' | 'deleted';

/** Trying again would not help with these. */
const REFUSALS: Partial<Record<number, string>> = {
  401: 'You are not signed in.',
  403: 'Only a team lead may do that.',
};

/** What became of the ticket after it was opened, by the status that says so. */
const CONFLICTS: Record<number, 'changed' | 'gone' | undefined> = { 412: 'changed', 404: 'gone' };

@Component({
  selector: 'app-ticket-editor',
  standalone: false,
  templateUrl: './ticket-editor.html',
  styleUrl: './ticket-editor.css',
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class TicketEditor {
  readonly ticketId = input.required<number | 'new'>();
  readonly changed = output<Change>();
  /** The board shows a ticket that has changed or gone. */
  readonly outdated = output();
  readonly closed = output();

  private readonly api = inject(TicketApi);
  private readonly dialog = viewChild.required<ElementRef<HTMLDialogElement>>('dialog');
  private readonly titleField = viewChild<ElementRef<HTMLInputElement>>('titleField');

  protected readonly busy = signal(false);
  protected readonly failure = signal('');
  protected readonly conflict = signal<'changed' | 'gone' | undefined>(undefined);
  protected readonly team = rxResource({ stream: () => this.api.team() });
  protected readonly opened = rxResource({
    params: () => this.existingId(),
    stream: ({ params }) => this.api.get(params),
  });
  protected readonly form = inject(NonNullableFormBuilder).group({
    title: ['', [Validators.required, Validators.pattern(/\S/)]],
    assignee: '',
    description: '',
    percentComplete: 0,
  });

  constructor() {
    afterNextRender(() => this.dialog().nativeElement.showModal());
    afterRenderEffect(() => this.titleField()?.nativeElement.focus());
    effect(() => {
      if (this.opened.hasValue()) this.form.reset(this.opened.value().ticket);
    });
  }

  protected stayWhileBusy(cancel: Event): void {
    if (this.busy()) cancel.preventDefault();
  }

  /** A browser closes a dialog at the second Escape whatever the page says, and the outcome would go unseen. */
  protected onClose(): void {
    if (this.busy()) this.dialog().nativeElement.showModal();
    else this.closed.emit();
  }

  protected save(): void {
    this.saveAs(this.existingId(), this.opened.value()?.version);
  }

  protected overwrite(): void {
    this.saveAs(this.existingId(), '*');
  }

  protected saveAsNew(): void {
    this.saveAs(undefined);
  }

  protected loadLatest(): void {
    this.conflict.set(undefined);
    this.opened.reload();
  }

  protected delete({ ticket, version }: OpenedTicket): void {
    this.send(this.api.delete(ticket._id, version), 'deleted');
  }

  private saveAs(_id: number | undefined, version?: string | null): void {
    this.form.markAllAsTouched();
    if (this.form.invalid) return this.titleField()?.nativeElement.focus();
    this.send(this.api.save({ ...this.form.getRawValue(), _id }, version), _id === undefined ? 'created' : 'saved');
  }

  private existingId(): number | undefined {
    const id = this.ticketId();
    return id === 'new' ? undefined : id;
  }

  private send(request: Observable<unknown>, change: Change): void {
    if (this.busy()) return;
    this.busy.set(true);
    this.failure.set('');
    request.subscribe({
      next: () => {
        this.busy.set(false);
        this.changed.emit(change);
        this.dialog().nativeElement.close();
      },
      error: ({ status }: HttpErrorResponse) => {
        this.busy.set(false);
        this.conflict.set(change === 'created' ? undefined : CONFLICTS[status]);
        if (this.conflict()) this.outdated.emit();
        else this.failure.set(`The ticket could not be ${change}. ${REFUSALS[status] ?? 'Try again.'}`);
      },
    });
  }
}
