import type { Account, Facts } from '../../model/account.ts';
import { apply, recordOf } from '../../model/account.ts';
import { type Invoice, isOpen } from '../../model/invoice.ts';
import { quoteOf } from '../../model/order.ts';
import { withConsent } from '../../rules/payments/consent.ts';
import type { StripeOrder } from '../../rules/stripe-billing/orders.ts';
import { orderAtStripe } from '../../rules/stripe-billing/orders.ts';
import { noPromoCodes } from '../../rules/stripe-billing/refusals.ts';
import { onlyDuesCan, paymentInProgress } from '../../rules/subscriptions/refusals.ts';
import type { Biller, CommitOrder, PayingCall, PayingOptions } from '../accounts/biller.ts';
import type { OpenAccount } from '../accounts/open-account.ts';
import { orUnavailable } from '../stripe-setup/or-unavailable.ts';
import { changeAtStripe, previewChange } from './change-plan.ts';
import { syncWithStripe, trySync } from './follow.ts';
import { payAtStripe } from './pay-invoice.ts';

function requireStripeCanTake({ promoCode, payment }: PayingOptions): void {
  if (promoCode !== undefined) throw noPromoCodes();
  if (payment === 'WAIVED') throw onlyDuesCan('waive a payment');
}

const decideForStripe = ({ decide, options }: PayingCall, account: Account, facts: Facts): StripeOrder =>
  orderAtStripe(account, decide(account, facts), options.payment, facts);

function scheduleAtStripe(call: PayingCall): CommitOrder {
  const {
    open,
    preview: { subscriptionId },
  } = call;
  return async () => {
    await open.change((account, facts) => {
      const order = decideForStripe(call, account, facts);
      if (order.type !== 'SCHEDULE') throw paymentInProgress();
      return order.account;
    });
    return async () => {
      await trySync(open, subscriptionId);
      return { open, subscriptionId, invoiceId: null, checkoutUrl: null };
    };
  };
}

/** The payment is recorded from what Stripe then shows, which says nothing of how it was made. */
async function noteDeskPayment(open: OpenAccount, { id, desk }: Invoice): Promise<void> {
  if (!desk) return;
  await open.change((account) =>
    isOpen(recordOf(account, id)) ? apply(account, { ...recordOf(account, id), desk }) : account,
  );
}

/** Stripe makes the invoice, so there is no commit of the order to store the consent in. It goes first. */
async function afterConsent(call: PayingCall, commit: CommitOrder): Promise<CommitOrder> {
  const { open, options, preview } = call;
  if (!options.consent) return commit;
  const quote = await stripeBiller.quote(call);
  return async () => {
    await open.change((account, facts) => withConsent(account, options, preview, facts, quote));
    return commit();
  };
}

export const stripeBiller: Biller = {
  async quote(call) {
    const { open, options, preview } = call;
    requireStripeCanTake(options);
    const order = decideForStripe(call, open.account, open.facts);
    if (order.type === 'SCHEDULE') return order.quote;
    if (order.type === 'PAY' || preview.collect.type === 'NOTHING') return quoteOf(preview);
    return previewChange(open, recordOf(open.account, preview.subscriptionId), order.target);
  },

  async clearTheWay(call) {
    const {
      open,
      options,
      preview: { subscriptionId },
    } = call;
    requireStripeCanTake(options);
    const reading = await orUnavailable(open.context, syncWithStripe(open, subscriptionId));
    const order = decideForStripe(call, open.account, open.facts);
    if (order.type === 'PAY') {
      await noteDeskPayment(open, order.invoice);
      return afterConsent(call, payAtStripe(open, order.invoice, reading, options.payment));
    }
    if (order.type === 'SCHEDULE') return afterConsent(call, scheduleAtStripe(call));
    return afterConsent(call, changeAtStripe(open, subscriptionId, order.target, reading));
  },
};
