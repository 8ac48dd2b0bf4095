import { createHash } from 'node:crypto';

/** `<prefix>_<tenant tag>_<token>`. What belongs to a member repeats the member's token and adds `_<local name>`. */
export type Id<Prefix extends string> = `${Prefix}_${string}`;
export type TenantId = string & { readonly brand: 'TenantId' };

export const sha256 = (text: string): string => createHash('sha256').update(text).digest('hex');

export const tenantTag = (tenantId: TenantId): string => sha256(tenantId).slice(0, 8);

export const makeId = <Prefix extends string>(prefix: Prefix, tenantId: TenantId, token: string): Id<Prefix> =>
  `${prefix}_${tenantTag(tenantId)}_${token}`;

export function parseId(id: string) {
  const [, prefix, tag, token, local] =
    /^([a-z]{3,5})_([0-9a-f]{8})_([a-z0-9]{1,40})(?:_([a-z0-9-]{1,80}))?$/.exec(id) ?? [];
  return prefix && tag && token ? { prefix, tag, token, local } : null;
}

export const isId = <Prefix extends string>(prefix: Prefix, id: string): id is Id<Prefix> =>
  parseId(id)?.prefix === prefix;

/** The id of something that belongs to a member. It leads back to the member without a read. */
export function memberRecordId<Prefix extends string>(prefix: Prefix, memberId: Id<'mem'>, local: string): Id<Prefix> {
  return `${prefix}_${memberId.slice('mem_'.length)}_${local}`;
}

/** The member whom an id names or belongs to. */
export function memberIdOf(id: string): Id<'mem'> | null {
  const parts = parseId(id);
  return parts && (parts.prefix === 'mem' || parts.local) ? `mem_${parts.tag}_${parts.token}` : null;
}

/** Whether text from outside, such as Stripe's metadata, is an id of this kind that leads back to a member. */
export const isMemberRecordId = <Prefix extends string>(
  prefix: Prefix,
  id: string | null | undefined,
): id is Id<Prefix> => Boolean(id && isId(prefix, id) && memberIdOf(id));

export const localNameOf = (id: string): string => parseId(id)?.local ?? '';

/** A record that is named after one of Stripe's objects is made once, however often Dues hears of the object. */
export const idFromStripe = <Prefix extends string>(prefix: Prefix, memberId: Id<'mem'>, stripeId: string) =>
  memberRecordId(prefix, memberId, `s${sha256(stripeId).slice(0, 24)}`);
