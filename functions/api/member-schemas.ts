import * as z from 'zod';
import { latestMembership } from '../../lib/model/account.ts';
import { balanceIn, currenciesOf, customerOf } from '../../lib/model/member.ts';
import { paidThrough, planIdOn } from '../../lib/model/subscription.ts';
import { answerSchema, currency, date, id, timestamp } from '../../lib/platform/http/fields.ts';
import { toMajor } from '../../lib/platform/money.ts';
import { verificationUrlIn } from '../../lib/rules/debits/asking.ts';
import { hasLiveSeat } from '../../lib/rules/families/refusals.ts';
import { debtsOf } from '../../lib/rules/members/standing.ts';
import { maySeeCard } from '../../lib/use-cases/access/family-limits.ts';
import { mayReadNotes, type PermittedContext } from '../../lib/use-cases/access/permit.ts';
import type { Shown } from '../../lib/use-cases/members/list-members.ts';
import { shownProfileFields } from './profile-fields.ts';
import { standingFields, standingView } from './standing-fields.ts';

export const memberFields = () => ({
  id: id('mem'),
  ...shownProfileFields(),
  address: z.string().nullable().describe('Postal, on one or more lines.'),
  dateOfBirth: date().nullable(),
  emergencyContact: z.string().nullable(),
  notes: z.string().nullable().optional().describe("Staff's notes. Left out of every answer to the member."),
  balance: z.number().describe('In `currency`. Positive is credit for the next invoice; negative is owed on it.'),
  currency: currency().nullable(),
  balances: z.array(z.object({ currency: currency(), amount: z.number() })).describe('Each currency with a balance.'),
  paymentMethod: z
    .object({ brand: z.string(), last4: z.string() })
    .nullable()
    .describe(
      'A bank account has its scheme, such as sepa_debit, for a brand. Null for a dependant, whose payer has it.',
    ),
  needsNewDetails: z.boolean().describe('The saved card or bank account can no longer be charged.'),
  bankVerificationUrl: z
    .string()
    .nullable()
    .describe(
      "Stripe's page, while a bank account waits for its microdeposits to be entered. A dependant's is shown to their payer, and not to them.",
    ),
  payerId: id('mem').nullable(),
  dependantIds: z.array(id('mem')),
  seat: z
    .object({
      holderId: id('mem'),
      subscriptionId: id('sub'),
      live: z.boolean().describe('The membership has not ended, though it may give no access today.'),
    })
    .nullable()
    .describe("On someone else's membership."),
  subscriptionId: id('sub').nullable(),
  membershipPlanId: id('plan').nullable(),
  membershipStartDate: date().nullable(),
  membershipEndDate: date().nullable(),
  membershipPriceAtPurchase: z.number().nullable(),
  ...standingFields(),
  erasure: z.object({ at: timestamp(), finished: z.boolean() }).nullable(),
  createdAt: timestamp(),
});

export const memberSchema = answerSchema('Member', memberFields);

/** As the caller may see it. */
export function memberView(context: PermittedContext, { account, facts }: Shown): z.output<typeof memberSchema> {
  const { tenant, today } = facts;
  const { member } = account;
  const { id, externalId, firstName, lastName, email, phone, branchId, status, createdAt } = member;
  const membership = latestMembership(account);
  const currency =
    membership?.currency ??
    debtsOf(account)[0]?.currency ??
    currenciesOf(member).find((one) => balanceIn(member, one) !== 0) ??
    tenant.defaultCurrency;
  const { payerId = null, dependantIds = [], seat } = member;
  const card = payerId ? null : customerOf(member, tenant)?.card;
  return {
    id,
    externalId,
    firstName,
    lastName,
    email,
    phone,
    address: member.address,
    dateOfBirth: member.dateOfBirth,
    emergencyContact: member.emergencyContact,
    branchId,
    status,
    erasure: member.erasure ?? null,
    createdAt,
    balance: currency ? toMajor(balanceIn(member, currency), currency) : 0,
    currency,
    balances: currenciesOf(member)
      .map((one) => ({ currency: one, amount: toMajor(balanceIn(member, one), one) }))
      .filter(({ amount }) => amount !== 0),
    paymentMethod: card ? { brand: card.brand, last4: card.last4 } : null,
    needsNewDetails: card?.blocked ?? false,
    bankVerificationUrl: verificationUrlIn(account, (attempt) => maySeeCard(context, id, attempt)),
    payerId,
    dependantIds,
    seat: seat
      ? { holderId: seat.holderId, subscriptionId: seat.subscriptionId, live: hasLiveSeat(member, facts) }
      : null,
    subscriptionId: membership?.id ?? null,
    membershipPlanId: membership ? planIdOn(membership, today) : null,
    membershipStartDate: membership?.startDate ?? null,
    membershipEndDate: membership ? paidThrough(membership) : null,
    membershipPriceAtPurchase: membership ? toMajor(membership.priceAtPurchase, membership.currency) : null,
    ...standingView(account, currency, facts),
    ...(mayReadNotes(context, member) && { notes: member.notes }),
  };
}
