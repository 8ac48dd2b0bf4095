import { isDeepStrictEqual } from 'node:util';
import { type Account, apply, type Facts } from '../../model/account.ts';
import { sameAddress } from '../../model/address.ts';
import { type CustomerDetails, customerDetailsOf } from '../../model/member.ts';

/**
 * Notes what Stripe's customer holds. While that is not what the profile says, the member is due at every sweep. One on
 * a former account is kept up too, since it gets the receipts of refunds and is used again if the club goes back.
 */
export function noteCustomerDetails(account: Account, atStripe: CustomerDetails, { now }: Facts): Account {
  const { member } = account;
  const customer = member.stripeCustomer;
  if (!customer) return account;
  const stale = !isDeepStrictEqual(atStripe, customerDetailsOf(member));
  const { address } = atStripe;
  if (stale === Boolean(customer.staleSince) && sameAddress(address, customer.address)) return account;
  const staleSince = stale ? (customer.staleSince ?? now) : null;
  return apply(account, { ...member, stripeCustomer: { ...customer, address, staleSince } });
}

/** After an edit of the profile. Details that were waiting to be sent still are. */
export const customerFollows = (before: Account, edited: Account, facts: Facts): Account =>
  edited.member.stripeCustomer?.staleSince
    ? edited
    : noteCustomerDetails(edited, customerDetailsOf(before.member), facts);
