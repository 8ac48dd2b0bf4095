import * as z from 'zod';
import { type Account, type Facts, latestMembership } from '../../lib/model/account.ts';
import { balanceIn, customerOf } from '../../lib/model/member.ts';
import { paidThrough, planIdOn } from '../../lib/model/subscription.ts';
import type { Currency } from '../../lib/platform/currencies.ts';
import { answerSchema, currency, date, id, timestamp } from '../../lib/platform/http/fields.ts';
import { toMajor } from '../../lib/platform/money.ts';
import { shownProfileFields } from './profile-fields.ts';

export const memberFields = () => ({
  id: id('mem'),
  ...shownProfileFields(),
  balance: z.number().describe('In `currency`. Positive is credit for the next invoice; negative is owed on it.'),
  currency: currency().nullable(),
  paymentMethod: z.object({ brand: z.string(), last4: z.string() }).nullable(),
  subscriptionId: id('sub').nullable(),
  membershipPlanId: id('plan').nullable(),
  membershipStartDate: date().nullable(),
  membershipEndDate: date().nullable(),
  membershipPriceAtPurchase: z.number().nullable(),
  createdAt: timestamp(),
});

export const memberSchema = answerSchema('Member', memberFields);

/** The account needs to hold only the member's latest membership. */
export function memberView(
  account: Account,
  { tenant, today }: Pick<Facts, 'tenant' | 'today'>,
): z.output<typeof memberSchema> {
  const { member } = account;
  const { id, externalId, firstName, lastName, email, phone, branchId, status, createdAt } = member;
  const membership = latestMembership(account);
  const currency =
    membership?.currency ?? (Object.keys(member.balances)[0] as Currency | undefined) ?? tenant.defaultCurrency;
  const card = customerOf(member, tenant)?.card;
  return {
    id,
    externalId,
    firstName,
    lastName,
    email,
    phone,
    branchId,
    status,
    createdAt,
    balance: currency ? toMajor(balanceIn(member, currency), currency) : 0,
    currency,
    paymentMethod: card ? { brand: card.brand, last4: card.last4 } : null,
    subscriptionId: membership?.id ?? null,
    membershipPlanId: membership ? planIdOn(membership, today) : null,
    membershipStartDate: membership?.startDate ?? null,
    membershipEndDate: membership ? paidThrough(membership) : null,
    membershipPriceAtPurchase: membership ? toMajor(membership.priceAtPurchase, membership.currency) : null,
  };
}
