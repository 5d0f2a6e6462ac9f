import ts from 'typescript';
import { addTo } from '../code/look-ups';
import { nameOf } from '../code/syntax';
import type { Keywords } from './use';

/** What a form takes for one property. */
export interface Control {
  readonly name: string;
  /** The values of its options. */
  readonly choices: readonly string[];
  /** What its validators ask, in the keywords of JSON Schema. */
  readonly limits: Keywords;
}

const LEAST_SHARED_CONTROLS = 2;

/** What the app's forms take for each property. A form names no type, so it is matched to one by its controls. */
export class Forms {
  readonly #byControl = new Map<string, (readonly Control[])[]>();

  add(form: readonly Control[]): void {
    const telling = form.filter(({ choices, limits }) => choices.length || Object.keys(limits).length);
    for (const name of new Set(telling.map((control) => control.name))) addTo(this.#byControl, name, form);
  }

  /** `owner` is the declaration of the type that has the property. */
  controlsFor(name: string, owner: ts.Node): Control[] {
    const isType = ts.isInterfaceDeclaration(owner) || ts.isTypeLiteralNode(owner) || ts.isClassLike(owner);
    const members: readonly ts.Node[] = isType ? owner.members : [];
    const isOfOwner = (form: readonly Control[]): boolean => {
      const names = new Set(form.map((control) => control.name));
      const shared = members.filter((member) => names.has(nameOf(member) ?? '')).length;
      return shared >= LEAST_SHARED_CONTROLS && shared * 3 >= Math.min(names.size, members.length) * 2;
    };
    const forms = (this.#byControl.get(name) ?? []).filter(isOfOwner);
    return forms.flat().filter((control) => control.name === name);
  }
}

/** A validator of Angular's, or an attribute, as a keyword. Its pattern has to match the whole text. */
export function limitFor(validator: string, value: string | Pick<RegExp, 'source'>): Keywords {
  if (validator === 'pattern') return { pattern: typeof value === 'string' ? `^(?:${value})$` : value.source };
  const keyword = { minlength: 'minLength', maxlength: 'maxLength', min: 'minimum', max: 'maximum' }[
    validator.toLowerCase()
  ];
  return typeof keyword === 'string' && /^-?[\d.]+$/.test(`${value}`) ? { [keyword]: Number(value) } : {};
}
