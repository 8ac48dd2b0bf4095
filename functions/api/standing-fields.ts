import * as z from 'zod';
import { type Account, type Facts, planOf } from '../../lib/model/account.ts';
import { STANDINGS } from '../../lib/model/standing.ts';
import { planIdOn } from '../../lib/model/subscription.ts';
import type { Currency } from '../../lib/platform/currencies.ts';
import { currency, date, id, timestamp } from '../../lib/platform/http/fields.ts';
import { toMajor, ZERO } from '../../lib/platform/money.ts';
import { totalCredits } from '../../lib/rules/credits/remaining.ts';
import { coverOf } from '../../lib/rules/families/cover.ts';
import { debtsOf, filingOf, validPacks } from '../../lib/rules/members/standing.ts';
import { ACCESS_LEVELS } from '../../lib/rules/subscriptions/access.ts';

/** What the desk asks of a member. */
export const standingFields = () => ({
  standing: z.enum(STANDINGS),
  access: z.enum(ACCESS_LEVELS).describe("The membership's, as at the door check."),
  amountOwed: z.number().describe('In `currency`.'),
  debts: z
    .array(z.object({ invoiceId: id('inv'), currency: currency(), amount: z.number() }))
    .describe('Each invoice that is overdue, in any currency.'),
  planName: z.string().nullable().describe("The membership's, or a valid pack's where no membership gives access."),
  expiresOn: date().nullable().describe('The last day of a membership that will not renew by itself.'),
  remainingCredits: z.number().nullable().describe('Packs included. Null when unlimited.'),
  lastVisitAt: timestamp().nullable(),
});

export function standingView(account: Account, shownIn: Currency | null, facts: Facts) {
  const { member } = account;
  const { standing, owed, expiresOn } = filingOf(account, facts);
  const { membership, access = 'NONE' } = coverOf(account, facts) ?? {};
  const [pack] = standing === 'ACTIVE' && access === 'NONE' ? validPacks(account, facts) : [];
  const named = pack ?? (membership?.periods.length ? membership : null);
  return {
    standing,
    access,
    amountOwed: shownIn ? toMajor(owed.find((one) => one.currency === shownIn)?.minor ?? ZERO, shownIn) : 0,
    debts: debtsOf(account).map(({ id, currency, total }) => ({
      invoiceId: id,
      currency,
      amount: toMajor(total, currency),
    })),
    planName: named ? planOf(facts, planIdOn(named, facts.today)).name : null,
    expiresOn,
    remainingCredits: totalCredits(account, facts),
    lastVisitAt: member.lastVisit?.at ?? null,
  };
}
