/**
 * The values of the parameters in one segment, given the literals around them, or `undefined` if the text does not fit.
 * It reads from the right, so that "a.b.txt" is the name "a.b" with the extension "txt".
 */
export function templateValues(
  literals: readonly string[],
  segment: string,
  ignoreCase: boolean,
): string[] | undefined {
  const compared = ignoreCase ? foldCase(segment) : segment;
  const [lead, tail] = [literals[0], literals[literals.length - 1]];
  if (!compared.startsWith(lead) || !compared.endsWith(tail)) return undefined;
  const values: string[] = [];
  let end = segment.length - tail.length;
  for (let at = literals.length - 2; at >= 0; at--) {
    const separator = literals[at];
    const separatorAt = at === 0 ? 0 : compared.lastIndexOf(separator, end - separator.length - 1);
    const start = separatorAt + separator.length;
    if (separatorAt < 0 || start >= end) return undefined;
    values.unshift(segment.slice(start, end));
    end = separatorAt;
  }
  return values;
}

/** Lower case of the same length, so that a position in it is one in the text. */
export function foldCase(text: string): string {
  const lower = text.toLowerCase();
  return lower.length === text.length ? lower : text.replace(/[^İ]+/g, (part) => part.toLowerCase());
}
