import { visible } from './dom';

export interface SignInForm {
  readonly name?: HTMLInputElement;
  readonly password?: HTMLInputElement;
  readonly button?: HTMLElement;
}

const TEXT_FIELDS = 'input:is(:not([type]), [type=text], [type=email], [type=tel]):not([readonly], [disabled])';
const BUTTONS = 'button, input[type=submit], [role=button]';
const ABOUT_THE_USER = /user|e-?mail|login|account|name/i;
const SIGNS_IN =
  /\b((sign|log) ?(in|on)|anmelden|einloggen|(se )?connecter|connexion|iniciar sesi|ingresar|entrar|acceder|accedi)(\b|[óã])/i;
const GOES_ON = /\b(next|continue)\b/i;
const DOES_SOMETHING_ELSE = /\b(regist\w+|sign ?up|create|save|update|change|reset|delete|remove|confirm|forgot)\b/i;
const MOST_TEXT_FIELDS = 2;
const LONGEST_LABEL = 24;

/** A form with one password. One that sets a password, or asks for it before a deed, is none. */
export function formWithPassword(): SignInForm | undefined {
  for (const password of visible<HTMLInputElement>('input[type=password]')) {
    const area = areaAround(password);
    const fields = visible<HTMLInputElement>(TEXT_FIELDS, area);
    const button = submitButtonIn(area);
    const isSignIn =
      visible('input[type=password]', area).length === 1 &&
      fields.length <= MOST_TEXT_FIELDS &&
      !(button && doesSomethingElse(button));
    if (isSignIn) return { name: fields.find(isAboutTheUser) ?? fields.at(-1), password, button };
  }
  return undefined;
}

/** For a screen that is known to be the sign-in: a first step that asks only for a name, or a lone button. */
export function formWithoutPassword(screen: Element): SignInForm | undefined {
  const buttons = visible(BUTTONS, screen).filter((button) => !doesSomethingElse(button));
  const name = visible<HTMLInputElement>(TEXT_FIELDS, screen).find(isAboutTheUser);
  const button = buttons.find(says(SIGNS_IN)) ?? (name && buttons.find(says(GOES_ON)));
  if (button) return { name, button };
  const inFrame = signInButton();
  return inFrame && { button: inFrame };
}

export function signInButton(): HTMLElement | undefined {
  return visible(BUTTONS).find((button) => says(SIGNS_IN)(button) && labelOf(button).length <= LONGEST_LABEL);
}

/** "User name or email" takes a bare name too. */
export function wantsAddress(field: HTMLInputElement): boolean {
  const description = descriptionOf(field);
  return field.type === 'email' || (/e-?mail/i.test(description) && !/user ?name/i.test(description));
}

function areaAround(password: HTMLInputElement): Element {
  let area: Element = password;
  const isWhole = (): boolean => visible(TEXT_FIELDS, area).length > 0 && visible(BUTTONS, area).some(labelOf);
  while (area.parentElement && area !== document.body && !isWhole()) area = area.parentElement;
  return password.form ?? area;
}

/** Without one, Enter sends the form. A button with no `type` may well be the one that shows the password. */
function submitButtonIn(area: Element): HTMLElement | undefined {
  const buttons = visible(BUTTONS, area);
  const submits = buttons.filter((button) => button.getAttribute('type') === 'submit');
  const labelled = buttons.filter((button) => labelOf(button) && !/password|visibility/i.test(labelOf(button)));
  return (
    submits.find(says(SIGNS_IN)) ??
    submits.at(0) ??
    buttons.find(says(SIGNS_IN)) ??
    (labelled.length === 1 ? labelled[0] : undefined)
  );
}

function doesSomethingElse(button: HTMLElement): boolean {
  return says(DOES_SOMETHING_ELSE)(button) && !says(SIGNS_IN)(button);
}

function says(words: RegExp): (button: HTMLElement) => boolean {
  return (button) => words.test(labelOf(button));
}

function labelOf(button: HTMLElement): string {
  return (button instanceof HTMLInputElement ? button.value : button.innerText).trim();
}

function isAboutTheUser(field: HTMLInputElement): boolean {
  return ABOUT_THE_USER.test(descriptionOf(field));
}

function descriptionOf(field: HTMLInputElement): string {
  const labels = [...(field.labels ?? [])].map(({ textContent }) => textContent);
  const attributes = ['type', 'name', 'id', 'placeholder', 'formcontrolname', 'aria-label'];
  return [...attributes.map((name) => field.getAttribute(name)), ...labels].join(' ');
}
