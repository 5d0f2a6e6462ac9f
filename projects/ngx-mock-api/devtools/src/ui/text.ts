import { counted } from 'ngx-mock-api/internal';

export function clipped(text: string, length: number): string {
  return text.length > length ? `${text.slice(0, length)}… (${counted(text.length, 'character')} in all)` : text;
}

/** A test of whether a text in lower case has every word of a filter. */
export function matcherOf(filter: string): (text: string) => boolean {
  const words = filter.toLowerCase().split(/\s+/);
  return (text) => words.every((word) => text.includes(word));
}

export function shortUrl(url: URL | string): string {
  const href = `${url}`;
  return (href.startsWith(`${location.origin}/`) ? href.slice(location.origin.length) : href).slice(0, 2000);
}
