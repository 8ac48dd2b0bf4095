import { invalidField, Refusal } from '../refusal.ts';

export const KB = 1024;
export const MB = 1024 * KB;

export const LARGEST_BODY = 256 * KB;
/** In base64 this still fits the 6 MB that Lambda takes. */
export const LARGEST_UPLOAD = 4 * MB;

const DEEPEST = 32;
const MOST_ENTRIES = 1000;

/** Needs no decoding and no read, so it comes before everything else. */
export function checkSize({ body = '', isBase64Encoded }: { body?: string; isBase64Encoded: boolean }, most: number) {
  if (Buffer.byteLength(body, isBase64Encoded ? 'base64' : 'utf8') <= most) return;
  const size = most >= MB ? `${most / MB} MB` : `${most / KB} KB`;
  throw new Refusal('tooLarge', 'TOO_LARGE', `The body is over ${size}. Split it, and send less at a time.`);
}

/** Lambda would turn a larger answer into a bare 500. It counts the body as it stands inside the answer's JSON. */
export function checkAnswerSize({ body = '' }: { body?: string }): void {
  if (body.length < MB || Buffer.byteLength(JSON.stringify(body)) < 6 * MB - 16 * KB) return;
  throw new Refusal(
    'tooLarge',
    'ANSWER_TOO_LARGE',
    'The answer would be over 6 MB. Ask for less at a time, with limit.',
  );
}

/** A caller's own words, short enough to quote in an error. */
export const shortened = (name: string): string => (name.length > 100 ? `${name.slice(0, 100).toWellFormed()}…` : name);

/** Bounds what the schemas, and anything else that walks the body, can be made to do. Names the top-level field. */
export function checkShape(value: unknown, field = 'body', depth = 1): void {
  if (typeof value !== 'object' || value === null) return;
  const refuse = (problem: string) => invalidField(field, `${field} ${problem}`);
  if (depth > DEEPEST) throw refuse(`is nested too deeply. A body may have at most ${DEEPEST} levels.`);
  const names = Object.keys(value);
  if (names.length > MOST_ENTRIES)
    throw refuse(`holds a list or an object of over ${MOST_ENTRIES} entries. Send fewer.`);
  // The schemas pass over this name in silence, as copying it would change an object's prototype.
  if (names.includes('__proto__')) throw refuse('must not have a field named __proto__. Remove it.');
  for (const [name, inner] of Object.entries(value))
    checkShape(inner, depth === 1 && !Array.isArray(value) ? shortened(name) : field, depth + 1);
}
