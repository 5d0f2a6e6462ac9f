const MONTHS = ['jan', 'feb', 'mar', 'apr', 'may', 'jun', 'jul', 'aug', 'sep', 'oct', 'nov', 'dec'];

/**
 * Reads `Expires` as browsers do (RFC 6265), which `Date.parse` does not: it takes "0" for a date. Gives `undefined`
 * for what they ignore.
 */
export function parseCookieDate(text: string): number | undefined {
  const tokens = text.toLowerCase().split(/[^\da-z:]+/);
  const take = (pattern: RegExp): string | undefined => {
    const at = tokens.findIndex((token) => pattern.test(token));
    return at < 0 ? undefined : tokens.splice(at, 1)[0];
  };
  const time = take(/^\d\d?:\d\d?:\d\d?(?!\d)/)?.split(':');
  const month = MONTHS.indexOf(take(new RegExp(`^(${MONTHS.join('|')})`))?.slice(0, 3) ?? '');
  const day = parseInt(take(/^\d\d?(?!\d)/) ?? '');
  const year = parseInt(take(/^\d{2,4}(?!\d)/) ?? '');
  const [hour, minute, second] = (time ?? []).map((part) => parseInt(part));
  if (!(month >= 0 && hour < 24 && minute < 60 && second < 60)) return undefined;
  const date = Date.UTC(withCentury(year), month, day, hour, minute, second);
  return new Date(date).getUTCDate() === day ? date : undefined;
}

function withCentury(year: number): number {
  if (year >= 100) return year;
  return year + (year < 70 ? 2000 : 1900);
}
