import { expect, test } from 'vitest';
import { readImage } from '../../lib/platform/images.ts';
import { samplePng } from '../support/pictures.ts';

/** The segments that are looked at: a comment, a frame of 3 by 2, and the end. */
const JPEG = Buffer.from('ffd8 fffe00046869 ffc0000b080002000301011100 ffd9'.replaceAll(' ', ''), 'hex');

test.each([
  [samplePng({ side: 5 }), { type: 'image/png', width: 5, height: 5 }],
  [JPEG, { type: 'image/jpeg', width: 3, height: 2 }],
])('a picture is known by its bytes, and is not whole if cut short anywhere (%#)', (file, expected) => {
  expect(readImage(file)).toMatchObject(expected);
  const wholeAt = [...file.keys(), file.length].filter((length) => readImage(file.subarray(0, length))?.isWhole());
  expect(wholeAt).toEqual([file.length]);
});

test.each([
  ['too few pixels', (rows) => rows.subarray(0, -1)],
  ['far more pixels than it says', () => Buffer.alloc(1_000_000)],
  ['an unknown filter', (rows) => rows.fill(9, 0, 1)],
])('a PNG with %s is not whole', (_, alter) => {
  expect(readImage(samplePng({ alter })).isWhole()).toBe(false);
});
