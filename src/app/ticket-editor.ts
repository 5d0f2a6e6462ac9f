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
import { TicketApi } from './ticket-api';

type Change = 'created' | 'saved' | 'deleted';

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
  readonly closed = output();

  private readonly api = inject(TicketApi);
  private readonly dialog = viewChild.required<ElementRef<HTMLDialogElement>>('dialog');
  private readonly titleField = viewChild<ElementRef<HTMLInputElement>>('titleField');

  protected readonly busy = signal(false);
  protected readonly failure = signal('');
  protected readonly team = rxResource({ stream: () => this.api.team() });
  protected readonly ticket = rxResource({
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
      if (this.ticket.hasValue()) this.form.reset(this.ticket.value());
    });
  }

  protected stayWhileBusy(cancel: Event): void {
    if (this.busy()) cancel.preventDefault();
  }

  protected save(): void {
    this.form.markAllAsTouched();
    if (this.form.invalid) return;
    const _id = this.existingId();
    this.send(this.api.save({ ...this.form.getRawValue(), _id }), _id === undefined ? 'created' : 'saved');
  }

  protected delete(id: number): void {
    this.send(this.api.delete(id), 'deleted');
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
        this.changed.emit(change);
        this.dialog().nativeElement.close();
      },
      error: () => {
        this.busy.set(false);
        this.failure.set(`The ticket could not be ${change}. Try again.`);
      },
    });
  }
}
