import { expect, test } from 'vitest';
import { readableOn } from '../../lib/platform/colour.ts';

test('a colour that can be read stays as it is', () => {
  // On white, #767676 is the lightest grey that reaches 4.5:1.
  for (const colour of ['#767676', '#000000', '#0000ff']) expect(readableOn('#ffffff', colour)).toBe(colour);
});

test('one that cannot is darkened, and no further than it must be', () => {
  expect(readableOn('#ffffff', '#777777')).toBe('#767676');
  expect(readableOn('#ffffff', '#FFFFFF')).toBe('#757575');
  expect(readableOn('#ffffff', '#ff0000')).toBe('#ed0000');
});
