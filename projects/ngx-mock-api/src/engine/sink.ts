import type { HttpEvent } from '@angular/common/http';
import { type Subscriber, Subscription } from 'rxjs';
import type { Answer } from '../definitions/mock-table';

/** Waits for one answer, good or bad. It ends with that answer or with its owner, and takes its teardowns along. */
export class Sink extends Subscription {
  readonly #onAnswer: (answer: Answer) => void;
  /** `relay` takes the real backend's other events. It is there only where no handler stands before the app. */
  constructor(
    readonly owner: Subscriber<never>,
    onAnswer: (answer: Answer) => void,
    readonly relay?: (event: HttpEvent<unknown>) => void,
  ) {
    super();
    this.#onAnswer = onAnswer;
    owner.add(this);
  }

  answer(answer: Answer): void {
    if (this.closed) return;
    this.unsubscribe();
    this.#onAnswer(answer);
  }
}
