import { expect, test } from 'vitest';
import { amountOf } from '../../web/src/ui/amount.ts';

test.each([
  ['19.99', 19.99],
  ['19,99', 19.99],
  [' 5000 ', 5000],
  ['1.234,50', 1234.5],
  ['1,234.50', 1234.5],
  ['1 234,5', 1234.5],
  ['1.234.567', 1_234_567],
  ['0,125', 0.125],
  ['1,5000', 1.5],
])('%j is read as %d', (typed, amount) => {
  expect(amountOf(typed, 'price')).toBe(amount);
});

test.each(['', 'ten', '-5', '1e3', '1,2,3', '12.34,5'])('%j is refused', (typed) => {
  expect(() => amountOf(typed, 'price')).toThrow('price must be an amount');
});

test('an amount that reads two ways is not guessed at', () => {
  expect(() => amountOf('1.500', 'price')).toThrow('Write 1500 or 1.5000');
});
