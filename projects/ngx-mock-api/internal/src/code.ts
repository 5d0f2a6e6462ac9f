/** A value as it would be written in the user's code. */
export function asLiteral(value: unknown): string {
  const json = JSON.stringify(value);
  if (typeof value !== 'string') return json;
  const inSingleQuotes = (sign: string): string => ({ '\\"': '"', "'": "\\'" })[sign] ?? sign;
  return `'${json.slice(1, -1).replace(/\\.|'/g, inSingleQuotes)}'`;
}

/** As it stands before the colon in an object. */
export function asPropertyName(name: string): string {
  return /^[a-z_$][\w$]*$/i.test(name) ? name : asLiteral(name);
}
