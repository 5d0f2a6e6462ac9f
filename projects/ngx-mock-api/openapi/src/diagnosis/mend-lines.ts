import { asLiteral, asPropertyName } from 'ngx-mock-api/internal';
import type { ValuePath } from '../answers/made-up-log';
import { NOW } from './expectations';

/** The option of `openApiBackend` that gives a property of each made-up row this value. */
export function ruleFor(resource: string, property: string, code: string): string {
  const parameter = code.includes(NOW) ? '{ now }' : '';
  const values = `{ ${asPropertyName(property)}: ${code.replace(NOW, 'now')} }`;
  return `rules: { ${asPropertyName(resource)}: { make: (${parameter}) => (${values}) } }`;
}

/** A set that gives each answer of a route this value, in every item of the lists on its path. */
export function routeFor(method: string, pattern: string, path: ValuePath, code: string): string {
  const isPlain = path.length === 1 && typeof path[0] === 'string';
  const operator = `mapBody${isPlain ? '' : `<${typeAlong(path)}>`}(${changeAlong(path, code, 'body')})`;
  return `defineMocks({ ${method}: { ${asLiteral(pattern)}: ({ next }) => next().pipe(${operator}) } })`;
}

function typeAlong([step, ...rest]: ValuePath): string {
  if (step === undefined) return 'unknown';
  return typeof step === 'number' ? `${typeAlong(rest)}[]` : `{ ${asPropertyName(step)}: ${typeAlong(rest)} }`;
}

function changeAlong(path: ValuePath, code: string, parameter: string): string {
  const changed = changedAlong(path, code, parameter);
  return `(${path.length ? parameter : ''}) => ${changed.startsWith('{') ? `(${changed})` : changed}`;
}

function changedAlong([step, ...rest]: ValuePath, code: string, source: string): string {
  if (step === undefined) return code;
  if (typeof step === 'number') return `${source}.map(${changeAlong(rest, code, 'each')})`;
  const name = asPropertyName(step);
  const inner = name === step ? `${source}.${name}` : `${source}[${name}]`;
  // Another record may have null or nothing here.
  const guard = rest.length ? `${inner} && ` : '';
  return `{ ...${source}, ${name}: ${guard}${changedAlong(rest, code, inner)} }`;
}
