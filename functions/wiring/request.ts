import type { HttpEvent } from '../../lib/platform/http/input.ts';
import { unauthenticated } from '../../lib/platform/tokens.ts';

export function bearerToken({ headers }: HttpEvent): string {
  const [, token] = /^Bearer +(\S+) *$/i.exec(headers.authorization ?? '') ?? [];
  if (!token) throw unauthenticated('Send a token in the Authorization header, as "Bearer <token>".');
  return token;
}

const fieldOf = (fields: unknown, name: string) => (fields as Record<string, unknown> | null | undefined)?.[name];

const ID_FIELDS = ['id', 'memberId', 'payerId', 'membershipPlanId', 'subscriptionId', 'planIds'];

export function idsIn(fields: unknown): string[] {
  const values = ID_FIELDS.flatMap((name) => fieldOf(fields, name));
  return values.filter((value) => typeof value === 'string').map((value) => value.trim());
}

export const isDryRun = (fields: unknown): boolean => fieldOf(fields, 'dryRun') === true;
