import { warn } from 'ngx-mock-api/internal';
import { Subject } from 'rxjs';

/** Something that went wrong in the app. */
export type Symptom =
  | { readonly kind: 'error'; readonly message: string; readonly stack?: string }
  | { readonly kind: 'image'; readonly src: string };

/** The made-up value behind a symptom. */
export interface Diagnosis {
  /** Names the call and the property, and says where the mend goes. */
  readonly text: string;
  /** The line of code that corrects the value. */
  readonly mend: string;
}

/** The made-up values that have broken the app in this page, each once. */
export class Diagnoses {
  readonly #byMend = new Map<string, Diagnosis>();
  readonly changes = new Subject<void>();
  /** Set by the mocks that make values up. */
  explain?: (symptom: Symptom) => Promise<Diagnosis | undefined>;

  get all(): Diagnosis[] {
    return [...this.#byMend.values()];
  }

  add(diagnosis: Diagnosis): void {
    if (this.#byMend.has(diagnosis.mend)) return;
    this.#byMend.set(diagnosis.mend, diagnosis);
    warn(`${diagnosis.text}\n  ${diagnosis.mend}`);
    this.changes.next();
  }
}
