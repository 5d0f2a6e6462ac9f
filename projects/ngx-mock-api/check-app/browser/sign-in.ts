import type { ElementHandle, Page } from '@playwright/test';
import type { Agent } from '../page/agent';
import { AGENT } from '../page/globals';

/** What is left out is what the form has filled in already, or else a usual value. */
export interface Credentials {
  readonly name?: string;
  /** For a form that asks for an address. */
  readonly email?: string;
  readonly password?: string;
  /** For a form that asks as what the user signs in. */
  readonly roles?: readonly string[];
}

const USUAL_NAME = 'admin';
/** It passes the usual checks of a form. */
const USUAL_PASSWORD = 'Mock-Passw0rd!';
const ACTION = { timeout: 2000 };

/** Fills in the form and sends it, as a user would. Says whether there was one. */
export async function submitSignIn(page: Page, credentials: Credentials, isSignInScreen: boolean): Promise<boolean> {
  const form = await page.evaluateHandle(
    ([agent, isKnown]) => (window as unknown as Record<string, Agent>)[agent].signInForm(isKnown),
    [AGENT, isSignInScreen] as const,
  );
  const asksFor = await form.evaluate((found) => found?.asksFor);
  if (asksFor === undefined) return false;
  const parts = await form.getProperties();
  const [name, password, button] = ['name', 'password', 'button'].map((part) => parts.get(part)?.asElement());
  const wantsAddress = asksFor === 'address';
  const asName = (text: string): string => (wantsAddress && !text.includes('@') ? `${text}@example.com` : text);
  try {
    if (name)
      await fill(
        name,
        (wantsAddress && credentials.email) || (credentials.name && asName(credentials.name)),
        asName(USUAL_NAME),
      );
    if (password) await fill(password, credentials.password, USUAL_PASSWORD);
    await chooseRole(page, credentials.roles ?? []);
    await (button ? button.click(ACTION) : password?.press('Enter', ACTION));
  } catch (error) {
    if ((error as Error).name !== 'TimeoutError') throw error;
    // Something lies over the button, such as a notice about cookies.
    await (password ?? name)?.press('Enter', ACTION).catch(() => undefined);
  }
  return true;
}

async function chooseRole(page: Page, roles: readonly string[]): Promise<void> {
  for (const select of await page.locator('select:visible').all()) {
    const values = await select.evaluate(({ options }: HTMLSelectElement) => Array.from(options, ({ value }) => value));
    const value = roles.map((role) => values.find((each) => each.toLowerCase() === role.toLowerCase())).find(Boolean);
    if (value) await select.selectOption({ value }, ACTION);
  }
}

async function fill(field: ElementHandle, given: string | undefined, usual: string): Promise<void> {
  await field.fill(given || (await field.inputValue(ACTION)) || usual, ACTION);
}
