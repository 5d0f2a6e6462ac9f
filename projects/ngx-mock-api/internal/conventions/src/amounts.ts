import type { Convention, Conventions } from './convention';
import { wordsOf } from './words';

export const LINE_PARTS: Conventions<'quantity' | 'price' | 'total'> = [
  {
    name: 'how many a line has',
    means: 'quantity',
    pattern: /^(quantity|qty|units)$/,
    examples: ['quantity', 'qty'],
    counterExamples: ['quantityInStock'],
  },
  {
    name: 'what one of them costs',
    means: 'price',
    pattern: /^((unit|item|product)_)?(price|cost)$|^price_per_unit$/,
    examples: ['price', 'unitCost'],
    counterExamples: ['totalPrice'],
  },
  {
    name: 'what all of them cost',
    means: 'total',
    pattern: /^((line|sub|order|grand)_?)?total(_(price|amount|cost))?$|^(line_)?amount$/,
    examples: ['lineTotal', 'subtotal', 'totalPrice', 'amount'],
    counterExamples: ['totalItems'],
  },
];

const UPPER_BOUNDS = new Map([
  ['min', 'max'],
  ['minimum', 'maximum'],
  ['low', 'high'],
  ['lowest', 'highest'],
  ['lower', 'upper'],
  ['from', 'to'],
  ['start', 'end'],
]);

export const LOWER_BOUND: Convention = {
  name: 'the lower end of a range',
  pattern: /(^|_)(min|minimum|low|lowest|lower|from|start)(_|$)(?!(.*_)?(id|lat|latitude|lng|lon|longitude)$)/,
  examples: ['minSalary', 'priceFrom', 'startYear'],
  counterExamples: ['minutes', 'fromAccountId', 'startLat'],
};

/** In words: `max_salary` for `minSalary`. */
export function upperBoundFor(name: string): string {
  return wordsOf(name).replace(/[a-z]+/g, (word) => UPPER_BOUNDS.get(word) ?? word);
}
