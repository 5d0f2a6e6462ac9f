import type { ɵSteering as Steering, ɵTarget as Target } from 'ngx-mock-api';
import type { Reply } from '../page/context';
import { element } from '../ui/dom';
import type { Draft } from '../ui/drafts';
import { JsonField } from '../ui/json-field';
import { appHeaders } from './exported';

/** A text area with more than this is too slow to type in. */
const MOST_EDITED = 200_000;

/** Forces a body of the developer's own on a target. */
export class BodyEditor implements Draft {
  readonly #field: JsonField;
  readonly node: HTMLElement;

  /** `latest` is the answer that the edit starts from. */
  constructor(steering: Steering, target: Target, latest: Reply | null | undefined) {
    const earlier = steering.effectsOn(target).find((effect) => effect.kind === 'body');
    const isSmall = typeof latest?.payload === 'string' && latest.payload.length <= MOST_EDITED;
    const field = new JsonField('JSON body', earlier?.json ?? JSON.stringify(isSmall ? latest.body : {}, null, 2));
    const status = element('input', {
      type: 'number',
      min: 200,
      max: 599,
      required: true,
      value: earlier?.status ?? (latest?.status || 200),
    });
    const onsubmit = (event: Event): void => {
      event.preventDefault();
      // The app may need the headers too, as for a total count.
      const headers = earlier?.headers ?? (latest ? appHeaders(latest) : {});
      const json = field.input.value;
      field.submit(() => steering.force(target, { kind: 'body', status: Number(status.value), json, headers }));
    };
    const actions = element(
      'div',
      { class: 'line' },
      element('label', {}, 'Status', status),
      element('button', {}, 'Answer with this'),
      field.discard,
    );
    this.#field = field;
    this.node = element('form', { class: 'stack', onsubmit }, field.input, field.problem, actions);
  }

  get isUnsaved(): boolean {
    return this.#field.isUnsaved;
  }
}
