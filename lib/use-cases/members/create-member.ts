import { type Account, apply, planOf } from '../../model/account.ts';
import { event } from '../../model/event.ts';
import { type NewProfile, newMember } from '../../model/member.ts';
import type { CalendarDate } from '../../platform/calendar.ts';
import { minorAmount } from '../../platform/http/fields.ts';
import type { Id } from '../../platform/ids.ts';
import { requireBorn } from '../../rules/members/edit-profile.ts';
import { purchase } from '../../rules/subscriptions/purchase.ts';
import { type Context, newId } from '../../store/context.ts';
import { OpenAccount } from '../accounts/open-account.ts';
import { payingCall } from '../payments/paying-call.ts';

export interface Enrolment {
  planId: Id<'plan'>;
  payment: 'OFFLINE' | 'WAIVED';
  startDate?: CalendarDate | undefined;
  /** In major units of the plan's currency. It stands in for the plan's price and discounts. */
  price?: number | undefined;
  autoRenew?: boolean | undefined;
}

/** The member and the enrolment are one commit, so a refused enrolment stores no member. */
export async function createMember(
  context: Context,
  profile: NewProfile,
  enrolment: Enrolment | null,
): Promise<OpenAccount> {
  const open = OpenAccount.forNewMember(context, newMember(newId(context, 'mem'), profile, context.services.now()));
  requireBorn(profile, open.facts);
  const created = (account: Account) => apply(account, event('MEMBER_CREATED', { source: 'STAFF' }));
  if (!enrolment) {
    await open.change(created);
    return open;
  }

  const { planId, payment, price, startDate, autoRenew } = enrolment;
  await open.includePlan(planId);
  await payingCall(open, { payment, asStaff: true }, (account, payer, facts) => {
    const plan = planOf(facts, planId);
    const agreedPrice = price === undefined ? price : minorAmount('membershipPriceAtPurchase', price, plan.currency);
    return purchase(created(account), plan, { startDate, autoRenew, agreedPrice }, payer, facts);
  });
  return open;
}
