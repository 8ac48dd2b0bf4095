import { isDeepStrictEqual } from 'node:util';
import { type Account, apply, type Facts } from '../../model/account.ts';
import { type CustomerDetails, customerDetailsOf, customerOf } from '../../model/member.ts';

/** Notes what Stripe's customer holds. While that is not what the profile says, the member is due at every sweep. */
export function noteCustomerDetails(account: Account, atStripe: CustomerDetails, { tenant, now }: Facts): Account {
  const { member } = account;
  const customer = member.stripeCustomer;
  if (!customer) return account;
  const stale = customerOf(member, tenant) !== null && !isDeepStrictEqual(atStripe, customerDetailsOf(member));
  if (stale === Boolean(customer.staleSince)) return account;
  return apply(account, { ...member, stripeCustomer: { ...customer, staleSince: stale ? now : null } });
}

/** After an edit of the profile. Details that were waiting to be sent still are. */
export const customerFollows = (before: Account, edited: Account, facts: Facts): Account =>
  edited.member.stripeCustomer?.staleSince
    ? edited
    : noteCustomerDetails(edited, customerDetailsOf(before.member), facts);
