import type { ɵDiagnosis as Diagnosis } from 'ngx-mock-api';
import type { Context, Database, OfferReload } from '../page/context';
import { button, element, fill, type Part, whenChanged } from '../ui/dom';
import { copyControl } from '../ui/hand-out';

interface Staleness {
  readonly cause: string;
  readonly outlastsReload: boolean;
}

/** What the developer should know of the data. `takeFocus` takes the focus from a button that is about to go. */
export class Notices implements Part {
  readonly #context: Context;
  readonly #takeFocus: () => void;
  readonly #drawIfChanged = whenChanged(() => this.#draw());
  #staleness?: Staleness;
  #problem?: string;
  readonly node = element('div', {
    class: 'bar notice notices',
    role: 'group',
    'aria-label': 'Notices',
    'aria-live': 'polite',
  });

  constructor(context: Context, takeFocus: () => void) {
    this.#context = context;
    this.#takeFocus = takeFocus;
  }

  /** Nothing tells the app of a change in the panel, so its screen stays as it was. */
  readonly offerReload: OfferReload = (cause, outlastsReload = true) => {
    this.#staleness = { cause, outlastsReload };
    this.#problem = undefined;
    this.refresh();
  };

  /** Why something that was asked of the panel has not been done. */
  showProblem(text: string): void {
    this.#problem = text;
    this.refresh();
  }

  refresh(): void {
    const { databases, diagnoses } = this.#context.server;
    const stateOfData = databases.all.flatMap((each) => [each.whyUnsaved, each.isOlderThanSeed]);
    this.#drawIfChanged(this.#staleness, this.#problem, ...stateOfData, ...diagnoses.all);
  }

  #draw(): void {
    const { all, unsaved } = this.#context.server.databases;
    fill(
      this.node,
      this.#problem && this.#problemLine(this.#problem),
      ...unsaved.map((database) => this.#unsavedLine(database)),
      ...all.filter(({ isOlderThanSeed }) => isOlderThanSeed).map((database) => this.#oldDataLine(database)),
      this.#staleness && this.#reloadLine(this.#staleness, unsaved.length > 0),
      ...this.#context.server.diagnoses.all.map(diagnosisLine),
    );
    this.node.hidden = !this.node.hasChildNodes();
  }

  #problemLine(text: string): Node {
    const dismiss = (): void => {
      this.#problem = undefined;
      this.refresh();
    };
    return element('p', {}, `${text} `, this.#button('Dismiss', dismiss));
  }

  #unsavedLine(database: Database): Node {
    const text = `Changes to "${database.name}" are unsaved, and a reload would lose them: ${database.whyUnsaved} `;
    return element(
      'p',
      {},
      text,
      this.#button('Try to save', () => database.save()),
    );
  }

  #oldDataLine(database: Database): Node {
    const startAfresh = (): void => {
      database.reset();
      this.offerReload('The data was reset.');
    };
    const text = `The stored data of "${database.name}" is older than its seed, so your edits to the seed do not show. `;
    return element('p', {}, text, this.#button('Start afresh', startAfresh));
  }

  #reloadLine({ cause, outlastsReload }: Staleness, hasUnsaved: boolean): Node {
    const isSafe = outlastsReload && !hasUnsaved;
    const dismiss = (): void => {
      this.#staleness = undefined;
      this.refresh();
    };
    return element(
      'p',
      {},
      `${cause} The app shows that when it next asks. `,
      isSafe
        ? button('Reload the page', () => this.#context.document.location.reload())
        : 'A reload would lose data that is not stored.',
      ' ',
      this.#button('Dismiss', dismiss),
    );
  }

  #button(label: string, act: () => void): Node {
    return button(label, () => {
      act();
      this.#takeFocus();
    });
  }
}

function diagnosisLine({ text, mend }: Diagnosis): Node {
  const copy = copyControl({ label: 'Copy', subject: 'The mend', text: () => mend }, element('code', {}, mend));
  return element('div', { class: 'diagnosis' }, element('p', {}, text), copy);
}
