import { wordsOf } from 'ngx-mock-api/internal/conventions';
import { dateText } from 'ngx-mock-api/internal/made-up';
import type { RecordShape } from './records';

/** An instant for each of these properties, in the form of its schema. One that could not hold it is left out. */
export function instantsFor(names: readonly string[], record: RecordShape, instant: number): Record<string, unknown> {
  const entries = names.flatMap((name): [string, unknown][] => {
    const shape = record.property(name);
    const { format, type } = shape.primary;
    const number = format === 'int64' ? instant : Math.floor(instant / 1000);
    const value = type === 'string' ? dateText(instant, format, wordsOf(name)) : number;
    return shape.accepts(value) ? [[name, value]] : [];
  });
  return Object.fromEntries(entries);
}
