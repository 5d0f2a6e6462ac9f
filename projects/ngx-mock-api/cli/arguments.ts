import { reasonOf } from 'ngx-mock-api/internal';
import { parseArgs, type ParseArgsConfig } from 'node:util';

export class UsageError extends Error {}

type Options = NonNullable<ParseArgsConfig['options']>;
type Parsed<Known extends Options> = ReturnType<typeof parseArgs<{ options: Known; allowPositionals: true }>>;

export function readArguments<const Known extends Options>(
  args: string[],
  names: readonly string[],
  options: Known,
): Parsed<Known> {
  let parsed: Parsed<Known>;
  try {
    parsed = parseArgs({ args, options, allowPositionals: true });
  } catch (error) {
    throw new UsageError(reasonOf(error).replace(/ To specify a positional.*/s, ''));
  }
  const count = parsed.positionals.length;
  // A name in brackets may be left out.
  if (count < names.length && !names[count].startsWith('[')) throw new UsageError(`${names[count]} is missing.`);
  if (count > names.length) throw new UsageError(`"${parsed.positionals[names.length]}" is one argument too many.`);
  return parsed;
}
