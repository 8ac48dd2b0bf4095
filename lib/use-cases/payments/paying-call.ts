import type { Account, Facts } from '../../model/account.ts';
import { recordOf } from '../../model/account.ts';
import type { Order, Payer, Quote } from '../../model/order.ts';
import { termsOf } from '../../model/promo-code.ts';
import { isRunByStripe } from '../../model/stripe-link.ts';
import { forbidden, Refusal } from '../../platform/refusal.ts';
import { catchUpWithCalendar } from '../../rules/accounts/agenda.ts';
import { requireSpender } from '../../rules/families/refusals.ts';
import { atDesk } from '../../rules/payments/at-desk.ts';
import { fullQuote } from '../../rules/payments/billing-after.ts';
import { checkRedemption } from '../../rules/prices/redeem.ts';
import { findPromoCode } from '../../store/promo-items.ts';
import { appLink, pathAbout } from '../accounts/app-link.ts';
import type { Biller, PayingCall, PayingOptions, Receipt } from '../accounts/biller.ts';
import type { OpenAccount } from '../accounts/open-account.ts';
import { stripeBiller } from '../stripe-billing/stripe-biller.ts';
import { duesBiller } from './dues-biller.ts';
import { checkReturnUrls } from './return-urls.ts';

/** The rule behind a paying call. The quote and the charge both come from it. */
export type OrderRule = (account: Account, payer: Payer, facts: Facts) => Order;

export type PayingResult = { quote: Quote } | Receipt;

const chargingHeld = () =>
  new Refusal('unavailable', 'CHARGING_HELD', 'Payments are on hold. Nothing was charged. Try again later.', {
    retryAfterSeconds: 900,
  });

const billerOf = ({ account, subscriptionId }: Order): Biller =>
  isRunByStripe(recordOf(account, subscriptionId)) ? stripeBiller : duesBiller;

/** Tries the rule without committing, so that a refused call leaves even an open Checkout page as it was. */
async function quoteCall(open: OpenAccount, options: PayingOptions, rule: OrderRule): Promise<PayingCall> {
  const { payment, asStaff, asDesk, waiveJoiningFee, successUrl, cancelUrl } = options;
  if ((payment === 'OFFLINE' || payment === 'WAIVED') && !asStaff)
    throw forbidden(`Only an admin may use payment ${payment}.`);
  if (waiveJoiningFee && !asStaff) throw forbidden('Only an admin may waive the joining fee.');
  checkReturnUrls(open.context, { successUrl, cancelUrl });
  const page = (path: string) => appLink(open.context, pathAbout(open.account.member, path));
  const urls = {
    successUrl: successUrl ?? page('/membership/manage?paid={SUBSCRIPTION_ID}'),
    cancelUrl: cancelUrl ?? page('/membership/manage'),
  };

  const promoCode = options.promoCode === undefined ? null : await findPromoCode(open.context, options.promoCode);
  const decide = (account: Account, facts: Facts) => {
    requireSpender(account.member, facts);
    const order = rule(
      account,
      { payment, asStaff, asDesk, waiveJoiningFee, promo: promoCode && termsOf(promoCode) },
      facts,
    );
    if (promoCode) checkRedemption(promoCode, account, order, facts);
    return atDesk(order, options, facts);
  };
  const { account: seen, facts } = open;
  return { open, options, urls, seen, decide, preview: decide(catchUpWithCalendar(seen, facts), facts) };
}

/** Everything that a member pays for goes this way: quote, clear the way, commit the order, then call Stripe. */
export async function payingCall(open: OpenAccount, options: PayingOptions, rule: OrderRule): Promise<PayingResult> {
  const call = await quoteCall(open, options, rule);
  const biller = billerOf(call.preview);
  if (options.dryRun) return { quote: fullQuote(call.preview, options.payment, open.facts, await biller.quote(call)) };
  if (open.context.services.chargingHeld()) throw chargingHeld();

  const commit = await biller.clearTheWay(call);
  const callStripe = await commit();
  return callStripe();
}
