import { customerDetailsOf } from '../../model/member.ts';
import { isLost } from '../../model/stripe-setup.ts';
import { noteCustomerDetails } from '../../rules/payments/customer-details.ts';
import { sendCustomerDetails } from '../../stripe/customers.ts';
import { refusalIn } from '../../stripe/failures.ts';
import type { OpenAccount } from '../accounts/open-account.ts';
import { waitForSweep } from '../stripe-setup/check-setup.ts';

/** Sends a changed name, email or address to Stripe's customer. If Stripe is not answering, it waits for the next sweep. */
export async function pursueCustomerDetails(open: OpenAccount): Promise<void> {
  const { context } = open;
  const { member } = open.account;
  const [customer, details] = [member.stripeCustomer, customerDetailsOf(member)];
  if (!customer) return;
  try {
    if (!isLost(context.tenant, customer.account)) await sendCustomerDetails(context.services, customer, details);
  } catch (error) {
    const message = "Stripe could not say whether it has a customer's new details";
    await waitForSweep(context, customer.account, message, { memberId: member.id })(error);
    if (!refusalIn(error)) return;
  }
  // Of two who send at once, the one with the older details may reach Stripe last. This then makes them stale again.
  await open.change((account, facts) => noteCustomerDetails(account, details, facts));
}
