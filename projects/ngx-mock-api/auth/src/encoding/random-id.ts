/** In the form of a UUID. It guards nothing, and `crypto.randomUUID` is missing from a page on plain HTTP. */
export function randomId(): string {
  return 'xxxxxxxx-xxxx-4xxx-8xxx-xxxxxxxxxxxx'.replace(/x/g, () => Math.floor(Math.random() * 16).toString(16));
}
