import type { Account, Facts } from '../../model/account.ts';
import { findRecord, recordOf, recordsOf } from '../../model/account.ts';
import type { Attempt } from '../../model/attempt.ts';
import { isByCard, quoteOf } from '../../model/order.ts';
import { isRunByStripe } from '../../model/stripe-link.ts';
import type { Id } from '../../platform/ids.ts';
import { conflict } from '../../platform/refusal.ts';
import { billingIsOverdue } from '../../rules/accounts/agenda.ts';
import { withConsent } from '../../rules/payments/consent.ts';
import { attemptsBefore, needsStripe, placeOrder } from '../../rules/payments/place-order.ts';
import { orderChanged, paymentInProgress } from '../../rules/subscriptions/refusals.ts';
import type { Biller, CallStripe, PayingCall, Receipt } from '../accounts/biller.ts';
import { clearAttempts } from './clear-attempts.ts';
import { ensureCustomer } from './customer.ts';
import { firstSend } from './first-send.ts';
import { asPayer } from './open-payer.ts';

/** An open page holds up the sweep, so one page after another could put off a charge for ever. */
function refusePageWhileOverdue(before: Account, attempt: Attempt | undefined, facts: Facts): void {
  const subscription = attempt?.request.method === 'CHECKOUT' && findRecord(before, attempt.subscriptionId);
  if (subscription && billingIsOverdue(before, subscription, facts)) {
    throw conflict(
      'RENEWAL_DUE',
      'The saved card is due to be tried first, within the hour. Change the card now, or pay again after that.',
    );
  }
}

/** Whether a rival paid for the subscription meanwhile. Deciding again would then buy the caller a second period. */
function paidMeanwhile(seen: Account, account: Account, subscriptionId: Id<'sub'>): boolean {
  const before = findRecord(seen, subscriptionId);
  return before !== undefined && before.paidPeriodCount !== recordOf(account, subscriptionId).paidPeriodCount;
}

/** Decides afresh on the account as it now stands, and stores the invoice with its payment or its attempt. */
async function commitOrder({ open, options, urls, seen, preview, decide }: PayingCall): Promise<CallStripe> {
  let placed: Omit<Receipt, 'open' | 'checkoutUrl'> = { subscriptionId: preview.subscriptionId, invoiceId: null };
  let attemptId: Id<'pay'> | undefined;
  await open.change((account, facts) => {
    const order = decide(account, facts);
    const { subscriptionId } = order;
    const overtaken =
      isRunByStripe(recordOf(order.account, subscriptionId)) ||
      attemptsBefore(account, order).length > 0 ||
      paidMeanwhile(seen, account, subscriptionId);
    if (overtaken) throw paymentInProgress();
    if (quoteOf(order).total > quoteOf(preview).total) throw orderChanged();

    const { account: next, invoiceId } = placeOrder(order, options.payment, urls, facts);
    const attempt = recordsOf(next, 'attempt').find(({ version }) => version === 0);
    refusePageWhileOverdue(account, attempt, facts);
    placed = { subscriptionId, invoiceId };
    attemptId = attempt?.id;
    return withConsent(next, options, order, facts);
  });
  return async () => ({
    open,
    ...placed,
    checkoutUrl: attemptId ? await firstSend(open, recordOf(open.account, attemptId)) : null,
  });
}

export const duesBiller: Biller = {
  quote: async ({ preview }) => quoteOf(preview),

  async clearTheWay(call) {
    const { open, options, seen, preview } = call;
    const throughStripe = needsStripe(preview, options.payment, open.facts);
    if (await clearAttempts(open, attemptsBefore(seen, preview), { atDesk: !isByCard(options.payment) })) {
      // The rule has the better explanation, if it now refuses too.
      call.decide(open.account, open.facts);
      throw conflict(
        'JUST_PAID',
        'An earlier payment for this membership has just gone through. Look at it again before going on.',
      );
    }
    if (throughStripe) await asPayer(open, ensureCustomer);
    return () => commitOrder(call);
  },
};
