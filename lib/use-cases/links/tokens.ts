import type { Member } from '../../model/member.ts';
import { sha256, type TenantId } from '../../platform/ids.ts';
import type { Context } from '../../store/context.ts';

/** A token is `link_<tenant>_<secret>`, so it leads to its item without a read. Null for any other token. */
export const tenantOfLink = (token: string): TenantId | null =>
  (/^link_([a-z0-9_-]{1,63})_[a-z0-9]{1,100}$/.exec(token)?.[1] as TenantId | undefined) ?? null;

/** Its secret is 192 random bits, so a fast hash is enough to store. */
export const newToken = ({ tenant, services }: Context): string =>
  `link_${tenant.id}_${Array.from({ length: 3 }, () => services.randomToken()).join('')}`;

/** The counts keep a link dead when an address or a payer is changed, and then changed back. */
export const sealOf = (token: string, member: Member, payer: Member): string =>
  sha256(
    JSON.stringify([
      token,
      member.payerChanges ?? 0,
      ...[member, payer].map(({ email, emailChanges = 0 }) => [email, emailChanges]),
    ]),
  );
