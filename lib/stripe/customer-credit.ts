import type { CreditMove } from '../model/ledger.ts';
import type { Services } from '../platform/services.ts';
import { onAccount } from '../platform/stripe.ts';
import { toStripeAmount } from '../platform/stripe-amounts.ts';
import { refusalIn } from './failures.ts';

/**
 * Changes a customer's credit, once however often it is asked: its key covers a day, and the list any time after.
 * Answers with Stripe's reason if it refuses.
 */
export async function sendCreditMove(
  services: Services,
  { id, stripeAccount, customerId, amount }: CreditMove,
): Promise<string | null> {
  const { customers } = (await services.stripe()).client.v1;
  try {
    for await (const made of customers.listBalanceTransactions(customerId, { limit: 100 }, onAccount(stripeAccount)))
      if (made.metadata?.duesMoveId === id) return null;
    const params = {
      // Stripe's balance is what the customer owes.
      amount: -toStripeAmount(amount.minor, amount.currency),
      currency: amount.currency.toLowerCase(),
      description: amount.minor < 0 ? 'Credit refunded, or moved to the balance in Dues' : 'Credit restored',
      metadata: { duesMoveId: id },
    };
    await customers.createBalanceTransaction(customerId, params, onAccount(stripeAccount, id));
    return null;
  } catch (error) {
    const refusal = refusalIn(error);
    if (!refusal) throw error;
    return refusal;
  }
}
