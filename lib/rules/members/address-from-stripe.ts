import { type Account, apply, type Facts } from '../../model/account.ts';
import { sameAddress } from '../../model/address.ts';
import { editProfile } from './edit-profile.ts';

/** Takes over an address that was changed at Stripe, unless one that was typed here is still waiting to be sent. */
export function noteAddressAtStripe(account: Account, address: string | null, facts: Facts): Account {
  const { member } = account;
  const customer = member.stripeCustomer;
  if (!customer || sameAddress(address, customer.address)) return account;
  const unsent = customer.staleSince && !sameAddress(member.address, customer.address);
  const next = unsent || sameAddress(address, member.address) ? account : editProfile(account, { address }, facts);
  // Stripe has this address already, so the edit leaves nothing more to send.
  return apply(next, { ...next.member, stripeCustomer: { ...customer, address } });
}
