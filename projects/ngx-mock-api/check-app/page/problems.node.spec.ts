import { expect, it } from 'vitest';
import { isOfAnotherParty } from './problems';

it.each([
  ['https://cdn.pictures.dev/a.png', true],
  ['https://api.shop.dev/a.png', false],
  ['http://localhost:5000/a.png', false],
  ['http://backend/a.png', false],
  ['https://pictures.example.com/a.png', false],
  ['https://shop.test/a.png', false],
])('an image at %s is of another party: %s', (url, expected) => {
  expect(isOfAnotherParty(new URL(url), ['https://api.shop.dev'])).toBe(expected);
});
