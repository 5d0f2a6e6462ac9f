type ContentType = string | null | undefined;

/** `text/html` for `Text/HTML; charset=utf-8`. */
export function essenceOf(type: ContentType): string {
  return (type ?? '').split(';')[0].trim().toLowerCase();
}

export function charsetOf(type: ContentType): string | undefined {
  return /charset="?([\w-]+)/i.exec(type ?? '')?.[1];
}

export function isJsonType(type: ContentType): boolean {
  return /^[^;]*[/+]json\s*(;|$)/i.test(type ?? '');
}

export function isTextType(type: ContentType): boolean {
  return isJsonType(type) || /^text\/|[/+]xml|javascript|graphql|ndjson|yaml|urlencoded/.test(essenceOf(type));
}
