import type { CreditMove } from '../../model/ledger.ts';
import { DAY, elapsed } from '../../platform/calendar.ts';
import { settleCreditMove } from '../../rules/ledger/stripe-credit.ts';
import { sendCreditMove } from '../../stripe/customer-credit.ts';
import type { OpenAccount } from '../accounts/open-account.ts';
import { waitForSweep } from '../stripe-setup/check-setup.ts';

/** Sends a stored change of a customer's credit. If Stripe is not answering, it waits for the next sweep. */
export async function pursueCreditMove(open: OpenAccount, move: CreditMove): Promise<void> {
  const { services } = open.context;
  const refusal = await sendCreditMove(services, move).catch(async (error: unknown) => {
    const message = 'Stripe could not say what became of a change of credit';
    const reach = await waitForSweep(open.context, move.stripeAccount, message, { moveId: move.id })(error);
    return reach === 'GONE' ? 'account_disconnected' : undefined;
  });
  if (refusal !== undefined) await open.change((account, facts) => settleCreditMove(account, move.id, refusal, facts));
  else if (elapsed(move.since, services.now()) >= DAY) services.log.count('UnknownForADay');
}
