import { type HttpEvent, rawBody } from '../../platform/http/input.ts';
import { sha256 } from '../../platform/ids.ts';
import { invalidField } from '../../platform/refusal.ts';

export function idempotencyKey({ headers }: HttpEvent): string | null {
  const key = headers['idempotency-key']?.trim();
  if (key === undefined) return null;
  if (key.length >= 1 && key.length <= 255) return key;
  throw invalidField('Idempotency-Key', 'Idempotency-Key must be 1 to 255 characters long');
}

const inKeyOrder = (_name: string, value: unknown) =>
  value && typeof value === 'object' && !Array.isArray(value)
    ? Object.fromEntries(Object.entries(value).toSorted(([a], [b]) => (a < b ? -1 : 1)))
    : value;

/** The same for two requests that differ only in spacing or in the order of fields. `json` is absent for a file. */
export function fingerprintOf(event: HttpEvent, json: unknown): string {
  const { routeKey, pathParameters = {}, queryStringParameters = {} } = event;
  const body = json ?? rawBody(event).toString('base64');
  return sha256(JSON.stringify([routeKey, pathParameters, queryStringParameters, body], inKeyOrder));
}
