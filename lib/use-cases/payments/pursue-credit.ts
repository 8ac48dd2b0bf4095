import type { CreditMove } from '../../model/ledger.ts';
import { DAY, elapsed } from '../../platform/calendar.ts';
import { stripeError } from '../../platform/stripe.ts';
import { settleCreditMove } from '../../rules/ledger/stripe-credit.ts';
import { sendCreditMove } from '../../stripe/customer-credit.ts';
import type { OpenAccount } from '../accounts/open-account.ts';

/** Sends a stored change of a customer's credit. If Stripe is not answering, it waits for the next sweep. */
export async function pursueCreditMove(open: OpenAccount, move: CreditMove): Promise<void> {
  const { services } = open.context;
  try {
    const refusal = await sendCreditMove(services, move);
    await open.change((account, facts) => settleCreditMove(account, move.id, refusal, facts));
  } catch (error) {
    if (!stripeError(error)) throw error;
    services.log.error('Stripe could not say what became of a change of credit', error, { moveId: move.id });
    if (elapsed(move.since, services.now()) >= DAY) services.log.count('UnknownForADay');
  }
}
